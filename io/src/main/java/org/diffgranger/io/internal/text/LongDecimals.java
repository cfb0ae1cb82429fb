package org.diffgranger.io.internal.text;

import java.math.BigDecimal;

/**
 * Rounds decimals of 16 to 19 digits, as NumPy and pandas write them. The digits and the power of
 * ten are each held as a sum of two doubles, so their product is known to about 100 bits.
 */
final class LongDecimals {
  private static final int LARGEST_POWER = 64;

  /** Well above the relative error of the product. */
  private static final double DOUBT = 0x1p-95;

  private static final double[] HIGH = new double[2 * LARGEST_POWER + 1];
  private static final double[] LOW = new double[HIGH.length];

  static {
    for (int i = 0; i < HIGH.length; i++) {
      BigDecimal exact = BigDecimal.ONE.scaleByPowerOfTen(i - LARGEST_POWER);
      HIGH[i] = exact.doubleValue();
      LOW[i] = exact.subtract(new BigDecimal(HIGH[i])).doubleValue();
    }
  }

  private LongDecimals() {}

  /**
   * The double nearest to {@code digits · 10^power}, with {@code digits} unsigned. NaN if the power
   * is out of range, or the product is too near the middle between two doubles to tell.
   */
  static double toDouble(long digits, int power) {
    if (Math.abs(power) > LARGEST_POWER) {
      return Double.NaN;
    }
    double top = (double) (digits >>> 11) * 2048;
    double bottom = (double) (digits & 2047);
    double high = top + bottom;
    double low = bottom - (high - top);
    double scale = HIGH[power + LARGEST_POWER];
    double product = high * scale;
    double rest = Math.fma(high, scale, -product) + high * LOW[power + LARGEST_POWER] + low * scale;
    double above = product + (rest + DOUBT * product);
    return above == product + (rest - DOUBT * product) ? above : Double.NaN;
  }
}
