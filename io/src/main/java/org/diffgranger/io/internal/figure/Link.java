package org.diffgranger.io.internal.figure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.diffgranger.Edge;
import org.diffgranger.io.internal.display.Text;

/**
 * A change from one channel to another, as a figure shows it: one arrow, or one cell.
 *
 * @param size not negative; it sets the width or the shade, relative to the figure's other links
 * @param leaning which series has more of what is drawn
 * @param detail what a tooltip says after the two names
 * @param doubtful whether the lead-lag test was tried on it, and did not confirm it
 */
public record Link(
    String from, String to, double size, Leaning leaning, String detail, boolean doubtful) {
  /** The series in which a coefficient or a gain is higher. */
  public enum Leaning {
    FIRST,
    SECOND,
    /** The two are equal. */
    NEITHER;

    /** The leaning of a difference, first minus second. */
    public static Leaning of(double change) {
      return change > 0 ? FIRST : change < 0 ? SECOND : NEITHER;
    }
  }

  /** A link with the size and the sign of a difference, first minus second. */
  public static Link signed(String from, String to, double change, String detail) {
    return new Link(from, to, Math.abs(change), Leaning.of(change), detail, false);
  }

  /**
   * One link for each pair of channels, largest first. It shows the largest standardised change
   * among its lags.
   */
  public static List<Link> ofEdges(List<Edge> edges) {
    Map<List<String>, List<Edge>> byPair = new LinkedHashMap<>();
    for (Edge edge : edges) {
      byPair.computeIfAbsent(List.of(edge.from(), edge.to()), pair -> new ArrayList<>()).add(edge);
    }
    return largestFirst(byPair.values().stream().map(Link::ofPair).toList());
  }

  /** The doubtful ones come last. */
  static List<Link> largestFirst(List<Link> links) {
    return links.stream()
        .sorted(Comparator.comparing(Link::doubtful).thenComparingDouble(link -> -link.size))
        .toList();
  }

  static double largest(List<Link> links) {
    return links.stream().mapToDouble(Link::size).max().orElse(0);
  }

  boolean isLoop() {
    return from.equals(to);
  }

  String tooltip(boolean directed) {
    return from
        + (directed ? " → " : " – ")
        + to
        + ", "
        + detail
        + (doubtful ? ", not confirmed" : "");
  }

  private static Link ofPair(List<Edge> edges) {
    Edge leading =
        Collections.max(edges, Comparator.comparingDouble(it -> Math.abs(it.deltaStd())));
    String lags =
        edges.stream()
            .sorted(Comparator.comparingInt(Edge::lag))
            .map(edge -> "lag " + edge.lag() + ": " + Text.signed(edge.deltaStd()))
            .collect(Collectors.joining(", "));
    return signed(leading.from(), leading.to(), leading.deltaStd(), lags + " standardised");
  }
}
