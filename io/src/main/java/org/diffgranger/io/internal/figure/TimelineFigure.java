package org.diffgranger.io.internal.figure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.ChangePoint;
import org.diffgranger.ScanResult;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.summary.Timeline;
import org.diffgranger.io.internal.summary.Timeline.Moment;

/** The traces above the evidence for a change, with the changes numbered by their size. */
public final class TimelineFigure {
  private static final double TOP = 34;
  private static final double TRACE_HEIGHT = 26;
  private static final double EVIDENCE_HEIGHT = 110;
  private static final double RADIUS = 9;
  private static final double FONT = 12;
  private static final int LONGEST_NAME = 9;
  private static final String MARK = "#b45309";

  private final ScanResult result;
  private final Timeline timeline;
  private final double width;
  private final Axis across;
  private final double evidenceTop;
  private final double bottom;

  public TimelineFigure(ScanResult result, Timeline timeline, double width) {
    this.result = result;
    this.timeline = timeline;
    this.width = width;
    int name = timeline.traces().stream().mapToInt(it -> it.channel().length()).max().orElse(0);
    double left = 10 + Style.CHARACTER_WIDTH * FONT * Math.max(3, Math.min(LONGEST_NAME, name));
    across = new Axis(0, result.rows(), false, left, width - 12);
    evidenceTop = TOP + TRACE_HEIGHT * timeline.traces().size() + 32;
    bottom = evidenceTop + EVIDENCE_HEIGHT;
  }

  public String svg() {
    Markup svg = Style.canvas(width, bottom + 48, "The recording and its changes over time");
    for (ChangePoint change : result.changes()) {
      double from = across.pixel(change.earliest());
      String box =
          Style.box(new Point(from, TOP), across.pixel(change.latest()) - from, bottom - TOP);
      svg.empty("path", "d", box, "fill", "#e69f00", "fill-opacity", "0.16");
    }
    for (int k = 0; k < timeline.traces().size(); k++) {
      trace(svg, timeline.traces().get(k), TOP + (k + 0.5) * TRACE_HEIGHT);
    }
    evidence(svg);
    changes(svg);
    axis(svg);
    return svg.finish();
  }

  private void trace(Markup svg, Timeline.Trace trace, double middle) {
    int slices = trace.low().size();
    double scale = 0.45 * TRACE_HEIGHT / Timeline.FULL_SCALE;
    StringBuilder path = new StringBuilder();
    for (int step = 0; step < 2 * slices; step++) {
      int k = step < slices ? step : 2 * slices - 1 - step;
      double level = (step < slices ? trace.high() : trace.low()).get(k);
      path.append(step == 0 ? 'M' : 'L')
          .append(
              new Point(across.pixel((k + 0.5) * result.rows() / slices), middle - scale * level));
    }
    String grey = "#55627a";
    svg.empty(
        "path",
        "d",
        path + "z",
        "fill",
        grey,
        "stroke",
        grey,
        "stroke-width",
        0.6,
        "stroke-linejoin",
        "round");
    String name = Text.shortened(trace.channel(), LONGEST_NAME);
    Style.label(svg, name, new Point(across.start() - 6, middle), FONT, "end", Style.INK, 0);
  }

