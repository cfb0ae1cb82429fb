package org.diffgranger.io.internal.select;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Table;
import org.diffgranger.io.internal.table.TimePeriod;
import org.jspecify.annotations.Nullable;

/**
 * A table's rows in time order.
 *
 * @param rows oldest first, without those that have no time
 * @param starts the positions in {@code rows} that do not follow on from the one before
 * @param step the usual time between rows on the axis's scale; NaN if unknown
 * @param doubt the share by which that may be wrong, because the times were stamped in bursts
 */
record RowOrder(int[] rows, BitSet starts, double step, double doubt) {
  private record Step(double length, double doubt) {}

  /** A step longer than this many usual ones has a row missing. */
  private static final double GAP = 1.5001;

  /** Devices deliver their rows at least this often, in seconds. */
  private static final double LONGEST_BURST = 5;

  /** Every row but those that are {@code passedOver}, which leave no gap. */
  static RowOrder asInFile(int count, BitSet passedOver, BitSet breaks, double step) {
    int[] rows = IntStream.range(0, count).filter(row -> !passedOver.get(row)).toArray();
    return new RowOrder(rows, passedOver.isEmpty() ? breaks : startsAmong(rows, breaks), step, 0);
  }

  private static BitSet startsAmong(int[] rows, BitSet breaks) {
    BitSet starts = new BitSet();
    for (int row = breaks.nextSetBit(0); row >= 0; row = breaks.nextSetBit(row + 1)) {
      int found = Arrays.binarySearch(rows, row);
      int position = found >= 0 ? found : -found - 1;
      if (position > 0 && position < rows.length) {
        starts.set(position);
      }
    }
    return starts;
  }

  /** Reverses a file that is newest first, and starts a segment wherever the time jumps. */
  static RowOrder byTime(
      Table table, TimeAxis axis, BitSet passedOver, BitSet breaks, Remarks remarks) {
    double[] times = axis.times();
    int[] rows = timedRows(table, axis, passedOver, remarks);
    BitSet starts = startsAmong(rows, breaks);
    // Position i of these arrays describes the step from rows[i − 1] to rows[i].
    double[] steps = new double[rows.length];
    long balance = 0;
    for (int i = 1; i < rows.length; i++) {
      steps[i] = starts.get(i) ? Double.NaN : times[rows[i]] - times[rows[i - 1]];
      if (axis.scale() == TimeAxis.Scale.CLOCK && Math.abs(steps[i]) > 0.9 * TimePeriod.DAY) {
        // The clock has passed midnight.
        steps[i] = Math.IEEEremainder(steps[i], TimePeriod.DAY);
      }
      balance += (long) Math.signum(steps[i]);
    }
    steps[0] = Double.NaN;
    int direction = balance < 0 ? -1 : 1;
    Arrays.setAll(steps, i -> direction * steps[i]);
    requireSorted(table, axis, rows, steps);
    Step step = markJumps(table, axis, rows, steps, starts, remarks);
    if (direction > 0) {
      return new RowOrder(rows, starts, step.length, step.doubt);
    }
    remarks.note(
        table.file(),
        "the rows are newest first by %s, and were put in time order.",
        axis.source());
    BitSet mirrored = new BitSet();
    starts.stream().forEach(i -> mirrored.set(rows.length - i));
    return new RowOrder(
        IntStream.range(0, rows.length).map(i -> rows[rows.length - 1 - i]).toArray(),
        mirrored,
        step.length,
        step.doubt);
  }

  private static int[] timedRows(Table table, TimeAxis axis, BitSet passedOver, Remarks remarks) {
    BitSet untimed = (BitSet) passedOver.clone();
    BitSet lost = new BitSet();
    for (int row = 0; row < table.rows(); row++) {
      if (Double.isNaN(axis.times()[row]) && !passedOver.get(row)) {
        int r = row;
        untimed.set(row);
        lost.set(
            row, table.columns().stream().anyMatch(column -> !Double.isNaN(column.values()[r])));
      }
    }
    if (2 * lost.cardinality() >= table.rows() || untimed.cardinality() == table.rows()) {
      throw Phrases.invalid(
          table.file(),
          List.of(Remedy.IGNORE_TIMES.advice()),
          "most rows have no time in %s.",
          axis.source());
    }
    if (!lost.isEmpty()) {
      remarks.warnOfRows(
          "missing-values",
          table.file(),
          lost,
          Remedy.IGNORE_TIMES.advice(),
          Phrases.format(
              "left out %s, for want of a time in %s.", Phrases.rows(lost), axis.source()));
    }
    return IntStream.range(0, table.rows()).filter(row -> !untimed.get(row)).toArray();
  }

