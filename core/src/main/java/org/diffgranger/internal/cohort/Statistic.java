package org.diffgranger.internal.cohort;

import org.apache.commons.math3.special.Beta;

/**
 * Hotelling's T², which in one dimension is the square of Student's t.
 *
 * @param degrees those of the covariance, ν
 * @param dimensions the number of values tested at once, p
 */
record Statistic(double squared, double degrees, int dimensions) {
  static final Statistic NOTHING = new Statistic(0, 1, 1);

  /** From {@code T²·(ν − p + 1)/(pν) ~ F(p, ν − p + 1)}. */
  double pValue() {
    return Beta.regularizedBeta(
        degrees / (degrees + squared), (degrees - dimensions + 1) / 2, dimensions / 2.0);
  }

  /**
   * Bartlett's transform, which is close to χ² whatever ν is. It lets tests with different degrees
   * of freedom compete for the largest statistic, and is never above T².
   */
  double chiSquared() {
    return (degrees - dimensions / 2.0) * Math.log1p(squared / degrees);
  }

  /**
   * Wilson and Hilferty's normal score of a χ². It lets tests of different dimensions compete too.
   */
  static double score(double chiSquared, int dimensions) {
    double variance = 2 / (9.0 * dimensions);
    return (Math.cbrt(chiSquared / dimensions) - 1 + variance) / Math.sqrt(variance);
  }
}
