package org.diffgranger.io.internal.select;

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
}
