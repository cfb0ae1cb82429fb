package org.diffgranger.io.internal.figure;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.io.internal.display.Columns;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;

/**
 * One lag of the standardised Δ, with sources in rows and targets in columns. All lags share one
 * colour scale. With many channels, a cell stands for a block of them and shows its largest change.
 */
public final class HeatMapFigure {
  private static final int MOST_CELLS = 100;
  private static final int MOST_LABELS = 64;

  /** Beyond this many edges, tooltips would make the page slow. */
  private static final int MOST_TOOLTIPS = 5000;

  private final Fit fit;
  private final int channelsPerCell;
  private final int cells;
  private final double side;
  private final double cell;
  private final double fontSize;
  private final double margin;
  private final double largest;

  public HeatMapFigure(Fit fit) {
    this.fit = fit;
    int channels = fit.channels().size();
    channelsPerCell = (channels + MOST_CELLS - 1) / MOST_CELLS;
    cells = (channels + channelsPerCell - 1) / channelsPerCell;
    side = Math.max(270, Math.min(640, 19 * cells));
    cell = side / cells;
    fontSize = cells > MOST_LABELS ? 13 : Math.min(13, 0.95 * cell);
    int longest = fit.channels().stream().mapToInt(c -> Columns.width(label(c))).max().orElse(0);
    margin = 36 + longest * fontSize * Style.CHARACTER_WIDTH;
    largest = Style.largestChange(fit.edges());
  }

  public String svg(int lag) {
    double height = margin + side + (channelsPerCell > 1 ? 88 : 66);
    Markup svg = Style.canvas(margin + side + 16, height, "Heat map of the changes at lag " + lag);
    svg.open("g", "transform", "translate(" + new Point(margin, margin) + ")")
        .empty("rect", "width", side, "height", side, "fill", "#fff", "stroke", Style.RULE);
    axes(svg);
    Map<Integer, Edge> filled = strongestByCell(lag);
    if (filled.isEmpty()) {
      Style.label(
          svg, "No change found", new Point(side / 2, side / 2), 15, "middle", Style.MUTED, 0);
    }
    for (Map.Entry<Integer, Edge> entry : filled.entrySet()) {
      Edge edge = entry.getValue();
      Point corner = new Point(entry.getKey() % cells * cell, entry.getKey() / cells * cell);
      svg.open(
          "path", "class", "cell", "d", box(corner, cell, cell), "fill", shade(edge.deltaStd()));
      if (fit.edges().size() <= MOST_TOOLTIPS) {
        svg.element("title", Style.tooltip(edge));
      }
      svg.close();
    }
    scale(svg, lag);
    return svg.finish();
  }

  private Map<Integer, Edge> strongestByCell(int lag) {
    Map<String, Integer> cellOf = new HashMap<>();
    fit.channels().forEach(name -> cellOf.put(name, cellOf.size() / channelsPerCell));
    Map<Integer, Edge> strongest = new TreeMap<>();
    for (Edge edge : fit.edges()) {
      if (edge.lag() == lag) {
        int row = Objects.requireNonNull(cellOf.get(edge.from()));
        int column = Objects.requireNonNull(cellOf.get(edge.to()));
        strongest.putIfAbsent(row * cells + column, edge);
      }
    }
    return strongest;
  }

  private void axes(Markup svg) {
    Style.label(svg, "to", new Point(side / 2, 12 - margin), 14, "middle", Style.MUTED, 0);
    Style.label(svg, "from", new Point(12 - margin, side / 2), 14, "middle", Style.MUTED, -90);
    for (int i = 0; i < cells; i += cells > MOST_LABELS ? 5 : 1) {
      String name = label(fit.channels().get(i * channelsPerCell));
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

  private void scale(Markup svg, int lag) {
    double y = side + 22;
    if (largest > 0) {
      int steps = 20;
      for (int i = 0; i < steps; i++) {
        Point corner = new Point(side / 2 - 80 + 8 * i, y - 6);
        svg.empty(
            "path",
            "d",
            box(corner, 8.5, 12),
            "fill",
            shade(largest * (2.0 * i / (steps - 1) - 1)));
      }
      Style.label(svg, Text.signed(-largest), new Point(side / 2 - 86, y), 13, "end", Style.INK, 0);
      Style.label(
          svg, Text.signed(largest), new Point(side / 2 + 86, y), 13, "start", Style.INK, 0);
    }
    String caption = "Lag " + lag + ": first minus second, standardised";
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
  private String shade(double change) {
    double share = 0.15 + 0.85 * Math.abs(change) / largest;
    int full = Integer.parseInt(Style.colour(change).substring(1), 16);
    int mixed = 1;
    for (int shift = 16; shift >= 0; shift -= 8) {
      mixed = mixed << 8 | (int) Math.round(255 - share * (255 - (full >> shift & 255)));
    }
    return "#" + Integer.toHexString(mixed).substring(1);
  }

  private static String box(Point corner, double width, double height) {
    String across = Markup.coordinate(width);
    return "M" + corner + "h" + across + "v" + Markup.coordinate(height) + "h-" + across + "z";
  }

  private static String label(String channel) {
    return Text.shortened(channel, 16);
  }
}
