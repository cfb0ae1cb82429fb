package org.diffgranger.io.internal.figure;

/** How far an arrow bends, given as the control point of a quadratic curve. */
final class Route {
  private static final int BENDS = 16;

  /** An arrow this near an electrode's rim, in pixels, looks as if it touched it. */
  private static final double CLEARANCE = 9;

  private Route() {}

  /**
   * The direction of a loop: into a circle, whose labels are outside, and away from the middle of a
   * head as far as the neighbours allow.
   */
  static Point ofLoop(Layout layout, Point at) {
    if (!layout.onScalp()) {
      return at.toward(Layout.CENTRE);
    }
    Point outward = Layout.CENTRE.toward(at);
    Point best = outward;
    double least = Double.POSITIVE_INFINITY;
    for (int degrees = 0; degrees < 360; degrees += 15) {
      Point direction = Point.polar(1, degrees);
      Point middle = at.plus(layout.nodeRadius() + 12, direction);
      double cost = direction.distance(outward);
      for (Layout.Node node : layout.nodes().values()) {
        double overlap = layout.nodeRadius() + 12 + CLEARANCE - middle.distance(node.at());
        cost += node.at().equals(at) ? 0 : Math.max(0, overlap);
      }
      if (cost < least) {
        least = cost;
        best = direction;
      }
    }
    return best;
  }

  /** Every arrow bends to its own right, so the two directions never overlap. */
  static Point acrossCircle(Layout layout, Point from, Point to) {
    double distance = from.distance(to);
    Point middle = from.midway(to);
    double pull =
        layout.nodes().size() <= 8
            ? 0
            : Math.min(0.5 * middle.distance(Layout.CENTRE), 30 + 0.2 * distance);
    return middle
        .plus(pull, middle.toward(Layout.CENTRE))
        .plus(0.1 * distance, from.toward(to).perpendicular());
  }

  /**
   * The bend that keeps clearest of the other electrodes.
   *
   * @param keepRight whether an arrow in the other direction needs the left
   */
  static Point acrossScalp(Layout layout, Point from, Point to, boolean keepRight) {
    Point right = from.toward(to).perpendicular();
    double length = from.distance(to);
    // Between close neighbours, only a wide bend leaves room for a shaft and a head.
    double slightest = 10 + 2 * Math.max(0, 2 * layout.nodeRadius() + 30 - length);
    Point best = from;
    double least = Double.POSITIVE_INFINITY;
    for (int side = 1; side >= (keepRight ? 1 : -1); side -= 2) {
      for (int step = 0; step <= BENDS; step++) {
        double bend = side * (slightest + (0.04 + 0.025 * step) * length);
        Point apex = from.midway(to).plus(bend / 2, right);
        double offHead = Math.max(0, apex.distance(Layout.CENTRE) - layout.radius() - 12);
        double cost = 2 * step + offHead * offHead + crowding(layout, from, to, bend);
        if (cost < least) {
          least = cost;
          best = from.midway(to).plus(bend, right);
        }
      }
    }
    return best;
  }

  /**
   * At a share u of the way along its chord, the curve lies {@code 2u(1 − u)·bend} to the right.
   */
  private static double crowding(Layout layout, Point from, Point to, double bend) {
    Point along = from.toward(to);
    double length = from.distance(to);
    double cost = 0;
    for (Layout.Node node : layout.nodes().values()) {
      double x = node.at().x() - from.x();
      double y = node.at().y() - from.y();
      double u = (x * along.x() + y * along.y()) / length;
      if (u > 0.01 && u < 0.99) {
        double slope = 2 * (1 - 2 * u) * bend / length;
        double aside = y * along.x() - x * along.y() - 2 * u * (1 - u) * bend;
        double distance = Math.abs(aside) / Math.sqrt(1 + slope * slope);
        double overlap = Math.max(0, layout.nodeRadius() + CLEARANCE - distance);
        cost += overlap * overlap;
      }
    }
    return cost;
  }
}
