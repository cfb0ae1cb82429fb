package org.diffgranger.internal.inference;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * One false discovery rate for two kinds of error: nothing changed, or it changed elsewhere. Each
 * claim gets its probability of being wrong, and the claims are reported in that order for as long
 * as the mean stays within the rate. Where no source is in doubt, this is Benjamini–Hochberg.
 */
final class ErrorBudget {
  /** A weight this close to 1 differs from it by rounding alone. */
  private static final double ROUNDING = 1e-14;

  private ErrorBudget() {}

  /**
   * {@code 1 − (1 − unchanged)·weight}, in a form that keeps a tiny {@code unchanged}. Claims often
   * share that, and rounding must not decide their order.
   */
  static double error(double unchanged, double weight) {
    return unchanged + (1 - weight > ROUNDING ? (1 - unchanged) * (1 - weight) : 0);
  }

  /**
   * The probability that nothing changed, for each of the smallest p-values of many tests.
   *
   * <p>{@code tests·p_(k)} is the number of false ones to expect among the first {@code k}, so its
   * slope in {@code k} is the local false discovery rate. Pooling adjacent violators makes that
   * slope rise, which is Grenander's estimator.
   */
  static double[] localRates(double[] pValues, double tests) {
    int[] order = rising(pValues);
    double[] sums = new double[order.length];
    int[] counts = new int[order.length];
    int pools = 0;
    for (int k = 0; k < order.length; k++) {
      sums[pools] = tests * (pValues[order[k]] - (k == 0 ? 0 : pValues[order[k - 1]]));
      counts[pools++] = 1;
      while (pools > 1
          && sums[pools - 2] / counts[pools - 2] > sums[pools - 1] / counts[pools - 1]) {
        pools--;
        sums[pools - 1] += sums[pools];
        counts[pools - 1] += counts[pools];
      }
    }
    double[] rates = new double[order.length];
    for (int pool = 0, k = 0; pool < pools; pool++) {
      for (int member = 0; member < counts[pool]; member++) {
        rates[order[k++]] = Math.min(1, sums[pool] / counts[pool]);
      }
    }
    return rates;
  }

  /** For each claim, the mean probability of error among those that are at least as safe. */
  static double[] qValues(double[] errors) {
    int[] order = rising(errors);
    double[] qValues = new double[errors.length];
    double sum = 0;
    for (int k = 0; k < order.length; k++) {
      sum += errors[order[k]];
      qValues[order[k]] = sum / (k + 1);
    }
    return qValues;
  }

  private static int[] rising(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> values[k]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
