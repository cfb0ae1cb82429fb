package org.diffgranger.internal.fit;

import static java.math.RoundingMode.DOWN;
import static java.math.RoundingMode.UP;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.diffgranger.InvalidInputException;

/** Refuses, before anything is allocated, a problem whose matrices cannot fit in memory. */
public final class MemoryNeed {
  private static final double MIB = 1 << 20;
  private static final double GIB = 1 << 30;

  /** Below this, asking the operating system would cost more than it could save. */
  private static final double TRIFLE = 0.25 * GIB;

  private MemoryNeed() {}

  /** For a whole fit, whose matrices are m × m and m × d. */
  static void require(int channels, int lags) {
    double m = (double) channels * lags;
    require(
        "A fit of " + channels + " channels at " + lags + (lags == 1 ? " lag" : " lags"),
        m * (8 * m + 5.0 * channels),
        m * (10 * m + 6.0 * channels));
  }

  /** The tests also keep several numbers for each of the m·d edges. */
  static void requireForTests(int d, int lags) {
    require(d, lags);
    double m = (double) d * lags;
    require(
        "Testing the edges of " + d + " channels", m * (9 * m + 16.0 * d), m * (4 * m + 4.0 * d));
  }

  /** The sizes count doubles on the Java heap and in native memory. */
  public static void require(String what, double onHeap, double offHeap) {
    double heap = Double.BYTES * onHeap;
    double total = heap + Double.BYTES * offHeap;
    if (total > TRIFLE
        && ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
        && total > system.getTotalMemorySize()) {
      throw new InvalidInputException(
          "%s needs about %s of memory, but this machine has %s. Use fewer channels or lags."
              .formatted(what, size(total, UP), size(system.getTotalMemorySize(), DOWN)));
    }
    long limit = Runtime.getRuntime().maxMemory();
    if (heap > limit) {
      throw new InvalidInputException(
          ("%s needs about %s of Java heap, but the limit is %s. Raise it with -Xmx, or use fewer"
                  + " channels or lags.")
              .formatted(what, size(heap, UP), size(limit, DOWN)));
    }
  }

  /** A need is rounded up and a limit down, so that the two never read the same. */
  private static String size(double bytes, RoundingMode rounding) {
    return bytes < GIB
        ? BigDecimal.valueOf(bytes / MIB).setScale(0, rounding) + " MiB"
        : BigDecimal.valueOf(bytes / GIB).setScale(1, rounding) + " GiB";
  }
}
