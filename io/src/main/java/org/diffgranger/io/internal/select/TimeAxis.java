package org.diffgranger.io.internal.select;

import java.util.Arrays;

/**
 * The time of each row.
 *
 * @param source the columns that it comes from, for messages
 * @param times NaN where it is missing; the array may be longer than the table
 * @param scale what the numbers mean
 */
record TimeAxis(String source, double[] times, Scale scale) {
  enum Scale {
    /** Seconds since 1970. */
    DATE,
    /** Seconds since midnight. */
    CLOCK,
    SECONDS,
    /** A time without a stated unit, which a range takes to be seconds. */
    UNSTATED,
    /** Row numbers and the like. */
    COUNT
  }

  /** The times that a sampling rate gives to these of a table's {@code count} rows, in order. */
  static TimeAxis atRate(int[] rows, int count, double hertz) {
    double[] seconds = new double[count];
    Arrays.fill(seconds, Double.NaN);
    for (int i = 0; i < rows.length; i++) {
      seconds[rows[i]] = i / hertz;
    }
    return new TimeAxis("the sampling rate", seconds, Scale.SECONDS);
  }

  /** Seconds count from the first of a table's rows, unless a column gives them. */
  double origin(int rows) {
    return scale == Scale.DATE || scale == Scale.CLOCK
        ? Arrays.stream(times, 0, rows).filter(Double::isFinite).min().orElse(0)
        : 0;
  }
}
