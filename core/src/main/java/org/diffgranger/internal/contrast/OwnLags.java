package org.diffgranger.internal.contrast;

import java.util.Arrays;
import org.diffgranger.internal.linalg.CholeskyFactor;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;

/**
 * Each channel's regression on its own lags, pooled over both series. Subtracting it from both
 * leaves Δ as it is and centres the prior of the shared network; without that, persistent series
 * give false edges.
 *
 * @param coefficients d × p: channel {@code j} on itself at lag {@code k + 1}
 */
public record OwnLags(double[][] coefficients) {
  /** {@code ZᵀY} and the diagonal of {@code YᵀY}, after the subtraction. */
  public record Remainder(double[][] cross, double[] squares) {}

  public static OwnLags of(PairMoments moments) {
    SeriesMoments first = moments.first();
    SeriesMoments second = moments.second();
    int d = moments.channels();
    int lags = moments.predictors() / d;
    double[][] coefficients = new double[d][];
    CholeskyFactor factor = new CholeskyFactor();
    double[] column = new double[CholeskyFactor.padded(lags)];
    for (int j = 0; j < d; j++) {
      factor.clear();
      for (int k = 0; k < lags; k++) {
        int row = k * d + j;
        for (int l = 0; l < k; l++) {
          column[l] = first.gram()[row][l * d + j] + second.gram()[row][l * d + j];
        }
        // The small ridge is for a channel, such as a pure sine, whose lags depend on each other.
        double diagonal = first.gram()[row][row] + second.gram()[row][row];
        double squared = factor.project(column, diagonal * (1 + 1e-12));
        factor.append(
            column, Math.sqrt(Math.max(squared, Math.max(1e-12 * diagonal, Double.MIN_NORMAL))));
      }
      for (int k = 0; k < lags; k++) {
        column[k] = first.cross()[k * d + j][j] + second.cross()[k * d + j][j];
      }
      factor.solve(column);
      coefficients[j] = Arrays.copyOf(column, lags);
    }
    return new OwnLags(coefficients);
  }

  public Remainder subtractFrom(SeriesMoments series) {
    int d = coefficients.length;
    double[][] cross = Dense.copy(series.cross());
    double[] squares = series.squares().clone();
    double[][] byLag = Dense.transpose(coefficients);
    for (int i = 0; i < cross.length; i++) {
      for (int k = 0; k < byLag.length; k++) {
        for (int j = 0; j < d; j++) {
          cross[i][j] -= series.gram()[i][k * d + j] * byLag[k][j];
        }
      }
    }
    // |y − Zφ|² = |y|² − φᵀZᵀy − φᵀZᵀ(y − Zφ)
    for (int k = 0; k < byLag.length; k++) {
      for (int j = 0; j < d; j++) {
        squares[j] -= byLag[k][j] * (series.cross()[k * d + j][j] + cross[k * d + j][j]);
      }
    }
    for (int j = 0; j < d; j++) {
      squares[j] = Math.max(squares[j], Math.max(1e-14 * series.squares()[j], 1e-290));
    }
    return new Remainder(cross, squares);
  }
}
