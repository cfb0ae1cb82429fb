package org.diffgranger.io.internal.figure;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.figure.Link.Leaning;

/**
 * A quantity against frequency on both sides: a lettered panel for each pair or channel.
 *
 * @param quantity the name of the upright axis, which is logarithmic
 * @param unit that of the frequencies
 * @param labels the names of the two sides
 */
public record SpectrumFigure(String quantity, String unit, List<String> labels) {
  private static final int PANELS_ACROSS = 3;
  private static final double PANEL_WIDTH = 370;
  private static final double PANEL_HEIGHT = 274;
  private static final double LEFT = 74;
  private static final double RIGHT = PANEL_WIDTH - 16;
  private static final double TOP = 32;
  private static final double BOTTOM = PANEL_HEIGHT - 70;

  /**
   * The axis reaches down to this share of the largest value, so that a notch cannot stretch it.
   */
  private static final double LEAST_SHARE = 1e-6;

  /** The values at these frequencies, and the bands in which they were found to differ. */
  public record Panel(
      String title,
      List<Double> hertz,
      List<Double> first,
      List<Double> second,
      List<Stretch> found) {}

  /** A named band, from {@code low} to {@code high} Hz. */
  public record Stretch(String name, double low, double high, Leaning leaning) {}

  public Figure draw(List<Panel> panels) {
    List<String> drawn =
        IntStream.range(0, panels.size())
            .mapToObj(i -> panel(panels.get(i), Figure.letter(i, panels.size())))
            .toList();
    boolean shaded = panels.stream().anyMatch(panel -> !panel.found().isEmpty());
    return Figure.ofPanels(
        "The " + quantity + " against frequency",
        new Point(PANEL_WIDTH, PANEL_HEIGHT),
        PANELS_ACROSS,
        drawn,
        shaded ? List.of("The bands with a change are shaded.") : List.of());
  }

  private String panel(Panel panel, String letter) {
    Markup svg = new Markup().open("g", "class", "spectrum");
    Axis across = Axis.over(panel.hertz(), false, LEFT, RIGHT);
    Style.label(svg, letter + panel.title(), new Point(LEFT, 16), 15, "start", Style.INK, 0);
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
    Style.label(svg, "frequency (" + unit + ")", below, 12, "middle", Style.INK, 0);
    Style.label(svg, quantity, new Point(12, (TOP + BOTTOM) / 2), 12, "middle", Style.INK, -90);
    curve(svg, panel.hertz(), panel.first(), across, up, Leaning.FIRST);
    curve(svg, panel.hertz(), panel.second(), across, up, Leaning.SECOND);
    key(svg, new Point(16, BOTTOM + 54), Leaning.FIRST);
    key(svg, new Point(PANEL_WIDTH / 2 + 8, BOTTOM + 54), Leaning.SECOND);
    return svg.finish();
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

  private void key(Markup svg, Point at, Leaning series) {
    stroke(svg, "M" + at + "h24", series);
    Point beside = at.plus(30, new Point(1, 0));
    Style.label(svg, labels.get(series.ordinal()), beside, 12, "start", Style.INK, 0);
  }
}
