package org.diffgranger.internal.fit;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import org.diffgranger.InvalidInputException;

/** Refuses, before anything is allocated, a problem whose matrices cannot fit in memory. */
public final class MemoryNeed {
  private static final double GIB = 1 << 30;

  /** Below this, asking the operating system would cost more than it could save. */
  private static final double TRIFLE = 0.25 * GIB;

  private MemoryNeed() {}

  /** For a whole fit, whose matrices are m × m and m × d. */
  static void require(int channels, int lags) {
    double m = (double) channels * lags;
    require(
        "A fit of " + channels + " channels at " + lags + (lags == 1 ? " lag" : " lags"),
        m * (10 * m + 6.0 * channels),
        m * (4 * m + 2.0 * channels));
  }

  /** The sizes count doubles on the Java heap and in native memory. */
  public static void require(String what, double onHeap, double offHeap) {
    double heap = Double.BYTES * onHeap;
    double total = heap + Double.BYTES * offHeap;
    if (total > TRIFLE
        && ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
        && total > system.getTotalMemorySize()) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s needs about %.1f GiB of memory, but this machine has %.1f GiB. Use fewer channels"
                  + " or lags.",
              what,
              total / GIB,
              system.getTotalMemorySize() / GIB));
    }
    long limit = Runtime.getRuntime().maxMemory();
    if (heap > limit) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s needs about %.2f GiB of Java heap, but the limit is %.2f GiB. Raise it with -Xmx,"
                  + " or use fewer channels or lags.",
              what,
              heap / GIB,
              limit / GIB));
    }
  }
}
