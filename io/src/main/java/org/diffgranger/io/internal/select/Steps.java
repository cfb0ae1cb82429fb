package org.diffgranger.io.internal.select;

import java.util.Arrays;

/** Tests on how a column moves from row to row, by which counters and clocks are recognised. */
final class Steps {
  private static final int ROWS_JUDGED = 2000;
  private static final int FIRST_ROWS = 64;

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

  /**
   * Whether the first rows both rise and fall by ever different amounts, as no clock or counter
   * does. This settles most channels at once.
   */
  static boolean wander(double[] values, int rows) {
    int[] changes = new int[2];
    double[] last = new double[2];
    for (int row = 1; row < Math.min(rows, FIRST_ROWS); row++) {
      double step = values[row] - values[row - 1];
      int way = step > 0 ? 1 : 0;
      if (Math.abs(step) > 0 && Math.abs(step / last[way] - 1) > 0.01) {
        changes[way]++;
        last[way] = step;
      }
    }
    return Math.min(changes[0], changes[1]) >= FIRST_ROWS / 8;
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

  /** The median step; NaN if there is none. */
  double usual() {
    return steps.length == 0 ? Double.NaN : usualOf(steps.clone());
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
    double usual = usual();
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

  /** Whether it moves, and all but never falls. */
  boolean onlyRises() {
    return count(1) >= 4 && count(-1) <= count(1) / 50;
  }

  /** Whether it stands almost still for several rows at a time, yet keeps to a straight line. */
  boolean risesInBursts() {
    if (steps.length < 100 || !onlyRises()) {
      return false;
    }
    Bursts bursts = Bursts.of(steps);
    if (bursts == null) {
      return false;
    }
    double[] jumps = Arrays.stream(steps).filter(step -> step > bursts.step()).toArray();
    return Arrays.stream(steps).filter(step -> step < bursts.step() / 10).count()
            >= 0.4 * steps.length
        && Arrays.stream(jumps).filter(jump -> Math.abs(jump / bursts.period() - 1) < 0.5).count()
            >= 0.8 * jumps.length;
  }

  /** Whether it climbs by ones and falls back by one and the same amount, time after time. */
  boolean cycles() {
    double fall = Arrays.stream(steps).min().orElse(0);
    long falls = Arrays.stream(steps).filter(step -> step == fall).count();
    long ones = Arrays.stream(steps).filter(step -> step == 1).count();
    return fall <= -2
        && falls >= 3
        && falls + ones >= 0.95 * (count(1) + count(-1))
        && ones >= -0.9 * fall * (falls - 1);
  }

  /** The share of steps that are too short or too long to be a rounding of the usual one. */
  static double unevenShare(double[] steps, double usual) {
    return (double)
            Arrays.stream(steps).filter(step -> step < usual / 1.5 || step > 1.5 * usual).count()
        / steps.length;
  }

  /** The lower median, so that it is a step which occurs. It sorts its argument. */
  static double usualOf(double[] values) {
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
