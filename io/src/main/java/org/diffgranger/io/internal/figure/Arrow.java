package org.diffgranger.io.internal.figure;

import org.diffgranger.io.internal.display.Markup;

/** One link of a network, from a dot on the rim of one node to a head on the rim of another. */
final class Arrow {
  private Arrow() {}

  /**
   * Draws the link.
   *
   * @param strength from 0 to 1
   * @param mutual whether the link in the other direction is drawn too
   * @param directed false for a second dot in place of the head
   */
  static void draw(
      Markup svg, Layout layout, Link link, double strength, boolean mutual, boolean directed) {
    // Small electrodes stand close together, and leave room for slimmer arrows only.
    double width = 1.1 + (layout.onScalp() && layout.nodeRadius() < 17 ? 2.2 : 3.4) * strength;
    double head = 7 + 1.7 * width;
    double rim = layout.nodeRadius() + 1;
    Point from = layout.at(link.from());
    Point to = layout.at(link.to());
    Point tail;
    String curve;
    Point lastControl;
    if (link.isLoop()) {
      Point axis = Route.ofLoop(layout, from);
      width = Math.min(width, 3);
      head = 8;
      Point apex = from.plus(rim + 30, axis);
      Point firstControl = apex.plus(24, axis.perpendicular());
      lastControl = apex.plus(-24, axis.perpendicular());
      tail = from.plus(rim, from.toward(firstControl));
      curve = "C" + firstControl + " ";
    } else {
      lastControl =
          layout.onScalp()
              ? Route.acrossScalp(layout, from, to, mutual)
              : Route.acrossCircle(layout, from, to);
      head = Math.min(head, Math.max(6, to.distance(lastControl) - rim));
      tail = from.plus(rim, from.toward(lastControl));
      curve = "Q";
    }
    Point back = to.toward(lastControl);
    Point tip = to.plus(rim, back);
    Point base = tip.plus(head, back);
    Point left = base.plus(0.42 * head, back.perpendicular());
    Point right = base.plus(-0.42 * head, back.perpendicular());
    String colour = Style.colour(link.leaning());
    String shaft = "M" + tail + curve + lastControl + " " + tip.plus(directed ? head - 1 : 0, back);
    double opacity = link.doubtful() ? 0.45 : 0.6 + 0.3 * Math.sqrt(strength);
    String dashes = link.doubtful() ? "7 5" : "none";
    svg.open("g", "class", "edge", "data-from", link.from(), "data-to", link.to())
        .element("title", link.tooltip(directed))
        .open("g", "opacity", opacity, "fill", colour, "stroke-dasharray", dashes)
        .empty("path", "d", shaft, "fill", "none", "stroke", colour, "stroke-width", width)
        .empty("circle", "cx", tail.x(), "cy", tail.y(), "r", 2 + width / 2);
    if (directed) {
      svg.empty("path", "d", "M" + tip + "L" + left + " " + right + "Z");
    } else {
      svg.empty("circle", "cx", tip.x(), "cy", tip.y(), "r", 2 + width / 2);
    }
    svg.close().close();
  }
}
