package org.diffgranger.io.internal.figure;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;

/**
 * Each person as a dot, on the first side and the second: a lettered panel for each quantity, under
 * one legend. The quantities differ, so each panel has its own axis.
 *
 * @param labels the names of the two sides
 * @param paired whether the two sides list the same people, in the same order
 */
public record PeopleFigure(List<String> labels, boolean paired) {
  private static final int COLUMNS = 4;
  private static final double WIDTH = 250;
  private static final double HEIGHT = 250;
  private static final double LEFT = 58;
  private static final double TOP = 50;
  private static final double BOTTOM = 34;
  private static final double SCATTER = 34;

  /** Of a larger cohort, an even sample of this size is drawn. The means are everyone's. */
  private static final int MOST_DOTS = 300;

  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /** One person's value. */
  public record Dot(String subject, double value, boolean outlier) {}

  /** One quantity. */
  public record Panel(String title, String detail, List<Dot> first, List<Dot> second) {
    List<Dot> side(int side) {
      return side == 0 ? first : second;
    }
  }

  public Figure draw(List<Panel> panels) {
    List<String> drawn =
        IntStream.range(0, panels.size())
            .mapToObj(i -> panel(panels.get(i), Figure.letter(i, panels.size())))
            .toList();
    Point size = new Point(WIDTH, HEIGHT);
    return Figure.ofPanels("Each person's value", size, COLUMNS, drawn, legend(panels.get(0)));
  }

  private List<String> legend(Panel panel) {
    boolean sampled = Math.max(panel.first().size(), panel.second().size()) > MOST_DOTS;
    boolean outliers =
        Stream.concat(panel.first().stream(), panel.second().stream()).anyMatch(Dot::outlier);
    return Stream.of(
            "A dot is a person, and a bar the mean.",
            paired ? "A line joins a person's two states." : "",
            outliers ? "A ring marks an outlier." : "",
            sampled ? "A sample of the people is drawn." : "")
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  private String panel(Panel panel, String letter) {
    Markup svg = new Markup();
    double right = WIDTH - 14;
    double bottom = HEIGHT - BOTTOM;
    List<Double> values =
        Stream.concat(panel.first().stream(), panel.second().stream()).map(Dot::value).toList();
    Axis axis = Axis.over(values, false, bottom - 6, TOP + 6);
    Style.label(svg, letter + panel.title(), new Point(14, 16), 14, "start", Style.INK, 0);
    Style.label(svg, panel.detail(), new Point(14, 35), 12, "start", Style.MUTED, 0);
    for (BigDecimal tick : axis.ticks(0)) {
      double y = axis.pixel(tick.doubleValue());
      String colour = tick.signum() == 0 ? Style.RULE : Style.FAINT;
      Style.line(svg, new Point(LEFT, y), new Point(right, y), colour, 1);
      Style.label(svg, Axis.label(tick), new Point(LEFT - 6, y), 11, "end", Style.MUTED, 0);
    }
    double[] centres = {LEFT + 0.25 * (right - LEFT), LEFT + 0.75 * (right - LEFT)};
    for (int person : paired ? drawn(panel.first()) : new int[0]) {
      Point from = place(panel.first(), person, centres[0], axis);
      Style.line(svg, from, place(panel.second(), person, centres[1], axis), Style.RULE, 0.8);
    }
    for (int side = 0; side < 2; side++) {
      String colour = Style.colour(side == 0 ? Link.Leaning.FIRST : Link.Leaning.SECOND);
      dots(svg, panel.side(side), centres[side], axis, colour);
      String label = Text.shortened(labels.get(side), 12);
      Style.label(svg, label, new Point(centres[side], bottom + 12), 12, "middle", colour, 0);
    }
    return svg.finish();
  }

  private static void dots(Markup svg, List<Dot> dots, double centre, Axis axis, String colour) {
    svg.open("g", "fill", colour, "fill-opacity", 0.65);
    for (int person : drawn(dots)) {
      Dot dot = dots.get(person);
      Point at = place(dots, person, centre, axis);
      if (dot.outlier()) {
        Style.disc(svg, at, 6, "none", Style.INK);
      }
      svg.open("circle", "cx", at.x(), "cy", at.y(), "r", 3)
          .element("title", dot.subject() + ": " + Text.number(dot.value()))
          .close();
    }
    svg.close();
    double y = axis.pixel(dots.stream().mapToDouble(Dot::value).average().orElse(0));
    double reach = SCATTER / 2 + 8;
    Style.line(svg, new Point(centre - reach, y), new Point(centre + reach, y), Style.INK, 2);
  }

  private static int[] drawn(List<Dot> dots) {
    int step = (dots.size() + MOST_DOTS - 1) / MOST_DOTS;
    return IntStream.range(0, dots.size())
        .filter(person -> person % step == 0 || dots.get(person).outlier())
        .toArray();
  }

  /** Multiples of the golden ratio spread the dots evenly, and alike in every panel. */
  private static Point place(List<Dot> dots, int person, double centre, Axis axis) {
    double shift = SCATTER * (person * GOLDEN_RATIO % 1 - 0.5);
    return new Point(centre + shift, axis.pixel(dots.get(person).value()));
  }
}
