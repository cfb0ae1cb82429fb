package org.diffgranger.internal.series;

/** When two sampling rates count as one, so that a lag is the same time in both. */
public final class SamplingRates {
  /** Rates that were measured on a time column are not exact. */
  private static final double TOLERANCE = 0.015;

  /** Below a row in two weeks, steps differ as months do. */
  private static final double MONTHLY = 1 / (14 * 86_400.0);

  /** The logarithm of 31/28, rounded up. */
  private static final double CALENDAR_TOLERANCE = 0.11;

  private SamplingRates() {}

  public static boolean agree(double hertz, double other) {
    return Math.abs(Math.log(hertz / other))
        <= (Math.max(hertz, other) < MONTHLY ? CALENDAR_TOLERANCE : TOLERANCE);
  }
}
