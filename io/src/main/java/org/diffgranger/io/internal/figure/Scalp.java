package org.diffgranger.io.internal.figure;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Where the electrodes of the 10-20 and 10-10 systems lie, seen from above with the nose up. Cz is
 * the origin, and distance from it is arc length, with the nasion and the inion at 1. The positions
 * follow from the systems' rule of steps of 10%: they are a schematic, not a measured head.
 */
public final class Scalp {
  private static final Pattern PREFIX = Pattern.compile("^EEG[\\s._-]*");
  private static final Pattern PADDING = Pattern.compile("[\\s.]+$");
  private static final Set<String> REFERENCES =
      Set.of("REF", "LE", "AR", "AV", "AVG", "CAR", "A1", "A2", "M1", "M2", "A1A2");
  private static final Map<String, Point> ELECTRODES = electrodes();

  private Scalp() {}

  /**
   * Finds a channel such as {@code Pz}, {@code Fc5.} or {@code EEG T3-REF}. A bipolar one, such as
   * {@code Fp1-F7}, lies midway between its electrodes.
   */
  public static Optional<Point> position(String channel) {
    String[] parts = shortName(channel).toUpperCase(Locale.ROOT).split("-", -1);
    Point first = ELECTRODES.get(parts[0]);
    if (first == null || parts.length > 2) {
      return Optional.empty();
    }
    return parts.length == 1
        ? Optional.of(first)
        : Optional.ofNullable(ELECTRODES.get(parts[1])).map(first::midway);
  }

  /** The name without its signal type, its reference and its padding. */
  static String shortName(String channel) {
    String name = PADDING.matcher(PREFIX.matcher(channel.strip()).replaceAll("")).replaceAll("");
    int dash = name.lastIndexOf('-');
    return dash > 0 && REFERENCES.contains(name.substring(dash + 1).toUpperCase(Locale.ROOT))
        ? name.substring(0, dash)
        : name;
  }

  private static Map<String, Point> electrodes() {
    Map<String, Point> map = new HashMap<>();
    List<String> rows = List.of("AF", "F", "FC", "C", "CP", "P", "PO");
    List<String> rowEnds = List.of("AF", "F", "FT", "T", "TP", "P", "PO");
    for (int row = 0; row < rows.size(); row++) {
      double degrees = 36 + 18 * row;
      Point middle = new Point(0, -0.6 + 0.2 * row);
      Point end = Point.polar(0.8, degrees);
      map.put(rows.get(row) + "Z", middle);
      for (int step = 1; step <= 3; step++) {
        double t = step / 4.0;
        Point right = new Point(t * end.x(), middle.y() + t * t * (end.y() - middle.y()));
        putPair(map, rows.get(row), 2 * step, right);
      }
      putPair(map, rowEnds.get(row), 8, end);
      putPair(map, rowEnds.get(row), 10, Point.polar(1, degrees));
    }
    map.put("NZ", Point.polar(1, 0));
    map.put("FPZ", Point.polar(0.8, 0));
    map.put("OZ", Point.polar(0.8, 180));
    map.put("IZ", Point.polar(1, 180));
    putPair(map, "FP", 2, Point.polar(0.8, 18));
    putPair(map, "O", 2, Point.polar(0.8, 162));
    putPair(map, "O", 10, Point.polar(1, 162));
    putPair(map, "I", 2, Point.polar(1, 162));
    putPair(map, "CB", 2, Point.polar(1, 153));
    // The older names T3 to T6, then anterior temporal, sphenoidal, ear and mastoid electrodes.
    putPair(map, "T", 4, Point.polar(0.8, 90));
    putPair(map, "T", 6, Point.polar(0.8, 126));
    putPair(map, "T", 2, Point.polar(1, 72));
    putPair(map, "SP", 2, Point.polar(1.1, 64));
    putPair(map, "A", 2, Point.polar(1.12, 90));
    putPair(map, "M", 2, Point.polar(1.12, 112));
    return Map.copyOf(map);
  }

  /** An even number lies on the right, and the odd number before it mirrors it on the left. */
  private static void putPair(Map<String, Point> map, String letters, int even, Point right) {
    map.put(letters + even, right);
    map.put(letters + (even - 1), new Point(-right.x(), right.y()));
  }
}
