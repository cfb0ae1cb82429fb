package org.diffgranger.io.internal.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.diffgranger.io.internal.display.Text;

/**
 * Where the channels of a network go.
 *
 * @param radius of the head or of the circle
 * @param bottom where the drawing ends
 */
record Layout(
    Map<String, Node> nodes, boolean onScalp, double radius, double nodeRadius, double bottom) {
  static final double WIDTH = 680;
  static final Point CENTRE = new Point(WIDTH / 2, 320);

  /** Channels such as EOG and ECG stand in one row under the head. */
  private static final int MOST_OFF_SCALP = 9;

  private static final double HEAD_RADIUS = 280;

  /** A channel's place and label. The label stands inside an electrode, and beside any other. */
  record Node(Point at, String label, boolean electrode) {}

  /** Places the channels on a head, if their names are those of electrodes. */
  static Optional<Layout> scalp(List<String> channels) {
    Map<String, Point> known = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    for (String channel : channels) {
      Scalp.position(channel)
          .filter(at -> known.values().stream().allMatch(taken -> taken.distance(at) > 0.08))
          .ifPresentOrElse(at -> known.put(channel, at), () -> others.add(channel));
    }
    if (others.size() > Math.min(MOST_OFF_SCALP, known.size() / 2) || isNumbering(known)) {
      return Optional.empty();
    }
    double reach = 0.8;
    double closest = 1;
    for (Point at : known.values()) {
      reach = Math.max(reach, at.distance(new Point(0, 0)));
      for (Point other : known.values()) {
        double distance = at.distance(other);
        closest = distance > 0 ? Math.min(closest, distance) : closest;
      }
    }
    // The outline passes through the lowest ring of electrodes if that ring is in use.
    double scale = HEAD_RADIUS / (reach > 0.81 ? 1 : 0.92);
    Map<String, Node> nodes = new LinkedHashMap<>();
    known.forEach(
        (name, at) ->
            nodes.put(name, new Node(CENTRE.plus(scale, at), Scalp.shortName(name), true)));
    double bottom = CENTRE.y() + HEAD_RADIUS + 18;
    for (int i = 0; i < others.size(); i++) {
      Point at = new Point(CENTRE.x() + 72 * (i - (others.size() - 1) / 2.0), bottom + 30);
      nodes.put(others.get(i), new Node(at, Text.shortened(others.get(i), 10), false));
    }
    double nodeRadius = Math.min(19, 0.37 * closest * scale);
    return Optional.of(
        new Layout(nodes, true, HEAD_RADIUS, nodeRadius, bottom + (others.isEmpty() ? 0 : 80)));
  }

  /** Places the channels clockwise from the top, with room outside for labels and loops. */
  static Layout circle(List<String> channels) {
    int longest = channels.stream().mapToInt(String::length).max().orElse(0);
    double radius = Math.min(265, 300 - Math.min(longest, 18) * 13 * Style.CHARACTER_WIDTH);
    Map<String, Node> nodes = new LinkedHashMap<>();
    for (String channel : channels) {
      Point at = CENTRE.plus(1, Point.polar(radius, 360.0 * nodes.size() / channels.size()));
      nodes.put(channel, new Node(at, Text.shortened(channel, 18), false));
    }
    double nodeRadius = Math.min(9, 0.3 * 2 * Math.PI * radius / Math.max(1, channels.size()));
    return new Layout(nodes, false, radius, nodeRadius, 2 * CENTRE.y() - 10);
  }

  Point at(String channel) {
    return Objects.requireNonNull(nodes.get(channel)).at();
  }

  /** C1, C2, C3… are more likely numbered columns than one row of electrodes. */
  private static boolean isNumbering(Map<String, Point> known) {
    long stems = known.keySet().stream().map(name -> name.replaceAll("\\d", "")).distinct().count();
    return stems < 2;
  }
}
