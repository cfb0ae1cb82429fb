package org.diffgranger.internal.inference;

import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;

/**
 * The covariance of one target's {@code U[:,j]}: {@code meanNoise·H + noiseGap·J + excess·KKᵀ}.
 *
 * <p>The first two terms are the contrast's {@code C_j}. The ridge leaks {@code ρK·M_j} into {@code
 * U[:,j]}, and {@code C_j} allows for coefficients of mean square {@code σ²/ρ}. The last term is
 * for a target whose shared coefficients are larger than that.
 *
 * @param leak {@code KKᵀ}, which is read only if there is an excess
 */
record ContrastCovariance(
    Contrast contrast, double[][] leak, double meanNoise, double noiseGap, double excess) {

  /** One for each target. */
  static List<ContrastCovariance> of(
      Contrast contrast, Noise first, Noise second, SharedNetwork shared, Workers workers) {
    double[][] leak = leak(contrast, workers);
    double rho = contrast.rho();
    return IntStream.range(0, contrast.channels())
        .mapToObj(
            j -> {
              double mean = (first.variances()[j] + second.variances()[j]) / 2;
              double gap = first.variances()[j] - second.variances()[j];
              double excess = rho * Math.max(0, rho * shared.meanSquare(j, mean) - mean);
              return new ContrastCovariance(contrast, leak, mean, gap, excess);
            })
        .toList();
  }

  /** The contrast's own {@code C_j}, on which the estimators are tuned. */
  static ContrastCovariance ofPrior(Contrast contrast, int j) {
    double first = contrast.firstPrior().variances()[j];
    double second = contrast.secondPrior().variances()[j];
    return new ContrastCovariance(
        contrast, new double[0][], (first + second) / 2, first - second, 0);
  }

  double diagonal(int i) {
    return meanNoise * contrast.h()[i][i]
        + noiseGap * contrast.imbalance()[i][i]
        + (excess > 0 ? excess * leak[i][i] : 0);
  }

  /** The product with a vector that has the first of {@code values} at {@code sources}. */
  double[] times(int[] sources, double[] values) {
    double[] product = new double[contrast.predictors()];
    add(meanNoise, contrast.h(), sources, values, product);
    add(noiseGap, contrast.imbalance(), sources, values, product);
    if (excess > 0) {
      add(excess, leak, sources, values, product);
    }
    return product;
  }

  /** The entries of that product at the same sources, which is far less work. */
  double[] timesAmong(int[] sources, double[] values) {
    double[] product = new double[contrast.predictors()];
    for (int source : sources) {
      double[] h = contrast.h()[source];
      double[] imbalance = contrast.imbalance()[source];
      double sum = 0;
      for (int e = 0; e < sources.length; e++) {
        int i = sources[e];
        double leaked = excess > 0 ? excess * leak[source][i] : 0;
        sum += (meanNoise * h[i] + noiseGap * imbalance[i] + leaked) * values[e];
      }
      product[source] = sum;
    }
    return product;
  }

  private static void add(
      double factor, double[][] matrix, int[] sources, double[] values, double[] sum) {
    double[] weights = new double[sources.length];
    for (int e = 0; e < weights.length; e++) {
      weights[e] = factor * values[e];
    }
    Kernels.ACTIVE.addRows(matrix, sources, weights, 0, sources.length, sum);
  }

  private static double[][] leak(Contrast contrast, Workers workers) {
    int m = contrast.predictors();
    try (NativeMatrix kTransposed = NativeMatrix.of(contrast.kTransposed());
        NativeMatrix product = NativeMatrix.allocate(m, m)) {
      Blas.syrk(1, kTransposed, Op.TRANSPOSED, 0, product, workers);
      return product.toSymmetricArray(workers);
    }
  }
}
