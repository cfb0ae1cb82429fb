package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import org.diffgranger.internal.linalg.Dense;

/**
 * The data of the problem, in the solver's units. The Hessian multiplies entries of Σ1 by entries
 * of Σ2, which would underflow or overflow in extreme units. There each matrix, and the linear
 * term, is divided by a power of two, which is exact. The rest of this package sees only the
 * results.
 *
 * @param firstWeight the linear term is {@code secondWeight·second − firstWeight·first}
 * @param nuMax the largest entry of the linear term: the smallest ν at which the solution is zero
 * @param nuUnit the caller's ν for a ν of 1
 * @param estimateUnit the caller's Δ_Ω for an entry of 1
 */
record Covariances(
    double[][] first,
    double[][] second,
    double[] firstDiagonal,
    double[] secondDiagonal,
    double firstWeight,
    double secondWeight,
    double nuMax,
    double nuUnit,
    double estimateUnit) {
  /** Variances within this power of two of 1 need no scaled copy. */
  private static final int ORDINARY = 32;

  static Covariances of(double[][] sigma1, double[][] sigma2) {
    double firstUnit = unit(sigma1);
    double secondUnit = unit(sigma2);
    double[][] first = firstUnit == 1 ? sigma1 : Dense.scaled(1 / firstUnit, sigma1);
    double[][] second = secondUnit == 1 ? sigma2 : Dense.scaled(1 / secondUnit, sigma2);
    double nuUnit = Math.max(firstUnit, secondUnit);
    return new Covariances(
        first,
        second,
        diagonal(first),
        diagonal(second),
        firstUnit / nuUnit,
        secondUnit / nuUnit,
        nuMax(sigma1, sigma2) / nuUnit,
        nuUnit,
        1 / Math.min(firstUnit, secondUnit));
  }

  /** {@code ‖Σ2 − Σ1‖max}. */
  static double nuMax(double[][] sigma1, double[][] sigma2) {
    double nuMax = 0;
    for (int i = 0; i < sigma1.length; i++) {
      nuMax = largestDifference(sigma1[i], sigma2[i], i + 1, nuMax);
    }
    return nuMax;
  }

  int order() {
    return first.length;
  }

  /** The largest entry of {@code first}. */
  double firstScale() {
    return largest(firstDiagonal);
  }

  /** The largest entry of {@code second}. */
  double secondScale() {
    return largest(secondDiagonal);
  }

  /**
   * The linear term, {@code Σ2 − Σ1}. The paper's equations (6) and (7) print the opposite sign,
   * which estimates {@code −Δ_Ω} and breaks stage 2.
   */
  double difference(int i, int j) {
    return secondWeight * second[i][j] - firstWeight * first[i][j];
  }

  /** The diagonal of the Hessian, the paper's equation (8), at the variable for entry (i, j). */
  double curvature(int i, int j) {
    return (firstDiagonal[i] * secondDiagonal[j]
            + firstDiagonal[j] * secondDiagonal[i]
            + 2 * first[i][j] * second[i][j])
        / 4;
  }

  private static double largestDifference(double[] a, double[] b, int count, double floor) {
    double largest = floor;
    for (int j = 0; j < count; j++) {
      if (Math.abs(b[j] - a[j]) > largest) {
        largest = Math.abs(b[j] - a[j]);
      }
    }
    return largest;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  private static double unit(double[][] sigma) {
    int exponent = Math.getExponent(largest(diagonal(sigma)));
    return Math.abs(exponent) <= ORDINARY ? 1 : Math.scalb(1.0, exponent);
  }

  private static double[] diagonal(double[][] a) {
    double[] diagonal = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      diagonal[i] = a[i][i];
    }
    return diagonal;
  }
}
