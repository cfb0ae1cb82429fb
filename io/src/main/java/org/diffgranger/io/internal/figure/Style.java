package org.diffgranger.io.internal.figure;

import org.diffgranger.io.internal.display.Markup;

/** What the figures share. The blue and the red stay apart under colour blindness. */
final class Style {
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

  /** A mark under a horizontal axis, with its label. */
  static void tick(Markup svg, Point at, String text) {
    Point down = new Point(0, 1);
    line(svg, at, at.plus(5, down), MUTED, 1);
    label(svg, text, at.plus(16, down), 12, "middle", MUTED, 0);
  }

  /** The path of a rectangle. */
  static String box(Point corner, double width, double height) {
    String across = Markup.coordinate(width);
    return "M"
        + corner
        + "h"
        + across
        + "v"
        + Markup.coordinate(height)
        + "H"
        + Markup.coordinate(corner.x())
        + "z";
  }

  static String colour(Link.Leaning leaning) {
    return switch (leaning) {
      case FIRST -> "#2166ac";
      case SECOND -> "#c0392b";
      case NEITHER -> "#4d5563";
    };
  }
}
