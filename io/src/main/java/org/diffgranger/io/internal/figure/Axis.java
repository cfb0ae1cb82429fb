package org.diffgranger.io.internal.figure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Maps the values from {@code low} to {@code high} onto the pixels from {@code start} to {@code
 * end}.
 */
record Axis(double low, double high, boolean logarithmic, double start, double end) {
  /** Spans the values. A single value stands in the middle. */
  static Axis over(List<Double> values, boolean logarithmic, double start, double end) {
    DoubleSummaryStatistics range = values.stream().mapToDouble(v -> v).summaryStatistics();
    double low = values.isEmpty() ? 1 : range.getMin();
    double high = values.isEmpty() ? 1 : range.getMax();
    if (high - low > 1e-9 * Math.max(Math.abs(low), Math.abs(high))) {
      return new Axis(low, high, logarithmic, start, end);
    }
    double reach = Math.max(1, Math.abs(low) / 10);
    return logarithmic
        ? new Axis(low / 2, low * 2, true, start, end)
        : new Axis(low - reach, low + reach, false, start, end);
  }

  double pixel(double value) {
    double share =
        logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    return start + share * (end - start);
  }

  /** Round values within the range, no closer together than {@code leastStep}. */
  List<BigDecimal> ticks(double leastStep) {
    List<BigDecimal> ticks = new ArrayList<>();
    if (logarithmic && high / low > 6) {
      int first = (int) Math.floor(Math.log10(low));
      int decades = (int) Math.ceil(Math.log10(high)) - first;
      for (int power = first; power <= first + decades; power += 1 + decades / 8) {
        for (int digit : high / low > 300 ? new int[] {1} : new int[] {1, 2, 5}) {
          ticks.add(BigDecimal.valueOf(digit, -power));
        }
      }
    } else {
      double rough = Math.max(leastStep, (high - low) / 6);
      int power = (int) Math.floor(Math.log10(rough));
      double leading = rough / Math.pow(10, power);
      BigDecimal step =
          BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -power);
      long first = (long) Math.floor(low / step.doubleValue());
      for (int i = 0; i < 9; i++) {
        ticks.add(step.multiply(BigDecimal.valueOf(first + i)));
      }
    }
    ticks.removeIf(tick -> tick.doubleValue() < low || tick.doubleValue() > high);
    return ticks;
  }

  static String label(BigDecimal tick) {
    BigDecimal value = tick.stripTrailingZeros();
    String plain = value.toPlainString();
    return plain.length() <= 8 ? plain : value.toString().replace("E+", "e").replace('E', 'e');
  }
}
