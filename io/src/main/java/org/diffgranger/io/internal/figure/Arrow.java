package org.diffgranger.io.internal.figure;

import org.diffgranger.Edge;
import org.diffgranger.io.internal.display.Markup;

/** One edge of a network, from the rim of one node to the rim of another. */
final class Arrow {
  private Arrow() {}

  /**
   * Draws the edge.
   *
   * @param strength from 0 to 1
   * @param parallel how many edges with the same ends, at other lags, are drawn inside this one
   */
  static void draw(Markup svg, Layout layout, Edge edge, double strength, int parallel) {
    double width = 1.1 + 3.6 * strength;
    double head = 7 + 1.7 * width;
    double rim = layout.nodeRadius() + 1;
    Point from = layout.at(edge.from());
    Point to = layout.at(edge.to());
    String curve;
    Point lastControl;
    if (edge.from().equals(edge.to())) {
      // Loops point away from the middle of a head, and into a circle, whose labels are outside.
      Point axis = layout.onScalp() ? Layout.CENTRE.toward(from) : from.toward(Layout.CENTRE);
      width = Math.min(width, 3);
      head = 8;
      Point apex = from.plus(rim + 30 + 8 * parallel, axis);
      double spread = 24 + 4 * parallel;
      Point firstControl = apex.plus(spread, axis.perpendicular());
      lastControl = apex.plus(-spread, axis.perpendicular());
      curve = "M" + from.plus(rim, from.toward(firstControl)) + "C" + firstControl + " ";
    } else {
      // Every arrow bends to its own right, so that the two directions never overlap.
      double distance = from.distance(to);
      Point middle = from.midway(to);
      if (!layout.onScalp()) {
        double pull = Math.min(0.5 * middle.distance(Layout.CENTRE), 30 + 0.2 * distance);
        middle = middle.plus(pull, middle.toward(Layout.CENTRE));
      }
      double bend = (layout.onScalp() ? 12 + 0.12 * distance : 0.08 * distance) + 15 * parallel;
      lastControl = middle.plus(bend, from.toward(to).perpendicular());
      head = Math.min(head, Math.max(6, to.distance(lastControl) - rim));
      curve = "M" + from.plus(rim, from.toward(lastControl)) + "Q";
    }
    Point back = to.toward(lastControl);
    Point tip = to.plus(rim, back);
    Point base = tip.plus(head, back);
    Point left = base.plus(0.42 * head, back.perpendicular());
    Point right = base.plus(-0.42 * head, back.perpendicular());
    String colour = Style.colour(edge.delta());
    String shaft = curve + lastControl + " " + tip.plus(head - 1, back);
    svg.open("g", "class", "edge", "data-from", edge.from(), "data-to", edge.to())
        .element("title", Style.tooltip(edge))
        .open("g", "opacity", 0.5 + 0.4 * Math.sqrt(strength))
        .empty("path", "d", shaft, "fill", "none", "stroke", colour, "stroke-width", width)
        .empty("path", "d", "M" + tip + "L" + left + " " + right + "Z", "fill", colour)
        .close()
        .close();
  }
}
