package org.diffgranger.io.internal.figure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.diffgranger.Edge;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.figure.Layout.Node;
import org.diffgranger.io.internal.figure.Link.Leaning;

/**
 * One arrow for each changed pair of channels: on a scalp for EEG channels, and on a circle
 * otherwise. An arrow starts with a dot and lies on top of any electrode that it cannot avoid, so
 * that it never seems to start at a channel that it only passes.
 */
public final class NetworkFigure {
  /** As many arrows as stay legible. */
  public static final int LEGIBLE_ARROWS = 30;

  private static final int MOST_ON_CIRCLE = 80;

  /** Large, since a phone shows the figure at half its size. */
  private static final double KEY_SIZE = 18;

  private static final double LINE = 28;

  private NetworkFigure() {}

  /** Draws the pairs of channels that these edges join, coloured by the sign of their changes. */
  public static String svg(List<String> channels, List<Edge> edges, int mostArrows, String title) {
    Legend legend = new Legend("higher", List.of("first", "second"), true);
    return svg(channels, Link.ofEdges(edges), legend, mostArrows, title);
  }

  /**
   * Draws the largest links. The figure says what it leaves out.
   *
   * @param links at most one from any channel to any other
   * @param title a heading under the network, or the empty string
   * @return an SVG document
   */
  public static String svg(
      List<String> channels, List<Link> links, Legend legend, int mostArrows, String title) {
    List<Link> shown = leading(links, mostArrows);
    Layout layout = Layout.scalp(channels).orElse(null);
    if (layout == null) {
      shown = withinCircle(shown);
      Set<String> ends = ends(shown);
      boolean all = channels.size() <= MOST_ON_CIRCLE;
      layout = Layout.circle(channels.stream().filter(c -> all || ends.contains(c)).toList());
    }
    List<String> omitted = new ArrayList<>();
    if (shown.size() < links.size()) {
      omitted.add("the leading " + shown.size() + " of " + Text.count(links.size(), "pair"));
    }
    if (layout.nodes().size() < channels.size() && !links.isEmpty()) {
      omitted.add(layout.nodes().size() + " of " + Text.count(channels.size(), "channel"));
    }
    List<String> footnotes = new ArrayList<>();
    if (shown.stream().anyMatch(Link::doubtful)) {
      boolean mixed = shown.stream().anyMatch(link -> !link.doubtful() && !link.isLoop());
      footnotes.add(
          (mixed ? "Solid lines are confirmed. " : "") + "Dashed lines are not confirmed.");
    }
    if (!omitted.isEmpty()) {
      footnotes.add("Showing " + String.join(", and ", omitted));
    }
    double foot = layout.bottom() + (title.isEmpty() ? 22 : 56);
    double height = foot + 18 + LINE * footnotes.size();
    Markup svg = Style.canvas(Layout.WIDTH, height, "The network of changed pairs of channels");
    background(svg, layout);
    graph(svg, layout, shown, legend.directed());
    if (!title.isEmpty()) {
      centred(svg, title, foot - 34, 23, Style.INK);
    }
    if (links.isEmpty()) {
      String none = "No change found among " + Text.count(channels.size(), "channel");
      centred(svg, none, foot, KEY_SIZE, Style.MUTED);
    } else {
      keys(svg, shown, legend, foot);
    }
    for (int i = 0; i < footnotes.size(); i++) {
      centred(svg, footnotes.get(i), foot + LINE * (i + 1), KEY_SIZE, Style.MUTED);
    }
    return svg.finish();
  }

  /** A channel's changes on itself are often the largest, and must not crowd out the arrows. */
  private static List<Link> leading(List<Link> links, int mostArrows) {
    if (links.size() <= mostArrows) {
      return Link.largestFirst(links);
    }
    List<Link> shown = new ArrayList<>();
    long loops = 0;
    long between = links.stream().filter(link -> !link.isLoop()).count();
    long mostLoops = Math.max(mostArrows / 4, mostArrows - between);
    for (Link link : Link.largestFirst(links)) {
      if (shown.size() < mostArrows && (!link.isLoop() || loops++ < mostLoops)) {
        shown.add(link);
      }
    }
    return shown;
  }

