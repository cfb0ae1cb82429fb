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
      lastControl =
          layout.onScalp()
              ? acrossScalp(layout, from, to, parallel)
              : acrossCircle(layout, from, to, parallel);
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

  /** The control point. Every arrow bends to its own right, so the two directions never overlap. */
  private static Point acrossCircle(Layout layout, Point from, Point to, int parallel) {
    double distance = from.distance(to);
    Point middle = from.midway(to);
    double pull =
        layout.nodes().size() <= 8
            ? 0
            : Math.min(0.5 * middle.distance(Layout.CENTRE), 30 + 0.2 * distance);
    return middle
        .plus(pull, middle.toward(Layout.CENTRE))
        .plus(0.1 * distance + 22 * parallel, from.toward(to).perpendicular());
  }

  /**
   * An arrow that passes under an electrode seems to start there, so it takes the clearest bend.
   */
  private static Point acrossScalp(Layout layout, Point from, Point to, int parallel) {
    Point right = from.toward(to).perpendicular();
    Point best = from;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step <= 8; step++) {
      Point control = from.midway(to).plus(10 + (0.04 + 0.05 * step) * from.distance(to), right);
      double cost = 4 * step;
      for (double t = 0; t < 1; t += 0.025) {
        Point on = between(between(from, control, t), between(control, to, t), t);
        for (Layout.Node node : layout.nodes().values()) {
          if (!node.at().equals(from) && !node.at().equals(to)) {
            cost += Math.max(0, layout.nodeRadius() + 6 - on.distance(node.at()));
          }
        }
      }
      if (cost < least) {
        least = cost;
        best = control;
      }
    }
    return best.plus(15 * parallel, right);
  }

  private static Point between(Point a, Point b, double share) {
    return a.plus(share, b.plus(-1, a));
  }
}
