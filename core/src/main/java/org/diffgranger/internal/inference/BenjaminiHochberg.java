package org.diffgranger.internal.inference;

import java.util.Arrays;

/** The adjustment of Benjamini and Hochberg (1995). */
public final class BenjaminiHochberg {
  private BenjaminiHochberg() {}

  /**
   * The lowest false discovery rate at which each test is rejected: for the p-value of rank {@code
   * k}, the least {@code tests·p_(l)/l} over {@code l ≥ k}.
   *
   * @param tests how many tests there are. Those without a p-value here count as never rejected
   */
  public static double[] qValues(double[] pValues, double tests) {
    double[] sorted = pValues.clone();
    Arrays.sort(sorted);
    double[] adjusted = new double[sorted.length];
    double least = 1;
    for (int rank = sorted.length; rank >= 1; rank--) {
      least = Math.min(least, tests * sorted[rank - 1] / rank);
      adjusted[rank - 1] = least;
    }
    return Arrays.stream(pValues).map(p -> adjusted[Arrays.binarySearch(sorted, p)]).toArray();
  }
}
