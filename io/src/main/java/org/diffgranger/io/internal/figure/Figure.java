package org.diffgranger.io.internal.figure;

import java.util.ArrayList;
import java.util.List;
import org.diffgranger.io.internal.display.Markup;

/**
 * A figure as one SVG document for its file, and in parts that a narrow page can stack.
 *
 * @param legend sentences that the whole holds, and that go beside the parts
 */
public record Figure(String svg, List<String> parts, List<String> legend) {
  private static final double LEGEND_LINE = 20;

  /** A figure that cannot be cut. */
  public static Figure whole(String svg) {
    return new Figure(svg, List.of(svg), List.of());
  }

  /** Lays out panels of one size in rows. Each is markup of our own, drawn from the origin. */
  static Figure ofPanels(
      String description, Point size, int across, List<String> panels, List<String> legend) {
    int columns = Math.min(across, panels.size());
    int rows = (panels.size() + columns - 1) / columns;
    double width = columns * size.x();
    double foot = rows * size.y();
    Markup svg = Style.canvas(width, foot + legend.size() * LEGEND_LINE + 8, description);
    List<String> parts = new ArrayList<>();
    for (String panel : panels) {
      int row = parts.size() / columns;
      Point corner = new Point(parts.size() % columns * size.x(), row * size.y());
      svg.open("g", "transform", "translate(" + corner + ")").trusted(panel).close();
      parts.add(Style.canvas(size.x(), size.y(), description).trusted(panel).finish());
    }
    for (int line = 0; line < legend.size(); line++) {
      Point at = new Point(width / 2, foot + (line + 0.5) * LEGEND_LINE);
      Style.label(svg, legend.get(line), at, 12, "middle", Style.MUTED, 0);
    }
    return new Figure(svg.finish(), parts, legend);
  }

  /** Such as "(b) ", for up to 26 panels. A single panel needs none. */
  static String letter(int panel, int panels) {
    return panels == 1 ? "" : "(" + (char) ('a' + panel) + ") ";
  }
}
