package org.diffgranger.io.internal.select;

import java.util.Arrays;

/** Tests on how a column moves from row to row, by which counters and clocks are recognised. */
final class Steps {
  private static final int ROWS_JUDGED = 2000;

  /** The differences between the first known values of the column. */
  private final double[] steps;

  Steps(double[] values, int rows) {
    double[] found = new double[Math.min(rows, ROWS_JUDGED)];
    int count = 0;
    double previous = Double.NaN;
    for (int row = 0; row < rows && count < found.length; row++) {
      if (!Double.isNaN(values[row])) {
        if (!Double.isNaN(previous)) {
          found[count++] = values[row] - previous;
        }
        previous = values[row];
      }
    }
    steps = Arrays.copyOf(found, count);
  }

  /** The share of steps that are not zero. */
  double moving() {
    return (double) (count(1) + count(-1)) / Math.max(1, steps.length);
  }

  /** Whether it goes one way, apart from restarts. */
  boolean isOrdered() {
    int up = count(1);
    int down = count(-1);
    return Math.min(up, down) <= 0.25 * Math.max(up, down);
  }

  boolean falls() {
    return count(-1) > count(1);
  }

  /** Whether nearly all steps are one and the same, which no measured signal's are. */
  boolean isEven(int fewestSteps) {
    int forward = Math.max(count(1), count(-1));
    if (steps.length < fewestSteps || forward < 0.9 * steps.length) {
      return false;
    }
    double usual = median(steps.clone());
    if (Arrays.stream(steps)
            .filter(step -> Math.abs(step - usual) <= 1e-4 * Math.abs(usual))
            .count()
        >= 0.9 * steps.length) {
      return true;
    }
    // A rounded or jittery clock has uneven steps, but never strays a whole one from its line.
    double mean = Arrays.stream(steps).sum() / steps.length;
    double drift = 0;
    for (double step : steps) {
      drift += step - mean;
      if (Math.abs(drift) > Math.abs(mean)) {
        return false;
      }
    }
    return steps.length >= 30;
  }

  /** Sorts its argument. */
  static double median(double[] values) {
    Arrays.sort(values);
    return values[(values.length - 1) / 2];
  }

  private int count(int sign) {
    int count = 0;
    for (double step : steps) {
      count += step * sign > 0 ? 1 : 0;
    }
    return count;
  }
}
