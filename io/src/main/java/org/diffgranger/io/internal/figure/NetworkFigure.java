package org.diffgranger.io.internal.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.diffgranger.Edge;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.figure.Layout.Node;

/** The changed edges as arrows: on a scalp for EEG channels, and on a circle otherwise. */
public final class NetworkFigure {
  /** As many as the report can draw and stay legible. */
  public static final int LEGIBLE_EDGES = 60;

  private static final int MOST_ON_CIRCLE = 80;

  private NetworkFigure() {}

  /**
   * Draws the strongest edges, blue where {@code delta} is positive and red where it is negative.
   * The figure says what it leaves out.
   *
   * @param title a heading under the network, or the empty string
   * @return an SVG document
   */
  public static String svg(List<String> channels, List<Edge> edges, int mostEdges, String title) {
    List<Edge> shown =
        edges.stream()
            .sorted(Comparator.comparingDouble(edge -> -Math.abs(edge.deltaStd())))
            .limit(mostEdges)
            .toList();
    Layout layout = Layout.scalp(channels).orElse(null);
    if (layout == null) {
      shown = withinCircle(shown);
      Set<String> ends = ends(shown);
      boolean all = channels.size() <= MOST_ON_CIRCLE;
      layout = Layout.circle(channels.stream().filter(c -> all || ends.contains(c)).toList());
    }
    List<String> omitted = new ArrayList<>();
    if (shown.size() < edges.size()) {
      omitted.add("the strongest " + shown.size() + " of " + Text.count(edges.size(), "edge"));
    }
    if (layout.nodes().size() < channels.size() && !edges.isEmpty()) {
      omitted.add(layout.nodes().size() + " of " + Text.count(channels.size(), "channel"));
    }
    double legend = layout.bottom() + (title.isEmpty() ? 22 : 56);
    double height = legend + (omitted.isEmpty() ? 18 : 42);
    Markup svg = Style.canvas(Layout.WIDTH, height, "The network of changed edges");
    background(svg, layout);
    arrows(svg, layout, shown);
    Set<String> changed = ends(edges);
    for (Map.Entry<String, Node> node : layout.nodes().entrySet()) {
      svg.open("g", "class", "node", "data-channel", node.getKey()).element("title", node.getKey());
      node(svg, layout, node.getValue(), changed.contains(node.getKey()));
      svg.close();
    }
    if (!title.isEmpty()) {
      centred(svg, title, legend - 34, 20, Style.INK);
    }
    if (edges.isEmpty()) {
      centred(
          svg, "No edges among " + Text.count(channels.size(), "channel"), legend, 15, Style.MUTED);
    } else {
      key(svg, new Point(90, legend), Style.POSITIVE, "coefficient higher in first");
      key(svg, new Point(350, legend), Style.NEGATIVE, "coefficient higher in second");
    }
    if (!omitted.isEmpty()) {
      centred(svg, "Showing " + String.join(", and ", omitted), legend + 26, 13, Style.MUTED);
    }
    return svg.finish();
  }

  /** The leading edges whose ends all fit on the circle. */
  private static List<Edge> withinCircle(List<Edge> edges) {
    Set<String> ends = new HashSet<>();
    for (int i = 0; i < edges.size(); i++) {
      ends.add(edges.get(i).from());
      ends.add(edges.get(i).to());
      if (ends.size() > MOST_ON_CIRCLE) {
        return edges.subList(0, i);
      }
    }
    return edges;
  }

  private static Set<String> ends(List<Edge> edges) {
    Set<String> ends = new HashSet<>();
    for (Edge edge : edges) {
      ends.add(edge.from());
      ends.add(edge.to());
    }
    return ends;
  }

  private static void background(Markup svg, Layout layout) {
    double radius = layout.radius();
    if (layout.onScalp()) {
      Point top = Layout.CENTRE.plus(radius, new Point(0, -1));
      svg.open("g", "class", "head", "fill", Style.FAINT, "stroke", "#b4bcc8", "stroke-width", 2)
          .empty("path", "d", "M" + top + "m-28,4l28,-32l28,32");
      for (int side = -1; side <= 1; side += 2) {
        double x = Layout.CENTRE.x() + side * (radius + 3);
        svg.empty("ellipse", "cx", x, "cy", Layout.CENTRE.y(), "rx", 17, "ry", 44);
      }
      Style.disc(svg, Layout.CENTRE, radius, Style.FAINT, "#b4bcc8");
      svg.close();
    } else {
      Style.disc(svg, Layout.CENTRE, radius, "none", Style.RULE);
    }
  }

  /** Draws the weakest first, so that the strongest lie on top. */
  private static void arrows(Markup svg, Layout layout, List<Edge> edges) {
    double largest = Style.largestChange(edges);
    Map<List<String>, Integer> drawn = new HashMap<>();
    for (int i = edges.size() - 1; i >= 0; i--) {
      Edge edge = edges.get(i);
      int parallel = drawn.merge(List.of(edge.from(), edge.to()), 1, Integer::sum) - 1;
      Arrow.draw(svg, layout, edge, Math.abs(edge.deltaStd()) / largest, Math.min(parallel, 5));
    }
  }

  private static void node(Markup svg, Layout layout, Node node, boolean changed) {
    String ink = changed ? Style.INK : Style.MUTED;
    double radius = layout.nodeRadius();
    Point at = node.at();
    Style.disc(
        svg, at, radius, changed && !layout.onScalp() ? ink : "#fff", changed ? ink : "#b4bcc8");
    if (node.electrode()) {
      double size =
          Math.min(14, 1.8 * radius / Style.CHARACTER_WIDTH / Math.max(3, node.label().length()));
      Style.label(svg, node.label(), at, Math.max(7, size), "middle", ink, 0);
    } else if (layout.onScalp()) {
      Style.label(svg, node.label(), at.plus(radius + 11, new Point(0, 1)), 11, "middle", ink, 0);
    } else {
      Point out = Layout.CENTRE.toward(at);
      String anchor = out.x() > -1e-6 ? "start" : "end";
      if (layout.nodes().size() <= 12) {
        anchor = Math.abs(out.x()) < 0.1 ? "middle" : anchor;
        Style.label(svg, node.label(), at.plus(radius + 12, out), 14, anchor, ink, 0);
      } else {
        double degrees =
            Math.toDegrees(Math.atan2(out.y(), out.x())) + (anchor.equals("end") ? 180 : 0);
        double size = Math.min(13, 5 * layout.radius() / layout.nodes().size());
        Style.label(svg, node.label(), at.plus(radius + 6, out), size, anchor, ink, degrees);
      }
    }
  }

  private static void key(Markup svg, Point at, String colour, String meaning) {
    svg.empty("path", "d", "M" + at + "m0,-1.5h22v-4l12,5.5l-12,5.5v-4h-22z", "fill", colour);
    Style.label(svg, meaning, at.plus(42, new Point(1, 0)), 14, "start", Style.INK, 0);
  }

  private static void centred(Markup svg, String text, double y, double size, String fill) {
    Style.label(svg, text, new Point(Layout.WIDTH / 2, y), size, "middle", fill, 0);
  }
}