  /** The leading links whose ends all fit on the circle. */
  private static List<Link> withinCircle(List<Link> links) {
    Set<String> ends = new HashSet<>();
    for (int i = 0; i < links.size(); i++) {
      ends.add(links.get(i).from());
      ends.add(links.get(i).to());
      if (ends.size() > MOST_ON_CIRCLE) {
        return links.subList(0, i);
      }
    }
    return links;
  }

  private static Set<String> ends(List<Link> links) {
    Set<String> ends = new HashSet<>();
    for (Link link : links) {
      ends.add(link.from());
      ends.add(link.to());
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

  /** From the bottom up: the nodes, the arrows with the strongest last, and the names. */
  private static void graph(Markup svg, Layout layout, List<Link> links, boolean directed) {
    Set<String> changed = ends(links);
    for (Map.Entry<String, Node> node : layout.nodes().entrySet()) {
      boolean marked = changed.contains(node.getKey());
      String fill = marked && !layout.onScalp() ? Style.INK : "#fff";
      String rim = marked ? Style.INK : "#b4bcc8";
      Style.disc(svg, node.getValue().at(), layout.nodeRadius(), fill, rim);
    }
    List<Link> between = links.stream().filter(link -> !link.isLoop()).toList();
    double largest = Link.largest(between.isEmpty() ? links : between);
    Set<List<String>> drawn = new HashSet<>();
    links.forEach(link -> drawn.add(List.of(link.from(), link.to())));
    for (int i = links.size() - 1; i >= 0; i--) {
      Link link = links.get(i);
      boolean mutual = drawn.contains(List.of(link.to(), link.from()));
      Arrow.draw(
          svg,
          layout,
          link,
          largest > 0 ? Math.min(1, link.size() / largest) : 0,
          mutual,
          directed);
    }
    for (Map.Entry<String, Node> node : layout.nodes().entrySet()) {
      svg.open("g", "class", "node", "data-channel", node.getKey(), "pointer-events", "all")
          .element("title", node.getKey());
      Style.disc(svg, node.getValue().at(), layout.nodeRadius(), "none", "none");
      svg.open("g", "stroke", "#fff", "stroke-width", 2.5, "paint-order", "stroke");
      name(svg, layout, node.getValue(), changed.contains(node.getKey()));
      svg.close().close();
    }
  }

  private static void name(Markup svg, Layout layout, Node node, boolean changed) {
    String ink = changed ? Style.INK : Style.MUTED;
    double radius = layout.nodeRadius();
    Point at = node.at();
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

  private static void keys(Markup svg, List<Link> links, Legend legend, double y) {
    List<Leaning> used = links.stream().map(Link::leaning).distinct().sorted().toList();
    ToDoubleFunction<Leaning> width =
        leaning -> 56 + KEY_SIZE * 0.85 * Style.CHARACTER_WIDTH * legend.meaning(leaning).length();
    double x = (Layout.WIDTH - used.stream().mapToDouble(width).sum() + 14) / 2;
    for (Leaning leaning : used) {
      String arrow =
          "M"
              + new Point(x, y)
              + (legend.directed() ? "m0,-1.5h22v-4l12,5.5l-12,5.5v-4h-22z" : "m0,-1.5h34v3h-34z");
      svg.empty("path", "d", arrow, "fill", Style.colour(leaning));
      Style.label(
          svg, legend.meaning(leaning), new Point(x + 40, y), KEY_SIZE, "start", Style.INK, 0);
      x += width.applyAsDouble(leaning);
    }
  }

  private static void centred(Markup svg, String text, double y, double size, String fill) {
    Style.label(svg, text, new Point(Layout.WIDTH / 2, y), size, "middle", fill, 0);
  }
}
