package org.diffgranger.internal.inference;

import java.util.Arrays;
import org.diffgranger.internal.contrast.RidgePrior;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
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
 */
record Noise(double[] variances, double degrees) {
  /** Added to the diagonal, as a share of it, for channels that depend on each other. */
  private static final double JITTER = 1e-10;

  /** Rounding error is no evidence, so a variance is at least this share of the prior's. */
  private static final double FLOOR = 1e-4;

  static Noise of(SeriesMoments series, RidgePrior prior, Workers workers) {
    int m = series.predictors();
    // The mean takes one degree of freedom.
    Noise fromPrior = new Noise(prior.variances(), series.rows() - 1.0);
    int free = series.rows() - m - 1;
    if (free < m || free < 2) {
      return fromPrior;
    }
    try (NativeMatrix factor = NativeMatrix.allocate(m, m);
        NativeMatrix explained = NativeMatrix.of(series.cross())) {
      for (int i = 0; i < m; i++) {
        double[] row = series.gram()[i].clone();
        row[i] *= 1 + JITTER;
        factor.putRow(i, row);
      }
      if (!Lapack.cholesky(factor)) {
        return fromPrior;
      }
      Blas.trsm(1, factor, Op.PLAIN, explained, workers);
      double[] rss = series.squares().clone();
      double[] row = new double[rss.length];
      for (int i = 0; i < m; i++) {
        explained.getRow(i, row, row.length);
        Arrays.setAll(rss, j -> rss[j] - row[j] * row[j]);
      }
      Arrays.setAll(rss, j -> Math.max(rss[j] / free, FLOOR * prior.variances()[j]));
      return new Noise(rss, free);
    }
  }
}
