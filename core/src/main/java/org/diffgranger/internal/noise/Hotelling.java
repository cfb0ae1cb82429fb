package org.diffgranger.internal.noise;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Beta;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.run.Workers;

/**
 * Hotelling's T² of each pair over its lags, for the difference of two samples' means. Its
 * covariance is {@code S1/n1 + S2/n2}, and the traces of those two terms give Welch's degrees of
 * freedom: one side's blocks can be far shorter or noisier than the other's.
 */
public final class Hotelling {
  /** The sums of this many pairs stay in the first-level cache. */
  private static final int PAIRS_PER_TASK = 128;

  /** A lag of which the earlier ones leave less than this share adds only rounding error. */
  private static final double DEPENDENT = 1e-10;

  private Hotelling() {}

  public static double[] pValues(List<Asymmetry> first, List<Asymmetry> second, Workers workers) {
    Asymmetry any = first.get(0);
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
              double[] one = add(first, 1, from, contrast, covariance);
              double[] both = add(second, -1, from, contrast, covariance);
              for (int pair = from; pair < to; pair++) {
                double share = one[pair - from] / (both[pair - from] + Double.MIN_NORMAL);
                double degrees =
                    1
                        / (share * share / (first.size() - 1)
                            + (1 - share) * (1 - share) / (second.size() - 1));
                double t2 = squaredDistance(contrast, covariance, pair - from);
                pValues[pair] =
                    Beta.regularizedBeta(
                        degrees / (degrees + t2), (degrees - lags + 1) / 2, lags / 2.0);
              }
            });
    return pValues;
  }

  /**
   * Adds a sample's mean, and the lower triangle of that mean's covariance. Returns the traces so
   * far.
   */
  private static double[] add(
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
    double[] traces = new double[width];
    for (int k = 0; k < lags; k++) {
      Kernels.PLAIN.axpy(1, covariance[k][k], traces, 0, width);
    }
    return traces;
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
