package org.diffgranger.io.internal.summary;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.diffgranger.ChangePoint;
import org.diffgranger.InvalidInputException;
import org.diffgranger.ScanResult;
import org.diffgranger.Series;
import org.diffgranger.io.ScanData;

/**
 * What a scan's report needs of the recording itself, so that it can be drawn without the file.
 *
 * @param moments in the order of their rows: those that a change names, and the start of each slice
 * @param traces the outlines of some channels
 */
public record Timeline(List<Moment> moments, List<Trace> traces) {
  /** A trace runs from minus this to this. */
  public static final int FULL_SCALE = 50;

  /** About one for every two pixels of the figure. */
  private static final int SLICES = 500;

  private static final int MOST_TRACES = 12;

  /** A spike must not flatten the rest, so this share of the slices is cut off at each end. */
  private static final double CLIPPED = 0.01;

  /**
   * A row of the series, from 0, and where it is in the file.
   *
   * @param fileRow from 1
   * @param date empty if the file has no dates
   */
  public record Moment(int row, int fileRow, OptionalDouble seconds, String date) {
    public boolean hasTime() {
      return seconds.isPresent() || !date.isEmpty();
    }

    /** The date, the seconds or else the row, as a bare value. */
    public String value() {
      return seconds.isPresent()
          ? BigDecimal.valueOf(seconds.getAsDouble())
              .setScale(3, RoundingMode.HALF_EVEN)
              .stripTrailingZeros()
              .toPlainString()
          : date.isEmpty() ? "" + fileRow : date;
    }

    /** Such as "87 s", "1984-01-01" or "row 120". */
    public String words() {
      return (hasTime() ? "" : "row ") + value() + (seconds.isPresent() ? " s" : "");
    }
  }

  /** The lowest and the highest value in each of some equal slices of the rows. */
  public record Trace(String channel, List<Double> low, List<Double> high) {
    public Trace {
      if (low.isEmpty() || low.size() != high.size()) {
        throw new InvalidInputException("A trace needs as many low values as high ones.");
      }
    }
  }

  public Timeline {
    if (moments.isEmpty()) {
      throw new InvalidInputException("A timeline needs moments.");
    }
  }

  public static Timeline of(ScanData data, ScanResult result) {
    return of(
        data.series(),
        result,
        row -> new Moment(row, data.fileRow(row), data.seconds(row), data.date(row)));
  }

  public static Timeline of(Series series, ScanResult result) {
    OptionalDouble rate = series.samplingRate();
    return of(
        series,
        result,
        row -> new Moment(row, row + 1, rate.stream().map(hertz -> row / hertz).findAny(), ""));
  }

  private static Timeline of(Series series, ScanResult result, IntFunction<Moment> moment) {
    if (series.rows() != result.rows() || !series.channels().equals(result.channels())) {
      throw new InvalidInputException("The result is that of another series.");
    }
    int slices = Math.min(SLICES, series.rows());
    int[] cuts =
        IntStream.rangeClosed(0, slices)
            .map(k -> (int) ((long) k * series.rows() / slices))
            .toArray();
    TreeSet<Integer> rows = new TreeSet<>(List.of(series.rows() - 1));
    Arrays.stream(cuts, 0, slices).forEach(rows::add);
    for (ChangePoint it : result.changes()) {
      rows.addAll(
          List.of(it.start(), it.earliest(), it.row() - 1, it.row(), it.latest(), it.end() - 1));
    }
    int d = series.channels().size();
    int shown = Math.min(MOST_TRACES, d);
    return new Timeline(
        onOneClock(rows.stream().map(moment::apply).toList()),
        IntStream.range(0, shown).mapToObj(k -> trace(series, k * d / shown, cuts)).toList());
  }

  /**
   * Seconds that start again in each trial name no moment of the recording, so they are dropped.
   */
  private static List<Moment> onOneClock(List<Moment> moments) {
    double[] seconds = moments.stream().flatMapToDouble(it -> it.seconds.stream()).toArray();
    if (IntStream.range(1, seconds.length).allMatch(k -> seconds[k] > seconds[k - 1])) {
      return moments;
    }
    return moments.stream()
        .map(it -> new Moment(it.row, it.fileRow, OptionalDouble.empty(), ""))
        .toList();
  }

  /** The moment of a row, or the last before it. */
  public Moment at(int row) {
    Moment sought = new Moment(row, 0, OptionalDouble.empty(), "");
    int found = Collections.binarySearch(moments, sought, Comparator.comparingInt(Moment::row));
    return moments.get(found >= 0 ? found : Math.max(0, -found - 2));
  }

  private static Trace trace(Series series, int channel, int[] cuts) {
    double[] values = series.channel(channel);
    double[] low = new double[cuts.length - 1];
    double[] high = new double[low.length];
    for (int k = 0; k < low.length; k++) {
      low[k] = values[cuts[k]];
      high[k] = low[k];
      for (int row = cuts[k]; row < cuts[k + 1]; row++) {
        low[k] = Math.min(low[k], values[row]);
        high[k] = Math.max(high[k], values[row]);
      }
    }
    int clipped = (int) (CLIPPED * low.length);
    double bottom = Arrays.stream(low).sorted().toArray()[clipped];
    double top = Arrays.stream(high).sorted().toArray()[low.length - 1 - clipped];
    return new Trace(
        series.channels().get(channel), scaled(low, bottom, top), scaled(high, bottom, top));
  }

  private static List<Double> scaled(double[] values, double bottom, double top) {
    List<Double> levels = new ArrayList<>();
    for (double value : values) {
      double share =
          top > bottom ? Math.max(0, Math.min(1, (value - bottom) / (top - bottom))) : 0.5;
      levels.add(Math.rint(2 * FULL_SCALE * share) - FULL_SCALE);
    }
    return levels;
  }
}
