package org.diffgranger.simulations.report;

import java.util.ArrayList;
import java.util.List;

/** One panel of a {@link Figure}: named curves over two labelled axes. */
public final class Plot {
  final String title;
  final String xLabel;
  final String yLabel;
  final List<Curve> curves = new ArrayList<>();
  final List<Mark> marks = new ArrayList<>();
  boolean fromZero = true;
  boolean logX;
  boolean logY;
  boolean stacked;

  /** How a curve is drawn. */
  enum Style {
    LINE,
    MARKED,
    REFERENCE
  }

  /** A point, with the ends of its band. */
  public record Point(double x, double y, double lower, double upper) {
    public Point(double x, double y) {
      this(x, y, y, y);
    }
  }

  record Curve(String name, Style style, List<Point> points) {}

  /** A named stretch of the x axis, or a place on it if both ends are the same. */
  record Mark(String name, double from, double to) {}

  public Plot(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  public Plot logX() {
    logX = true;
    return this;
  }

  public Plot logY() {
    logY = true;
    return this;
  }

  /** Lets the y axis span only the data, where it would start at zero. */
  public Plot fitted() {
    fromZero = false;
    return this;
  }

  /** Shades and names a stretch of the x axis. */
  public Plot window(String name, double from, double to) {
    marks.add(new Mark(name, from, to));
    return this;
  }

  /** A named vertical line. */
  public Plot instant(String name, double x) {
    return window(name, x, x);
  }

  /** For signals: curve {@code k} lies around {@code y = k}, where the axis shows its name. */
  public Plot stacked() {
    stacked = true;
    return this;
  }

  /** A line with its band. */
  public Plot line(String name, List<Point> points) {
    return add(name, Style.LINE, points);
  }

  /** A line with its band, and a marker on each point. */
  public Plot marked(String name, List<Point> points) {
    return add(name, Style.MARKED, points);
  }

  /** A thin grey line to compare with. */
  public Plot reference(String name, List<Point> points) {
    return add(name, Style.REFERENCE, points);
  }

  private Plot add(String name, Style style, List<Point> points) {
    curves.add(new Curve(name, style, List.copyOf(points)));
    return this;
  }
}
