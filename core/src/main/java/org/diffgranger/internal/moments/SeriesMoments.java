package org.diffgranger.internal.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.diffgranger.InvalidInputException;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;

/**
 * The moments of one series. With {@code z_t = (x_t, …, x_{t−p+1})}, {@code Z} holds the {@code
 * z_t} that have a successor and {@code Y} those successors. The arrays are shared and read-only.
 *
 * @param sigma Σ, the mean of {@code z_t z_tᵀ} over all {@code z_t}; m × m
 * @param gram {@code ZᵀZ}; m × m
 * @param cross {@code ZᵀY}, which is {@code rows·Θ}; m × d
 * @param squares the diagonal of {@code YᵀY}
 * @param rows the number of rows in {@code Z}
 * @param stackedRows the number of {@code z_t}
 */
public record SeriesMoments(
    double[][] sigma,
    double[][] gram,
    double[][] cross,
    double[] squares,
    int rows,
    int stackedRows) {

  /** Costs O(n·d²·p), not O(n·d²·p²): blocks on one diagonal differ only at the segments' ends. */
  public static SeriesMoments of(SeriesData series, Scaling scaling, int lags, Workers workers) {
    requireRows(series, lags, 1, "The series");
    int d = series.channelCount();
    int m = d * lags;
    double[][] products = LaggedProducts.of(series, scaling, lags, workers);
    List<double[]> firsts = new ArrayList<>();
    List<double[]> lasts = new ArrayList<>();
    int start = 0;
    for (int length : series.segmentLengths()) {
      if (length >= lags) {
        firsts.add(stacked(series, scaling, lags, start + lags - 1));
        lasts.add(stacked(series, scaling, lags, start + length - 1));
      }
      start += length;
    }
    // Both start as sums of outer products over the segments' ends, and are completed in place.
    double[][] gram = lowerOuterProducts(firsts, workers);
    double[][] sigma = lowerOuterProducts(lasts, workers);
    int rows = series.predictedRows(lags);
    int stackedRows = rows + lasts.size();
    for (int i = 0; i < m; i++) {
      // Moving both factors one step into the past gains the first z and loses the last.
      double[] row = gram[i];
      double[] ends = sigma[i];
      for (int j = 0; j <= Math.min(i, d - 1); j++) {
        row[j] += products[i][j];
      }
      for (int j = d; j <= i; j++) {
        row[j] += gram[i - d][j - d];
      }
      for (int j = 0; j <= i; j++) {
        double all = row[j];
        row[j] = all - ends[j];
        ends[j] = all / stackedRows;
      }
    }
    workers
        .sizedFor(10.0 * m * m)
        .forEach(2, which -> Dense.mirrorLower(which == 0 ? gram : sigma));
    double[] squares = new double[d];
    Arrays.setAll(squares, i -> products[i][i]);
    return new SeriesMoments(
        sigma, gram, Arrays.copyOfRange(products, d, m + d), squares, rows, stackedRows);
  }

  /** Throws unless at least {@code fewest} rows have {@code lags} rows before them. */
  public static void requireRows(SeriesData series, int lags, int fewest, String which) {
    int rows = series.predictedRows(lags);
    if (rows < fewest) {
      throw new InvalidInputException(
          which
              + " has too few rows for "
              + lags
              + (lags == 1 ? " lag: " : " lags: ")
              + rows
              + " of its "
              + series.rows()
              + " rows have that many before them in their segment, and at least "
              + fewest
              + " must. Use fewer lags or more data.");
    }
  }

  /** Θ, the mean of {@code z_t x_{t+1}ᵀ}, as a new array. */
  public double[][] theta() {
    return Dense.scaled(1.0 / rows, cross);
  }

  /** d. */
  public int channels() {
    return squares.length;
  }

  /** m = d·p. */
  public int predictors() {
    return gram.length;
  }

  private static double[] stacked(SeriesData series, Scaling scaling, int lags, int t) {
    int d = series.channelCount();
    double[] z = new double[d * lags];
    double[] past = new double[lags];
    for (int i = 0; i < d; i++) {
      scaling.apply(series, i, t - lags + 1, lags, past);
      for (int k = 0; k < lags; k++) {
        z[k * d + i] = past[lags - 1 - k];
      }
    }
    return z;
  }

  private static double[][] lowerOuterProducts(List<double[]> vectors, Workers workers) {
    int m = vectors.get(0).length;
    if (vectors.size() > 1) {
      try (NativeMatrix stacked = NativeMatrix.of(vectors.toArray(new double[0][]));
          NativeMatrix sum = NativeMatrix.allocate(m, m)) {
        Blas.syrk(1, stacked, Op.TRANSPOSED, 0, sum, workers);
        return sum.toArray(workers);
      }
    }
    double[] only = vectors.get(0);
    double[][] outer = new double[m][m];
    for (int i = 0; i < m; i++) {
      Kernels.ACTIVE.axpy(only[i], only, outer[i], 0, i + 1);
    }
    return outer;
  }
}