  /** A clock may restart for a new trial, but may not run backward or restart every few rows. */
  private static void requireSorted(Table table, TimeAxis axis, int[] rows, double[] steps) {
    int[] backward = IntStream.range(1, rows.length).filter(i -> steps[i] < 0).toArray();
    for (int k = 1; k < backward.length; k++) {
      if (backward[k] - backward[k - 1] <= 2) {
        throw Phrases.invalid(
            table.file(),
            List.of(Remedy.IGNORE_TIMES.advice()),
            "the times in %s are out of order at row %d. Sort the file by time.",
            axis.source(),
            rows[backward[k - 1]] + 1);
      }
    }
  }

  /** Returns the usual step. */
  private static Step markJumps(
      Table table, TimeAxis axis, int[] rows, double[] steps, BitSet starts, Remarks remarks) {
    double[] forward = Arrays.stream(steps).filter(step -> step > 0).limit(100_000).toArray();
    double usual = forward.length == 0 ? Double.NaN : Steps.usualOf(forward);
    if (axis.scale() == TimeAxis.Scale.DATE && usual == TimePeriod.DAY) {
      skipWeekends(axis.times(), rows, steps);
    }
    BitSet repeats = new BitSet();
    BitSet gaps = new BitSet();
    double elapsed = 0;
    int counted = 0;
    for (int i = 1; i < rows.length; i++) {
      if (steps[i] < 0 || steps[i] > GAP * usual) {
        gaps.set(i);
      } else if (steps[i] >= 0) {
        repeats.set(i, steps[i] == 0);
        elapsed += steps[i];
        counted++;
      }
    }
    boolean manyRepeats = repeats.cardinality() > 0.05 * rows.length;
    if (manyRepeats) {
      requireOneSeries(table, axis, rows, repeats);
    }
    if (axis.scale() != TimeAxis.Scale.COUNT
        && gaps.cardinality() + repeats.cardinality() > 0.05 * rows.length
        && isRounded(steps, usual)) {
      return new Step(
          Arrays.stream(steps).filter(Double::isFinite).average().orElse(Double.NaN), 0);
    }
    Bursts bursts = bursts(table, axis, steps, usual);
    if (bursts != null) {
      remarks.note(
          table.file(),
          "the times in %s are stamped in bursts, or early and late. The rows were taken to be"
              + " evenly spaced, at the mean step.",
          axis.source());
      gaps = bursts.gaps();
      IntStream.range(1, rows.length).filter(i -> steps[i] < 0).forEach(gaps::set);
    } else if (manyRepeats) {
      remarks.warn(
          "repeated-times",
          table.file(),
          List.of(Remedy.IGNORE_TIMES.advice()),
          "%s gives the time of the row before at %s. Such rows were taken to be in order: check"
              + " that they are.",
          axis.source(),
          Phrases.rows(fileRows(rows, repeats)));
    } else if (!repeats.isEmpty()) {
      BitSet copies = fileRows(rows, repeats);
      remarks.warnOfRows(
          "repeated-times",
          table.file(),
          copies,
          Remedy.SKIP_ROWS.with(copies),
          Phrases.format(
              "%s gives the time of the row before at %s, which may be a copy. A segment starts"
                  + " there.",
              axis.source(), Phrases.rows(copies)));
      starts.or(repeats);
    }
    reportGaps(table, axis, rows, steps, gaps, remarks);
    starts.or(gaps);
    return bursts != null
        ? new Step(bursts.step(), bursts.period() / (bursts.step() * rows.length))
        : new Step(elapsed > 0 ? elapsed / counted : Double.NaN, 0);
  }

