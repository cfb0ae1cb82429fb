package org.diffgranger.internal.noise;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Beta;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.run.Workers;

/**
 * Hotelling's T² of each pair over its lags: for the mean of one sample, or for the difference of
 * two, with the covariance {@code S1/n1 + S2/n2}.
 */
final class Hotelling {
  /** The sums of this many pairs stay in the first-level cache. */
  private static final int PAIRS_PER_TASK = 128;

  /** A lag of which the earlier ones leave less than this share adds only rounding error. */
  private static final double DEPENDENT = 1e-10;

  private Hotelling() {}

  static double[] pValues(List<List<Asymmetry>> samples, Workers workers) {
    double shares = 0;
    double spread = 0;
    for (List<Asymmetry> sample : samples) {
      double n = sample.size();
      shares += 1 / n;
      spread += 1 / (n * n * (n - 1));
    }
    double degrees = shares * shares / spread;
    Asymmetry any = samples.get(0).get(0);
    int lags = any.lags();
    double[] pValues = new double[any.pairs()];
    workers
        .sizedFor(2000.0 * pValues.length)
        .forEachRange(
            pValues.length,
            PAIRS_PER_TASK,
            (from, to) -> {
              double[][] contrast = new double[lags][to - from];
              double[][][] covariance = new double[lags][lags][to - from];
              for (int s = 0; s < samples.size(); s++) {
                add(samples.get(s), s == 0 ? 1 : -1, from, contrast, covariance);
              }
              for (int pair = from; pair < to; pair++) {
                double t2 = squaredDistance(contrast, covariance, pair - from);
                pValues[pair] =
                    Beta.regularizedBeta(
                        degrees / (degrees + t2), (degrees - lags + 1) / 2, lags / 2.0);
              }
            });
    return pValues;
  }

  /** Adds a sample's mean, and the lower triangle of that mean's covariance. */
  private static void add(
      List<Asymmetry> sample, int sign, int from, double[][] contrast, double[][][] covariance) {
    int lags = contrast.length;
    int width = contrast[0].length;
    double n = sample.size();
    double[][] mean = new double[lags][width];
    for (Asymmetry each : sample) {
      for (int k = 0; k < lags; k++) {
        double[] values = each.byLag()[k];
        for (int e = 0; e < width; e++) {
          mean[k][e] += values[from + e];
        }
      }
    }
    for (int k = 0; k < lags; k++) {
      for (int e = 0; e < width; e++) {
        mean[k][e] /= n;
        contrast[k][e] += sign * mean[k][e];
      }
    }
    double[][] centred = new double[lags][];
    double weight = 1 / (n * (n - 1));
    for (Asymmetry each : sample) {
      for (int k = 0; k < lags; k++) {
        centred[k] = Arrays.copyOfRange(each.byLag()[k], from, from + width);
        Kernels.PLAIN.axpy(-1, mean[k], centred[k], 0, width);
        for (int l = 0; l <= k; l++) {
          addProducts(weight, centred[k], centred[l], covariance[k][l]);
        }
      }
    }
  }

  private static void addProducts(double weight, double[] a, double[] b, double[] sums) {
    for (int e = 0; e < sums.length; e++) {
      sums[e] += weight * a[e] * b[e];
    }
  }

  /** {@code cᵀV⁻¹c} by elimination, which overwrites that pair's entries. */
  private static double squaredDistance(double[][] c, double[][][] v, int e) {
    double[] variance = new double[c.length];
    Arrays.setAll(variance, k -> v[k][k][e]);
    double distance = 0;
    for (int k = 0; k < c.length; k++) {
      double pivot = v[k][k][e];
      if (pivot > DEPENDENT * variance[k]) {
        distance += c[k][e] * c[k][e] / pivot;
        for (int l = k + 1; l < c.length; l++) {
          double factor = v[l][k][e] / pivot;
          c[l][e] -= factor * c[k][e];
          for (int m = k + 1; m <= l; m++) {
            v[l][m][e] -= factor * v[m][k][e];
          }
        }
      }
    }
    return distance;
  }
}
