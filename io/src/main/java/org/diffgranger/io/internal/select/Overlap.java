package org.diffgranger.io.internal.select;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Description.Trial;
import org.diffgranger.io.internal.table.Stored;

/**
 * Puts trials back in the recording that they were cut from, so that a row which several hold
 * counts once. Their origins say where they lie; without those, the samples of successive trials
 * do.
 */
final class Overlap {
  /** The channels that are compared. Each is read whole. */
  private static final int PROBES = 6;

  /** So many varied steps from row to row do not agree by chance, even in small whole numbers. */
  private static final int FEWEST_STEPS = 12;

  /**
   * Steps agree if they differ by this share of the usual one, which allows for single precision.
   */
  private static final double ROUNDING = 1e-3;

  /**
   * Shared rows that were detrended or filtered trial by trial still have steps that differ by less
   * than this share of their squares. Unrelated rows give 1.
   */
  private static final double MOST_MISFIT = 0.3;

  private final List<Trial> trials;
  private final int[] starts;
  private final double[][] probes;
  private final double[] tolerances;

  /** Each trial's first place in the restored recording. A gap parts trials that share no row. */
  private final int[] places;

  /** Trials with one number agree in their shared rows, and were not shifted by a baseline. */
  private final int[] pieces;

  private int length;
  private boolean found;

  /** {@code columns} are channels of the recording. */
  Overlap(Recording recording, List<Column> columns) {
    trials = recording.trials().all();
    starts = trials.stream().mapToInt(Trial::start).toArray();
    places = new int[trials.size()];
    pieces = new int[trials.size()];
    int count = trials.isEmpty() ? 0 : Math.min(PROBES, columns.size());
    int rows = trials.isEmpty() ? 0 : recording.table().rows();
    double[][] values = new double[count][rows];
    Stored.read(
        IntStream.range(0, count).mapToObj(k -> columns.get(k * columns.size() / count)).toList(),
        IntStream.range(0, rows).toArray(),
        (k, position, stretch) ->
            System.arraycopy(stretch, 0, values[k], position, stretch.length));
    probes = Arrays.stream(values).filter(x -> usualStep(x) > 0).toArray(double[][]::new);
    tolerances = Arrays.stream(probes).mapToDouble(x -> ROUNDING * usualStep(x)).toArray();
    // Origins mean nothing once trials of several recordings have been appended.
    if (!(trials.stream().allMatch(trial -> Double.isFinite(trial.origin()))
        && layOut(true)
        && found)) {
      layOut(false);
    }
  }

  /** The median size of the first steps that are not zero. */
  private static double usualStep(double[] x) {
    double[] steps =
        IntStream.range(1, x.length)
            .mapToDouble(i -> Math.abs(x[i] - x[i - 1]))
            .filter(step -> step > 0)
            .limit(1000)
            .sorted()
            .toArray();
    return steps.length == 0 ? 0 : steps[steps.length / 2];
  }

  /** Returns false if the samples contradict the origins. */
  private boolean layOut(boolean byOrigin) {
    int[] sequence =
        IntStream.range(0, trials.size())
            .boxed()
            .sorted(Comparator.comparingDouble(t -> byOrigin ? trials.get(t).origin() : 0))
            .mapToInt(t -> t)
            .toArray();
    length = 0;
    found = false;
    int last = -1;
    for (int t : sequence) {
      Trial next = trials.get(t);
      places[t] = length + 1;
      pieces[t] = t;
      if (last >= 0) {
        Trial before = trials.get(last);
        int shift =
            byOrigin
                ? (int) Math.min(before.rows(), Math.rint(next.origin() - before.origin()))
                : search(before, next);
        int shared = Math.min(before.rows() - shift, next.rows());
        if (shared > 0) {
          if (byOrigin && !resemble(before.start() + shift, next.start(), shared)) {
            return false;
          }
          found = true;
          places[t] = places[last] + shift;
          pieces[t] = areEqual(before.start() + shift, next.start(), shared) ? pieces[last] : t;
        }
      }
      if (places[t] + next.rows() >= length) {
        length = places[t] + next.rows();
        last = t;
      }
    }
    return true;
  }

  /** The row of one trial from which the next repeats it, or else its length. */
  private int search(Trial before, Trial next) {
    for (int shift = 1; shift < before.rows(); shift++) {
      if (repeats(
          before.start() + shift, next.start(), Math.min(before.rows() - shift, next.rows()))) {
        return shift;
      }
    }
    return before.rows();
  }

  /** Steps are compared, since a baseline may have been taken off each trial. */
  private boolean repeats(int one, int other, int rows) {
    int varied = 0;
    for (int i = 1; i < rows; i++) {
      for (int k = 0; k < probes.length; k++) {
        double step = step(k, other + i);
        if (Math.abs(step(k, one + i) - step) > tolerances[k]) {
          return false;
        }
        varied += i > 1 && Math.abs(step - step(k, other + i - 1)) > 10 * tolerances[k] ? 1 : 0;
      }
      if (varied == 0 && i > FEWEST_STEPS) {
        return false;
      }
    }
    return varied >= FEWEST_STEPS;
  }

  private boolean resemble(int one, int other, int rows) {
    double misfit = 0;
    double size = 0;
    for (int k = 0; k < probes.length; k++) {
      for (int i = 1; i < rows; i++) {
        double a = step(k, one + i) / tolerances[k];
        double b = step(k, other + i) / tolerances[k];
        if (!Double.isNaN(a + b)) {
          misfit += (a - b) * (a - b);
          size += a * a + b * b;
        }
      }
    }
    return misfit <= MOST_MISFIT * size;
  }

  private boolean areEqual(int one, int other, int rows) {
    return IntStream.range(0, probes.length)
        .allMatch(
            k ->
                IntStream.range(0, rows)
                    .noneMatch(
                        i -> Math.abs(probes[k][one + i] - probes[k][other + i]) > tolerances[k]));
  }

  private double step(int probe, int row) {
    return probes[probe][row] - probes[probe][row - 1];
  }

  /** The places of these rows in the restored recording; none if no trials overlap. */
  BitSet places(Rows rows) {
    BitSet taken = new BitSet();
    if (found) {
      Arrays.stream(rows.indices()).map(this::place).forEach(taken::set);
    }
    return taken;
  }

  /** One of these rows for each place that is not {@code barred}, in the order of the places. */
  Rows joined(Rows rows, BitSet barred) {
    if (!found) {
      return rows;
    }
    int[] at = new int[length];
    Arrays.fill(at, -1);
    BitSet gaps = new BitSet();
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.indices()[i];
      int place = place(row);
      if (!barred.get(place) && (at[place] < 0 || places[trial(row)] < places[trial(at[place])])) {
        at[place] = row;
        gaps.set(
            place,
            rows.starts().get(i)
                && i > 0
                && rows.indices()[i - 1] == row - 1
                && row != starts[trial(row)]);
      }
    }
    int[] kept = Arrays.stream(at).filter(row -> row >= 0).toArray();
    BitSet keptStarts = new BitSet();
    for (int i = 0; i < kept.length; i++) {
      int place = place(kept[i]);
      keptStarts.set(
          i,
          at[place - 1] < 0
              || gaps.get(place)
              || pieces[trial(at[place - 1])] != pieces[trial(kept[i])]);
    }
    return new Rows(kept, keptStarts);
  }

  private int place(int row) {
    return places[trial(row)] + row - starts[trial(row)];
  }

  private int trial(int row) {
    int index = Arrays.binarySearch(starts, row);
    return index >= 0 ? index : -index - 2;
  }
}