  /**
   * Even steps with pauses between them are trials or trading days, not bursts, unless the file
   * states a rate that only the mean step agrees with.
   */
  private static @Nullable Bursts bursts(Table table, TimeAxis axis, double[] steps, double usual) {
    boolean uneven = Steps.unevenShare(steps, usual) > 0.1;
    boolean tooFast = axis.scale() != TimeAxis.Scale.UNSTATED && usual * table.statedRate() < 0.5;
    Bursts bursts =
        axis.scale() != TimeAxis.Scale.COUNT && (uneven || tooFast) ? Bursts.of(steps) : null;
    return bursts != null
            && (axis.scale() == TimeAxis.Scale.UNSTATED || bursts.period() <= LONGEST_BURST)
        ? bursts
        : null;
  }

  private static void reportGaps(
      Table table, TimeAxis axis, int[] rows, double[] steps, BitSet gaps, Remarks remarks) {
    if (gaps.stream().filter(i -> steps[i] > 0).count() > Math.max(5, 0.05 * rows.length)) {
      remarks.warn(
          "uneven-times",
          table.file(),
          List.of(Remedy.IGNORE_TIMES.advice()),
          "the time in %s jumps at %d of %d rows, and each jump starts a segment.",
          axis.source(),
          gaps.cardinality(),
          rows.length);
    } else if (!gaps.isEmpty()) {
      remarks.note(
          table.file(),
          "the time in %s jumps at %s. Each jump starts a segment.",
          axis.source(),
          Phrases.rows(fileRows(rows, gaps)));
    }
  }

  /** In daily data without a single Saturday or Sunday, Monday follows Friday. */
  private static void skipWeekends(double[] times, int[] rows, double[] steps) {
    if (Arrays.stream(rows)
        .allMatch(row -> weekday(times[row]).compareTo(DayOfWeek.SATURDAY) < 0)) {
      for (int i = 1; i < rows.length; i++) {
        boolean toMonday =
            weekday(Math.max(times[rows[i]], times[rows[i - 1]])) == DayOfWeek.MONDAY;
        steps[i] =
            toMonday && Math.abs(steps[i] - 3 * TimePeriod.DAY) <= 3600 ? TimePeriod.DAY : steps[i];
      }
    }
  }

  private static DayOfWeek weekday(double seconds) {
    return TimePeriod.dateOf(seconds).getDayOfWeek();
  }

  /** Whether the uneven steps are only an even clock written with too few digits. */
  private static boolean isRounded(double[] steps, double resolution) {
    double mean = Arrays.stream(steps).filter(Double::isFinite).average().orElse(0);
    double drift = 0;
    double least = 0;
    double most = 0;
    for (double step : steps) {
      drift = Double.isNaN(step) ? 0 : drift + step - mean;
      least = Math.min(least, drift);
      most = Math.max(most, drift);
    }
    return steps.length >= 100 && most - least <= (mean < resolution ? 2 : 1.2) * resolution;
  }

  /** Refuses "long" tables, in which several series take turns at each time. */
  private static void requireOneSeries(Table table, TimeAxis axis, int[] rows, BitSet repeats) {
    for (int c = 0; c < table.columns().size(); c++) {
      Column column = table.columns().get(c);
      double[] values = column.values();
      if (column.kind() == Column.Kind.LABEL
          && column.labels().size() <= rows.length / 2
          && repeats.stream().allMatch(i -> values[rows[i]] != values[rows[i - 1]])) {
        throw Phrases.invalid(
            table.file(),
            "rows %d and %d have the same time in %s but differ in column %s, so several series"
                + " take turns. Give each channel its own column, or sort the rows by %s first.",
            rows[repeats.nextSetBit(0) - 1] + 1,
            rows[repeats.nextSetBit(0)] + 1,
            axis.source(),
            table.handle(c),
            table.handle(c));
      }
    }
  }

  private static BitSet fileRows(int[] rows, BitSet positions) {
    BitSet found = new BitSet();
    positions.stream().forEach(i -> found.set(rows[i]));
    return found;
  }
}
