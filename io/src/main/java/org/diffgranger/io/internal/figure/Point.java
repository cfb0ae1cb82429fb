package org.diffgranger.io.internal.figure;

import org.diffgranger.io.internal.display.Markup;

/** A position or direction in a figure: x runs right, y runs down. */
public record Point(double x, double y) {
  /** The point at this distance from the origin, at an angle clockwise from straight up. */
  static Point polar(double radius, double degrees) {
    double angle = Math.toRadians(degrees);
    return new Point(radius * Math.sin(angle), -radius * Math.cos(angle));
  }

  /** This point moved by {@code times · step}. */
  Point plus(double times, Point step) {
    return new Point(x + times * step.x, y + times * step.y);
  }

  Point midway(Point other) {
    return new Point((x + other.x) / 2, (y + other.y) / 2);
  }

  double distance(Point other) {
    return Math.sqrt((other.x - x) * (other.x - x) + (other.y - y) * (other.y - y));
  }

  /** The unit vector toward another point, or straight up if they coincide. */
  Point toward(Point other) {
    double distance = distance(other);
    return distance < 1e-9
        ? new Point(0, -1)
        : new Point((other.x - x) / distance, (other.y - y) / distance);
  }

  Point perpendicular() {
    return new Point(-y, x);
  }

  /** The form that SVG paths take. */
  @Override
  public String toString() {
    return Markup.coordinate(x) + "," + Markup.coordinate(y);
  }
}
