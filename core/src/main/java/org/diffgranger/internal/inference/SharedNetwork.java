package org.diffgranger.internal.inference;

import java.util.Arrays;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Sources;

/**
 * The ridge fit {@code M = (G + ρI)⁻¹B} of one network to both series, where {@code G = G1 + G2}
 * and {@code B = B1 + B2}.
 *
 * @param coefficients {@code Mᵀ}, with the own lags added back; d × m
 * @param explained each target's {@code B_jᵀM_j}
 * @param parameters the degrees of freedom that a target's fit takes: {@code m − ρ·tr (G + ρI)⁻¹}
 * @param exposure {@code tr G − ρ·parameters}
 * @param lagCovariances for each channel, the p × p block of {@code (G + ρI)⁻¹} on its lags
 */
record SharedNetwork(
    double[][] coefficients,
    double[] explained,
    double parameters,
    double exposure,
    double[][][] lagCovariances) {

  static SharedNetwork of(PairMoments moments, Contrast contrast, Workers workers) {
    int d = moments.channels();
    int m = moments.predictors();
    double[][] cross;
    double trace;
    double[][][] blocks;
    double[][] coefficients;
    try (NativeMatrix factor = Elementwise.copy(moments.first().gramMatrix());
        NativeMatrix solved = NativeMatrix.allocate(m, d);
        NativeMatrix second = NativeMatrix.allocate(m, d)) {
      contrast.ownLags().subtractFrom(moments.first(), solved);
      contrast.ownLags().subtractFrom(moments.second(), second);
      Elementwise.add(1, second, solved);
      cross = solved.toArray(workers);
      Elementwise.add(1, moments.second().gramMatrix(), factor);
      trace = Arrays.stream(Elementwise.diagonal(factor)).sum();
      Elementwise.addToDiagonal(contrast.rho(), factor);
      if (!Lapack.cholesky(factor)) {
        throw new IllegalStateException("A Gram matrix with a ridge is not positive definite.");
      }
      Blas.trsm(1, factor, Op.PLAIN, solved, workers);
      Blas.trsm(1, factor, Op.TRANSPOSED, solved, workers);
      coefficients = Dense.transpose(solved.toArray(workers));
      blocks = lagBlocksOfInverse(factor, d, workers);
    }
    double parameters = m;
    Sources sources = new Sources(d);
    for (int i = 0; i < m; i++) {
      int k = sources.lag(i) - 1;
      parameters -= contrast.rho() * blocks[sources.channel(i)][k][k];
    }
    double[] explained = new double[d];
    for (int j = 0; j < d; j++) {
      for (int i = 0; i < m; i++) {
        explained[j] += cross[i][j] * coefficients[j][i];
      }
      double[] own = contrast.ownLags().coefficients()[j];
      for (int k = 0; k < own.length; k++) {
        coefficients[j][sources.row(j, k + 1)] += own[k];
      }
    }
    return new SharedNetwork(
        coefficients, explained, parameters, trace - contrast.rho() * parameters, blocks);
  }

  /**
   * The mean square {@code τ²} of a target's shared coefficients, from the expectation of what they
   * explain: {@code τ²·exposure + σ²·parameters}.
   */
  double meanSquare(int target, double noise) {
    return (explained[target] - noise * parameters) / exposure;
  }

  private static double[][][] lagBlocksOfInverse(NativeMatrix factor, int d, Workers workers) {
    int m = factor.rows();
    try (NativeMatrix inverse = NativeMatrix.allocate(m, m)) {
      Elementwise.addToDiagonal(1, inverse);
      Blas.trsm(1, factor, Op.PLAIN, inverse, workers);
      double[][][] blocks = new double[d][m / d][m / d];
      Sources sources = new Sources(d);
      double[] row = new double[m];
      for (int i = 0; i < m; i++) {
        inverse.getRow(i, row, m);
        for (int a = 0; a <= i; a++) {
          int channel = sources.channel(a);
          double[] sums = blocks[channel][sources.lag(a) - 1];
          for (int l = 0; l < sums.length; l++) {
            sums[l] += row[a] * row[sources.row(channel, l + 1)];
          }
        }
      }
      return blocks;
    }
  }
}