  /** The scale is that of a square root, since a large change would dwarf the others. */
  private void evidence(Markup svg) {
    double most = result.evidence().stream().mapToDouble(it -> it.value()).reduce(2, Math::max);
    Axis up = new Axis(0, Math.sqrt(most), false, bottom, evidenceTop);
    StringBuilder path = new StringBuilder();
    for (ScanResult.Evidence point : result.evidence()) {
      path.append(path.isEmpty() ? 'M' : 'L')
          .append(
              new Point(
                  across.pixel(point.row()), up.pixel(Math.sqrt(Math.max(0, point.value())))));
    }
    String blue = Style.colour(Link.Leaning.FIRST);
    svg.empty("path", "d", path.toString(), "fill", "none", "stroke", blue, "stroke-width", 1.5);
    Point chance = new Point(across.start(), up.pixel(1));
    svg.empty(
        "path",
        "d",
        "M" + chance + "H" + Markup.coordinate(across.end()),
        "stroke",
        Style.MUTED,
        "stroke-dasharray",
        "4 3");
    double left = across.start() - 6;
    Style.label(svg, "1", new Point(left, chance.y()), FONT, "end", Style.MUTED, 0);
    Style.label(
        svg, "" + Math.round(most), new Point(left, evidenceTop), FONT, "end", Style.MUTED, 0);
    Point title = new Point(across.start(), evidenceTop - 15);
    Style.label(svg, "Evidence for a change", title, FONT + 1, "start", blue, 0);
  }

  /** A number that would cover that of a larger change is left out. */
  private void changes(Markup svg) {
    List<Double> numbered = new ArrayList<>();
    for (int k = 0; k < result.changes().size(); k++) {
      ChangePoint change = result.changes().get(k);
      double x = across.pixel(change.row());
      String tip = timeline.at(change.row()).words() + ", size " + Text.number(change.size());
      svg.open("g", "class", "change").element("title", tip);
      double weight = k == 0 ? 2.2 : 1;
      Style.line(svg, new Point(x, TOP - 8), new Point(x, evidenceTop - 26), MARK, weight);
      Style.line(svg, new Point(x, evidenceTop - 4), new Point(x, bottom), MARK, weight);
      if (numbered.stream().allMatch(other -> Math.abs(other - x) >= 2 * RADIUS)) {
        numbered.add(x);
        Point centre = new Point(x, TOP - 8 - RADIUS);
        Style.disc(svg, centre, RADIUS, k == 0 ? MARK : "#fff", MARK);
        Style.label(svg, "" + (k + 1), centre, 11, "middle", k == 0 ? "#fff" : MARK, 0);
      }
      svg.close();
    }
  }

  private void axis(Markup svg) {
    Style.line(
        svg, new Point(across.start(), bottom), new Point(across.end(), bottom), Style.MUTED, 1);
    List<Moment> moments = timeline.moments();
    Moment last = moments.get(moments.size() - 1);
    double room = Style.CHARACTER_WIDTH * FONT * last.value().length() + 24;
    int most = (int) Math.max(1, Math.min(6, (across.end() - across.start()) / room));
    boolean rising =
        IntStream.range(1, moments.size())
            .allMatch(k -> number(moments.get(k)) > number(moments.get(k - 1)));
    if (rising && last.date().isEmpty()) {
      Axis values = new Axis(number(moments.get(0)), number(last), false, 0, 1);
      for (BigDecimal tick : values.ticks((values.high() - values.low()) / most)) {
        Style.tick(svg, new Point(across.pixel(row(tick.doubleValue())), bottom), Axis.label(tick));
      }
    } else {
      for (int k = 0; k < most; k++) {
        Moment moment = timeline.at((int) ((k + 0.5) * result.rows() / most));
        Style.tick(svg, new Point(across.pixel(moment.row()), bottom), moment.value());
      }
    }
    String unit = last.seconds().isPresent() ? "seconds" : last.hasTime() ? "date" : "row";
    Point middle = new Point((across.start() + across.end()) / 2, bottom + 36);
    Style.label(svg, unit, middle, FONT + 1, "middle", Style.INK, 0);
  }

  private static double number(Moment moment) {
    return moment.seconds().orElse(moment.fileRow());
  }

  /** Rows that were left out take no room, so a time is found between the moments around it. */
  private double row(double time) {
    Moment before = timeline.at(0);
    for (Moment after : timeline.moments()) {
      if (number(after) > time) {
        return new Axis(number(before), number(after), false, before.row(), after.row())
            .pixel(time);
      }
      before = after;
    }
    return before.row();
  }
}
