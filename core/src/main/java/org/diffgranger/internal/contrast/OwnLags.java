package org.diffgranger.internal.contrast;

import java.util.Arrays;
import org.diffgranger.internal.linalg.CholeskyFactor;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.series.Sources;

/**
 * Each channel's regression on its own lags, pooled over both series. Subtracting it from both
 * leaves Δ as it is and centres the prior of the shared network; without that, persistent series
 * give false edges.
 *
 * @param coefficients d × p: channel {@code j} on itself at lag {@code k + 1}
 */
public record OwnLags(double[][] coefficients) {
  public static OwnLags of(PairMoments moments) {
    NativeMatrix first = moments.first().gramMatrix();
    NativeMatrix second = moments.second().gramMatrix();
    int d = moments.channels();
    int lags = moments.predictors() / d;
    double[][] coefficients = new double[d][];
    CholeskyFactor factor = new CholeskyFactor();
    double[] column = new double[CholeskyFactor.padded(lags)];
    for (int j = 0; j < d; j++) {
      factor.clear();
      int[] own = new Sources(d).rowsOf(j, lags);
      for (int k = 0; k < lags; k++) {
        int row = own[k];
        for (int l = 0; l < k; l++) {
          column[l] = first.get(row, own[l]) + second.get(row, own[l]);
        }
        // The small ridge is for a channel, such as a pure sine, whose lags depend on each other.
        double diagonal = first.get(row, row) + second.get(row, row);
        double squared = factor.project(column, diagonal * (1 + 1e-12));
        factor.append(
            column, Math.sqrt(Math.max(squared, Math.max(1e-12 * diagonal, Double.MIN_NORMAL))));
      }
      for (int k = 0; k < lags; k++) {
        column[k] =
            moments.first().crossMatrix().get(own[k], j)
                + moments.second().crossMatrix().get(own[k], j);
      }
      factor.solve(column);
      coefficients[j] = Arrays.copyOf(column, lags);
    }
    return new OwnLags(coefficients);
  }

  /**
   * Writes what remains of {@code ZᵀY} to {@code cross}, and returns the diagonal of {@code YᵀY}.
   */
  public double[] subtractFrom(SeriesMoments series, NativeMatrix cross) {
    int d = coefficients.length;
    int m = series.predictors();
    Sources sources = new Sources(d);
    double[][] byLag = Dense.transpose(coefficients);
    double[] gramRow = new double[m];
    double[] row = new double[d];
    for (int i = 0; i < m; i++) {
      series.gramMatrix().getRow(i, gramRow, m);
      series.crossMatrix().getRow(i, row, d);
      for (int k = 0; k < byLag.length; k++) {
        subtractProducts(gramRow, sources.row(0, k + 1), byLag[k], row);
      }
      cross.putRow(i, row);
    }
    // |y − Zφ|² = |y|² − φᵀZᵀy − φᵀZᵀ(y − Zφ)
    double[] squares = series.squares().clone();
    for (int j = 0; j < d; j++) {
      for (int k = 0; k < byLag.length; k++) {
        int own = sources.row(j, k + 1);
        squares[j] -= byLag[k][j] * (series.crossMatrix().get(own, j) + cross.get(own, j));
      }
      squares[j] = Math.max(squares[j], Math.max(1e-14 * series.squares()[j], 1e-290));
    }
    return squares;
  }

  private static void subtractProducts(double[] x, int offset, double[] factors, double[] row) {
    for (int j = 0; j < row.length; j++) {
      row[j] -= x[offset + j] * factors[j];
    }
  }
}
