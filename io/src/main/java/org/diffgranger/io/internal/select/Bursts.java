package org.diffgranger.io.internal.select;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An even sampling whose rows were stamped as they arrived: several at once, or early and late.
 * Such a clock strays from a straight line and comes back to it. After a true gap it never does.
 *
 * @param step the mean time between rows
 * @param period the usual time between bursts
 * @param gaps the positions of the steps over which rows were lost
 */
record Bursts(double step, double period, BitSet gaps) {
  private static final int FEWEST_BURSTS = 4;

  /** A late burst is a gap unless the clock is back on its line within this many more. */
  private static final int BURSTS_TO_CATCH_UP = 8;

  private static final int MOST_ROWS_TO_CATCH_UP = 4096;

  /** How far a device's clock may drift from the computer's, as a share of the time that passes. */
  private static final double DRIFT = 1e-3;

  /**
   * Explains uneven steps as bursts; null if the sampling itself is uneven.
   *
   * @param steps the time from each row's predecessor to it; NaN or negative where a segment starts
   */
  static @Nullable Bursts of(double[] steps) {
    double rough = roughStep(steps);
    int[] starts = IntStream.range(0, steps.length).filter(i -> steps[i] > rough).toArray();
    if (!(rough > 0) || starts.length < FEWEST_BURSTS) {
      return null;
    }
    double wait = Steps.usualOf(Arrays.stream(starts).mapToDouble(i -> steps[i]).toArray());
    BitSet late = new BitSet();
    Arrays.stream(starts).filter(i -> steps[i] > 1.75 * wait).forEach(late::set);
    double step = meanStep(steps, starts, late);
    BitSet gaps = new BitSet();
    for (int i = late.nextSetBit(0); i >= 0; i = late.nextSetBit(i + 1)) {
      double span = Math.max(BURSTS_TO_CATCH_UP * wait, 3 * steps[i]) / step;
      int reach = (int) Math.min(MOST_ROWS_TO_CATCH_UP, span);
      gaps.set(i, shift(steps, i, step, reach, gaps) > Math.max(wait / 2, 2 * step));
    }
    step = meanStep(steps, starts, gaps);
    boolean even =
        step > 0
            && gaps.cardinality() <= Math.max(starts.length / 30, Math.min(2, starts.length / 5))
            && staysOnLine(steps, step, gaps);
    return even ? new Bursts(step, wait, gaps) : null;
  }

  /** The median over long windows of their mean step, which a few gaps do not move. */
  private static double roughStep(double[] steps) {
    int window = Math.max(1, Math.min(steps.length / 5, 2048));
    double[] means = new double[steps.length / window];
    Arrays.setAll(
        means,
        w ->
            Arrays.stream(steps, w * window, (w + 1) * window)
                .filter(step -> step >= 0)
                .average()
                .orElse(0));
    return means.length == 0 ? 0 : Steps.usualOf(means);
  }

  /** Measures from the last row of one burst to that of the next, since those waited least. */
  private static double meanStep(double[] steps, int[] starts, BitSet leftOut) {
    double time = 0;
    long rows = 0;
    for (int k = 0; k + 1 < starts.length; k++) {
      var burst = Arrays.stream(steps, starts[k], starts[k + 1]).summaryStatistics();
      if (!leftOut.get(starts[k]) && burst.getMin() >= 0) {
        time += burst.getSum();
        rows += burst.getCount();
      }
    }
    return time / rows;
  }

  /** How much later the earliest stamps after a step are than those before it, against the line. */
  private static double shift(double[] steps, int at, double step, int reach, BitSet gaps) {
    double before = 0;
    double delay = 0;
    for (int i = at - 1; i > at - reach && i > 0 && steps[i] >= 0 && !gaps.get(i); i--) {
      delay -= steps[i] - step;
      before = Math.min(before, delay);
    }
    double after = Double.POSITIVE_INFINITY;
    delay = 0;
    for (int i = at; i <= at + reach && i < steps.length && steps[i] >= 0; i++) {
      delay += steps[i] - step;
      after = Math.min(after, delay);
    }
    return after - before;
  }

  private static boolean staysOnLine(double[] steps, double step, BitSet gaps) {
    double longest = 0;
    double widest = 0;
    double delay = 0;
    double least = 0;
    double most = 0;
    for (int i = 0; i < steps.length; i++) {
      if (steps[i] >= 0 && !gaps.get(i)) {
        longest = Math.max(longest, steps[i]);
        delay += steps[i] - step;
        least = Math.min(least, delay);
        most = Math.max(most, delay);
        widest = Math.max(widest, most - least);
      } else {
        delay = 0;
        least = 0;
        most = 0;
      }
    }
    return widest <= 2 * longest + DRIFT * step * steps.length;
  }
}
