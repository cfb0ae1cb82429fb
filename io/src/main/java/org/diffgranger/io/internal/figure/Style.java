package org.diffgranger.io.internal.figure;

import java.util.List;
import org.diffgranger.Edge;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;

/** What the figures share. The blue and the red stay apart under colour blindness. */
final class Style {
  static final String POSITIVE = "#2166ac";
  static final String NEGATIVE = "#c0392b";
  static final String INK = "#1c2430";
  static final String MUTED = "#667085";
  static final String RULE = "#d5dae1";
  static final String FAINT = "#f4f6f9";

  /** A generous width of one character, as a share of the font size. */
  static final double CHARACTER_WIDTH = 0.62;

  private Style() {}

  /** Opens a figure that also stands alone as a file. */
  static Markup canvas(double width, double height, String description) {
    return new Markup()
        .open(
            "svg",
            "xmlns",
            "http://www.w3.org/2000/svg",
            "viewBox",
            "0 0 " + new Point(width, height).toString().replace(',', ' '),
            "width",
            width,
            "height",
            height,
            "role",
            "img",
            "aria-label",
            description,
            "font-family",
            "system-ui,Segoe UI,Helvetica,Arial,sans-serif")
        .empty("rect", "width", "100%", "height", "100%", "fill", "#fff");
  }

  /** Writes text whose middle line passes through the point, turned clockwise by some degrees. */
  static void label(
      Markup svg, String text, Point at, double size, String anchor, String fill, double degrees) {
    String place = "translate(" + at + ")";
    svg.element(
        "text",
        text,
        "transform",
        degrees == 0 ? place : place + " rotate(" + Markup.coordinate(degrees) + ")",
        "y",
        0.35 * size,
        "font-size",
        size,
        "text-anchor",
        anchor,
        "fill",
        fill);
  }

  static void line(Markup svg, Point from, Point to, String colour, double width) {
    svg.empty("path", "d", "M" + from + "L" + to, "stroke", colour, "stroke-width", width);
  }

  static void disc(Markup svg, Point at, double radius, String fill, String stroke) {
    svg.empty("circle", "cx", at.x(), "cy", at.y(), "r", radius, "fill", fill, "stroke", stroke);
  }

  static String colour(double delta) {
    return delta > 0 ? POSITIVE : NEGATIVE;
  }

  static double largestChange(List<Edge> edges) {
    return edges.stream().mapToDouble(edge -> Math.abs(edge.deltaStd())).max().orElse(0);
  }

  static String tooltip(Edge edge) {
    return edge.from()
        + " → "
        + edge.to()
        + ", lag "
        + edge.lag()
        + ": "
        + Text.signed(edge.deltaStd())
        + " standardised";
  }
}
