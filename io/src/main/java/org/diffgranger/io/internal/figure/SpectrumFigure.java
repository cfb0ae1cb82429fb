package org.diffgranger.io.internal.figure;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.figure.Link.Leaning;

/**
 * The gain of some pairs of channels against frequency, in both series: a lettered panel for each
 * pair, all on one frequency axis and under one legend.
 */
public final class SpectrumFigure {
  private static final int PANELS_ACROSS = 3;
  private static final double PANEL_WIDTH = 370;
  private static final double PANEL_HEIGHT = 250;
  private static final double LEFT = 74;
  private static final double RIGHT = PANEL_WIDTH - 16;
  private static final double TOP = 32;
  private static final double BOTTOM = PANEL_HEIGHT - 46;

  /** Gains span decades, so their axis is logarithmic, down to this share of the largest. */
  private static final double LEAST_SHARE = 1e-4;

  /**
   * One pair's gains at these frequencies in Hz, and the bands in which they were found to differ.
   */
  public record Panel(
      String from,
      String to,
      List<Double> hertz,
      List<Double> first,
      List<Double> second,
      List<Stretch> found) {}

  /** A named band, from {@code low} to {@code high} Hz. */
  public record Stretch(String name, double low, double high, Leaning leaning) {}

  private SpectrumFigure() {}

  /** Draws from 1 to 26 panels. */
  public static String svg(List<Panel> panels) {
    int columns = Math.min(PANELS_ACROSS, panels.size());
    int rows = (panels.size() + columns - 1) / columns;
    double width = columns * PANEL_WIDTH;
    double legend = rows * PANEL_HEIGHT + 14;
    Markup svg = Style.canvas(width, legend + 42, "Gain against frequency for the leading pairs");
    List<Double> hertz = panels.stream().flatMap(panel -> panel.hertz().stream()).toList();
    Axis across = Axis.over(hertz, false, LEFT, RIGHT);
    for (int i = 0; i < panels.size(); i++) {
      int row = i / columns;
      Point corner = new Point(i % columns * PANEL_WIDTH, row * PANEL_HEIGHT);
      svg.open("g", "class", "spectrum", "transform", "translate(" + corner + ")");
      panel(svg, panels.get(i), (char) ('a' + i), across);
      svg.close();
    }
    key(svg, new Point(width / 2 - 110, legend), Leaning.FIRST, "first");
    key(svg, new Point(width / 2 + 10, legend), Leaning.SECOND, "second");
    Point below = new Point(width / 2, legend + 24);
    Style.label(svg, "Shaded: bands with a change", below, 13, "middle", Style.MUTED, 0);
    return svg.finish();
  }

  private static void panel(Markup svg, Panel panel, char letter, Axis across) {
    String pair = Text.shortened(panel.from(), 14) + " → " + Text.shortened(panel.to(), 14);
    Style.label(svg, "(" + letter + ")  " + pair, new Point(LEFT, 16), 15, "start", Style.INK, 0);
    List<Double> gains = Stream.of(panel.first(), panel.second()).flatMap(List::stream).toList();
    double floor = Math.max(LEAST_SHARE * Collections.max(gains), Float.MIN_NORMAL);
    Axis up =
        Axis.over(
            gains.stream().map(gain -> Math.max(gain, floor)).toList(), true, BOTTOM, TOP + 18);
    panel.found().forEach(band -> shade(svg, band, across));
    for (BigDecimal tick : up.ticks(0)) {
      double y = up.pixel(tick.doubleValue());
      Style.line(svg, new Point(LEFT, y), new Point(RIGHT, y), "#edf0f4", 1);
      Style.label(svg, Axis.label(tick), new Point(LEFT - 6, y), 11, "end", Style.MUTED, 0);
    }
    Style.line(svg, new Point(LEFT, BOTTOM), new Point(RIGHT, BOTTOM), Style.MUTED, 1);
    for (BigDecimal tick : across.ticks(0)) {
      Style.tick(svg, new Point(across.pixel(tick.doubleValue()), BOTTOM), Axis.label(tick));
    }
    Point below = new Point((LEFT + RIGHT) / 2, BOTTOM + 34);
    Style.label(svg, "frequency (Hz)", below, 12, "middle", Style.INK, 0);
    Style.label(svg, "gain", new Point(12, (TOP + BOTTOM) / 2), 12, "middle", Style.INK, -90);
    curve(svg, panel.hertz(), panel.first(), across, up, Leaning.FIRST);
    curve(svg, panel.hertz(), panel.second(), across, up, Leaning.SECOND);
  }

  private static void shade(Markup svg, Stretch band, Axis across) {
    double left = Math.max(LEFT, across.pixel(band.low()));
    double width = Math.min(RIGHT, across.pixel(band.high())) - left;
    if (width > 0) {
      String box = Style.box(new Point(left + 0.5, TOP), width - 1, BOTTOM - TOP);
      svg.open("path", "d", box, "fill", Style.colour(band.leaning()), "opacity", 0.1)
          .element("title", band.name())
          .close();
      String name = Text.shortened(band.name(), 16);
      double middle = left + width / 2;
      if (name.length() * 10 * Style.CHARACTER_WIDTH <= width) {
        Style.label(svg, name, new Point(middle, TOP + 9), 10, "middle", Style.MUTED, 0);
      } else if (width >= 10) {
        Style.label(svg, name, new Point(middle, TOP + 4), 10, "end", Style.MUTED, -90);
      }
    }
  }

  private static void curve(
      Markup svg, List<Double> hertz, List<Double> gains, Axis across, Axis up, Leaning series) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < hertz.size(); i++) {
      path.append(i == 0 ? 'M' : 'L');
      path.append(
          new Point(across.pixel(hertz.get(i)), up.pixel(Math.max(gains.get(i), up.low()))));
    }
    stroke(svg, path.toString(), series);
  }

  /** The second series is dashed, so that the two stay apart in print. */
  private static void stroke(Markup svg, String path, Leaning series) {
    String dashes = series == Leaning.FIRST ? "none" : "6 3";
    svg.open("g", "fill", "none", "stroke-width", 2, "stroke-dasharray", dashes)
        .empty("path", "d", path, "stroke", Style.colour(series))
        .close();
  }

  private static void key(Markup svg, Point at, Leaning series, String name) {
    stroke(svg, "M" + at + "h33", series);
    Style.label(svg, name, at.plus(40, new Point(1, 0)), 14, "start", Style.INK, 0);
  }
}
