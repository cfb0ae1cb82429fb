package org.diffgranger.internal.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.moments.BlockSums;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;

/**
 * One observation of the lead-lag test: a block of rows, or a person's whole recording. With {@code
 * u_t = x_t − φ·x_{t−1}}, it holds the mean of {@code u_i(t−k)·u_j(t) − u_j(t−k)·u_i(t)}. All
 * channels share one {@code φ}, because filters of their own would make delays.
 *
 * @param byLag for each lag from 1, the pairs {@code (i, j)} in the order (1, 0), (2, 0), (2, 1)…
 * @param covariance the mean of {@code u_i(t)·u_j(t)}, in the order (0, 0), (1, 0), (1, 1)…
 */
public record Asymmetry(double[][] byLag, double[] covariance) {
  /** This many rows of a channel give its lag-one correlation to 0.02, which is ample. */
  private static final int PERSISTENCE_ROWS = 4096;

  /** The sample of rows is spread over this many stretches. */
  private static final int STRETCHES = 8;

  /** The mean over the channels of the lag-one correlation, which serves as {@code φ}. */
  public static double persistence(SeriesData series, Scaling scaling) {
    int length = Math.min(series.rows(), PERSISTENCE_ROWS / STRETCHES);
    int stretches = Math.min(STRETCHES, series.rows() / length);
    double[] x = new double[length];
    double total = 0;
    for (int i = 0; i < series.channelCount(); i++) {
      double lagged = 0;
      double squares = 0;
      for (long s = 0; s < stretches; s++) {
        scaling.apply(series, i, (int) (s * series.rows() / stretches), length, x);
        squares += Kernels.PLAIN.dot(x, x, 0, length);
        for (int t = 1; t < length; t++) {
          lagged += x[t - 1] * x[t];
        }
      }
      total += squares > 0 ? lagged / squares : 0;
    }
    return total / series.channelCount();
  }

  /** Over the times {@code from} up to {@code to} that have {@code lags + 1} rows of past. */
  public static Asymmetry of(
      SeriesData series, Scaling scaling, double phi, int lags, int from, int to, Workers workers) {
    int d = series.channelCount();
    int history = lags + 1;
    int start = Math.max(0, from - history);
    try (NativeMatrix filtered = NativeMatrix.allocate(d, to - start)) {
      double[] x = new double[to - start];
      for (int i = 0; i < d; i++) {
        scaling.apply(series, i, start, x.length, x);
        // A segment's first value comes out wrong, and the history keeps it out of every product.
        for (int t = x.length - 1; t > 0; t--) {
          x[t] -= phi * x[t - 1];
        }
        filtered.putRow(i, x);
      }
      SeriesData u = new SeriesData(filtered, segmentsWithin(series, start, to));
      try (BlockSums sums = new BlockSums(u, Scaling.none(d), history, new int[] {0, x.length})) {
        sums.sumUpTo(lags, workers);
        double factor = 1.0 / u.predictedRows(history);
        double[][] byLag = new double[lags][];
        Arrays.setAll(byLag, k -> antisymmetric(sums.product(k + 1, 0).toArray(), factor));
        return new Asymmetry(byLag, lowerTriangle(sums.product(0, 0).toArray(), factor));
      }
    }
  }

  public int lags() {
    return byLag.length;
  }

  public int pairs() {
    return byLag[0].length;
  }

  public int channels() {
    return covariance.length - pairs();
  }

  private static int[] segmentsWithin(SeriesData series, int from, int to) {
    IntStream.Builder lengths = IntStream.builder();
    int start = 0;
    for (int length : series.segmentLengths()) {
      lengths.add(Math.min(to, start + length) - Math.max(from, start));
      start += length;
    }
    return lengths.build().filter(length -> length > 0).toArray();
  }

  /** {@code factor·(S − Sᵀ)}, in the order of {@link #byLag}. */
  public static double[] antisymmetric(double[][] sums, double factor) {
    double[] packed = new double[sums.length * (sums.length - 1) / 2];
    int next = 0;
    for (int i = 1; i < sums.length; i++) {
      for (int j = 0; j < i; j++) {
        packed[next++] = factor * (sums[i][j] - sums[j][i]);
      }
    }
    return packed;
  }

  private static double[] lowerTriangle(double[][] sums, double factor) {
    double[] packed = new double[sums.length * (sums.length + 1) / 2];
    int next = 0;
    for (int i = 0; i < sums.length; i++) {
      for (int j = 0; j <= i; j++) {
        packed[next++] = factor * sums[i][j];
      }
    }
    return packed;
  }
}
