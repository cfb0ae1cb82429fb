package org.diffgranger.io.internal.figure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.Edge;
import org.diffgranger.io.internal.display.Columns;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.figure.Link.Leaning;

/**
 * Links as cells, with sources in rows and targets in columns. All the maps of one instance share a
 * colour scale. With many channels, a cell stands for a block of them and shows its largest change.
 */
public final class HeatMapFigure {
  private static final int MOST_CELLS = 100;
  private static final int MOST_LABELS = 64;

  /** Beyond this many links, tooltips would make the page slow. */
  private static final int MOST_TOOLTIPS = 5000;

  private final List<String> channels;
  private final int channelsPerCell;
  private final int cells;
  private final double side;
  private final double cell;
  private final double fontSize;
  private final double margin;
  private final double largest;
  private final boolean tooltips;

  /** {@code scale} holds the links of every map that will be drawn. */
  public HeatMapFigure(List<String> channels, List<Link> scale) {
    this.channels = List.copyOf(channels);
    channelsPerCell = (channels.size() + MOST_CELLS - 1) / MOST_CELLS;
    cells = (channels.size() + channelsPerCell - 1) / channelsPerCell;
    side = Math.max(270, Math.min(640, 19 * cells));
    cell = side / cells;
    fontSize = cells > MOST_LABELS ? 13 : Math.min(13, 0.95 * cell);
    int longest = channels.stream().mapToInt(c -> Columns.width(label(c))).max().orElse(0);
    margin = 36 + longest * fontSize * Style.CHARACTER_WIDTH;
    largest = Link.largest(scale);
    tooltips = scale.size() <= MOST_TOOLTIPS;
  }

  /** One map for each lag of the standardised Δ. */
  public static List<Supplier<String>> ofLags(List<String> channels, List<Edge> edges, int lags) {
    List<List<Link>> byLag = Stream.<List<Link>>generate(ArrayList::new).limit(lags).toList();
    for (Edge edge : edges) {
      String detail = "lag " + edge.lag() + ": " + Text.signed(edge.deltaStd()) + " standardised";
      byLag.get(edge.lag() - 1).add(Link.signed(edge.from(), edge.to(), edge.deltaStd(), detail));
    }
    HeatMapFigure maps = new HeatMapFigure(channels, byLag.stream().flatMap(List::stream).toList());
    return IntStream.range(0, lags)
        .<Supplier<String>>mapToObj(
            k ->
                () ->
                    maps.svg(byLag.get(k), "Lag " + (k + 1) + ": first minus second, standardised"))
        .toList();
  }

  public String svg(List<Link> links, String caption) {
    double height = margin + side + (channelsPerCell > 1 ? 88 : 66);
    Markup svg = Style.canvas(margin + side + 16, height, "Heat map. " + caption);
    svg.open("g", "transform", "translate(" + new Point(margin, margin) + ")")
        .empty("rect", "width", side, "height", side, "fill", "#fff", "stroke", Style.RULE);
    axes(svg);
    if (links.isEmpty()) {
      Style.label(
          svg, "No change found", new Point(side / 2, side / 2), 15, "middle", Style.MUTED, 0);
    }
    for (Map.Entry<Integer, Link> entry : largestByCell(links).entrySet()) {
      Link link = entry.getValue();
      int row = entry.getKey() / cells;
      Point corner = new Point(entry.getKey() % cells * cell, row * cell);
      String fill = shade(link.size(), link.leaning());
      svg.open("path", "class", "cell", "d", Style.box(corner, cell, cell), "fill", fill);
      if (tooltips) {
        svg.element("title", link.tooltip(true));
      }
      svg.close();
    }
    scale(svg, caption);
    return svg.finish();
  }

  private Map<Integer, Link> largestByCell(List<Link> links) {
    Map<String, Integer> cellOf = new HashMap<>();
    channels.forEach(name -> cellOf.put(name, cellOf.size() / channelsPerCell));
    Map<Integer, Link> filled = new TreeMap<>();
    for (Link link : links) {
      int row = Objects.requireNonNull(cellOf.get(link.from()));
      int column = Objects.requireNonNull(cellOf.get(link.to()));
      filled.merge(row * cells + column, link, (a, b) -> a.size() >= b.size() ? a : b);
    }
    return filled;
  }

  private void axes(Markup svg) {
    Style.label(svg, "to", new Point(side / 2, 12 - margin), 14, "middle", Style.MUTED, 0);
    Style.label(svg, "from", new Point(12 - margin, side / 2), 14, "middle", Style.MUTED, -90);
    for (int i = 0; i < cells; i += cells > MOST_LABELS ? 5 : 1) {
      String name = label(channels.get(i * channelsPerCell));
      double middle = (i + 0.5) * cell;
      Style.label(svg, name, new Point(-6, middle), fontSize, "end", Style.INK, 0);
      Style.label(svg, name, new Point(middle, -6), fontSize, "start", Style.INK, -90);
      if (i > 0) {
        String lines = "M" + new Point(0, i * cell) + "H" + Markup.coordinate(side);
        lines += "M" + new Point(i * cell, 0) + "V" + Markup.coordinate(side);
        svg.empty("path", "d", lines, "stroke", "#edf0f4");
      }
    }
  }

  private void scale(Markup svg, String caption) {
    double y = side + 22;
    if (largest > 0) {
      int steps = 20;
      double lowest = -largest;
      for (int i = 0; i < steps; i++) {
        double value = lowest + (largest - lowest) * i / (steps - 1);
        String fill = shade(Math.abs(value), Leaning.of(value));
        Point corner = new Point(side / 2 - 80 + 8 * i, y - 6);
        svg.empty("path", "d", Style.box(corner, 8.5, 12), "fill", fill);
      }
      String highest = Text.signed(largest);
      Style.label(svg, Text.signed(lowest), new Point(side / 2 - 86, y), 13, "end", Style.INK, 0);
      Style.label(svg, highest, new Point(side / 2 + 86, y), 13, "start", Style.INK, 0);
    }
    Style.label(svg, caption, new Point(side / 2, y + 24), 13, "middle", Style.MUTED, 0);
    if (channelsPerCell > 1) {
      String blocks =
          "A cell shows the largest change among "
              + channelsPerCell
              + " × "
              + channelsPerCell
              + " channels";
      Style.label(svg, blocks, new Point(side / 2, y + 46), 13, "middle", Style.MUTED, 0);
    }
  }

  /** Mixes the sign's colour with white. The smallest change still differs visibly from none. */
  private String shade(double size, Leaning leaning) {
    double share = 0.15 + (largest > 0 ? 0.85 * size / largest : 0);
    int full = Integer.parseInt(Style.colour(leaning).substring(1), 16);
    int mixed = 1;
    for (int shift = 16; shift >= 0; shift -= 8) {
      mixed = mixed << 8 | (int) Math.round(255 - share * (255 - (full >> shift & 255)));
    }
    return "#" + Integer.toHexString(mixed).substring(1);
  }

  private static String label(String channel) {
    return Text.shortened(channel, 16);
  }
}
