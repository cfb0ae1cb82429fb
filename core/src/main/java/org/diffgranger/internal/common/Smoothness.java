package org.diffgranger.internal.common;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Tells along which axis of a matrix time runs: neighbours in time are alike. */
public final class Smoothness {
  /** Too few rows for a fit, but a usual number of channels. */
  public static final int FEW_ROWS = 20;

  /** The mean over this many is steady, and the cost stays small. */
  private static final int LINES_JUDGED = 200;

  private Smoothness() {}

  /** The correlation of neighbours in a row or column, averaged over the first of {@code count}. */
  public static double of(int count, IntFunction<double[]> line) {
    int lines = Math.min(LINES_JUDGED, count);
    double total = 0;
    for (int index = 0; index < lines; index++) {
      double[] values = Arrays.stream(line.apply(index)).filter(Double::isFinite).toArray();
      double mean = Arrays.stream(values).average().orElse(0);
      double steps = 0;
      double squares = 0;
      for (int i = 0; i < values.length; i++) {
        steps += i == 0 ? 0 : (values[i] - values[i - 1]) * (values[i] - values[i - 1]);
        squares += (values[i] - mean) * (values[i] - mean);
      }
      total += squares > 0 ? steps / (2 * squares) : 1;
    }
    return 1 - total / lines;
  }
}
