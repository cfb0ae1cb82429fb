package org.diffgranger.io.internal.figure;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.TuningCurve;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;

/**
 * A criterion against the setting that it tunes, with the winner marked. Penalties lie on a
 * logarithmic axis, and a penalty of zero stands apart on its left.
 */
public final class TuningFigure {
  private static final double LEFT = 92;
  private static final double RIGHT = 500;
  private static final double TOP = 40;
  private static final double BOTTOM = 270;
  private static final double ZERO = LEFT + 16;

  private final TuningCurve curve;
  private final boolean penalty;
  private final Axis across;
  private final Axis up;

  public TuningFigure(TuningCurve curve) {
    this.curve = curve;
    penalty = !curve.parameter().equals("lags");
    List<Double> onAxis = curve.values().stream().filter(value -> !standsApart(value)).toList();
    double start = onAxis.size() < curve.values().size() ? ZERO + 56 : ZERO;
    across = Axis.over(onAxis, penalty, start, RIGHT - 16);
    List<Double> scores = curve.scores().stream().filter(Double::isFinite).toList();
    up = Axis.over(scores, false, BOTTOM - 14, TOP + 10);
  }

  public String svg() {
    Markup svg = Style.canvas(RIGHT + 20, BOTTOM + 56, "Tuning curve for " + curve.parameter());
    axes(svg);
    List<Integer> drawn =
        IntStream.range(0, curve.values().size())
            .filter(i -> Double.isFinite(curve.scores().get(i)))
            .boxed()
            .sorted(Comparator.comparing(curve.values()::get))
            .toList();
    for (int k = 1; k < drawn.size(); k++) {
      if (!standsApart(curve.values().get(drawn.get(k - 1)))) {
        Style.line(svg, point(drawn.get(k - 1)), point(drawn.get(k)), Style.MUTED, 1.5);
      }
    }
    for (int i : drawn) {
      boolean chosen = i == curve.chosen();
      svg.open("g", "class", chosen ? "chosen" : "tried")
          .element("title", setting(i) + ": " + Text.number(curve.scores().get(i)));
      Style.disc(
          svg,
          point(i),
          chosen ? 7 : 3.5,
          chosen ? "#e69f00" : Style.MUTED,
          chosen ? Style.INK : "#fff");
      svg.close();
    }
    Style.disc(svg, new Point(LEFT + 7, 18), 6, "#e69f00", Style.INK);
    String choice = "Chosen: " + setting(curve.chosen()) + " (lower scores are better)";
    Style.label(svg, choice, new Point(LEFT + 20, 18), 14, "start", Style.INK, 0);
    return svg.finish();
  }

  private void axes(Markup svg) {
    for (BigDecimal tick : up.ticks(0)) {
      double y = up.pixel(tick.doubleValue());
      Style.line(svg, new Point(LEFT, y), new Point(RIGHT, y), "#edf0f4", 1);
      Style.label(svg, Axis.label(tick), new Point(LEFT - 6, y), 12, "end", Style.MUTED, 0);
    }
    Style.line(svg, new Point(LEFT, BOTTOM), new Point(RIGHT, BOTTOM), Style.MUTED, 1);
    for (BigDecimal tick : across.ticks(penalty ? 0 : 1)) {
      Style.tick(svg, new Point(across.pixel(tick.doubleValue()), BOTTOM), Axis.label(tick));
    }
    if (across.start() > ZERO) {
      Style.tick(svg, new Point(ZERO, BOTTOM), "0");
      Style.line(svg, new Point(ZERO + 22, BOTTOM), new Point(ZERO + 34, BOTTOM), "#fff", 3);
    }
    String name = curve.parameter() + (penalty ? " (log scale)" : "");
    Style.label(svg, name, new Point((LEFT + RIGHT) / 2, BOTTOM + 40), 14, "middle", Style.INK, 0);
    double size =
        Math.min(13, 300 / Style.CHARACTER_WIDTH / Math.max(1, curve.criterion().length()));
    Style.label(svg, curve.criterion(), new Point(14, 160), size, "middle", Style.INK, -90);
  }

  private Point point(int i) {
    double value = curve.values().get(i);
    return new Point(
        standsApart(value) ? ZERO : across.pixel(value), up.pixel(curve.scores().get(i)));
  }

  private boolean standsApart(double value) {
    return penalty && value <= 0;
  }

  private String setting(int i) {
    return curve.parameter() + " = " + Text.brief(curve.values().get(i));
  }
}
