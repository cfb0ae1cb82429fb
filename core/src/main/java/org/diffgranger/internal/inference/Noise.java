package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.Optional;
import org.diffgranger.internal.contrast.RidgePrior;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;

/**
 * The noise variance of each target in one series. The ridge prior's estimate works with any number
 * of rows, but takes part of an unusually large column of {@code A} for noise, which hides the
 * changes on a hub. So least squares is used where it leaves half of the rows free.
 *
 * @param degrees the degrees of freedom of each variance
 * @param network the least-squares coefficients of each target, as rows, if the rows are ample
 */
record Noise(double[] variances, double degrees, Optional<double[][]> network) {
  /** From this many rows for each predictor, least squares leaves about the true residuals. */
  private static final int AMPLE_ROWS = 10;

  /** Added to the diagonal, as a share of it, for channels that depend on each other. */
  private static final double JITTER = 1e-10;

  /** Rounding error is no evidence, so a variance is at least this share of the prior's. */
  private static final double FLOOR = 1e-4;

  static Noise of(SeriesMoments series, RidgePrior prior, Workers workers) {
    int m = series.predictors();
    // The mean takes one degree of freedom.
    Noise fromPrior = new Noise(prior.variances(), series.rows() - 1.0, Optional.empty());
    int free = series.rows() - m - 1;
    if (free < m || free < 2) {
      return fromPrior;
    }
    try (NativeMatrix factor = Elementwise.copy(series.gramMatrix());
        NativeMatrix solved = Elementwise.copy(series.crossMatrix())) {
      for (int i = 0; i < m; i++) {
        factor.set(i, i, factor.get(i, i) * (1 + JITTER));
      }
      if (!Lapack.cholesky(factor)) {
        return fromPrior;
      }
      Blas.trsm(1, factor, Op.PLAIN, solved, workers);
      double[] explained = new double[series.channels()];
      Elementwise.addSquares(solved, explained);
      double[] variances = new double[explained.length];
      Arrays.setAll(
          variances,
          j -> Math.max((series.squares()[j] - explained[j]) / free, FLOOR * prior.variances()[j]));
      if (series.rows() < (long) AMPLE_ROWS * m) {
        return new Noise(variances, free, Optional.empty());
      }
      Blas.trsm(1, factor, Op.TRANSPOSED, solved, workers);
      return new Noise(variances, free, Optional.of(Dense.transpose(solved.toArray(workers))));
    }
  }
}
