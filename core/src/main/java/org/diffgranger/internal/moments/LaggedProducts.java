package org.diffgranger.internal.moments;

import java.util.BitSet;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;

/**
 * The one pass over the data: {@code Σ x_{t−k} x_tᵀ} for {@code k = 0…p}, over the rows {@code t}
 * that have {@code p} rows before them in their segment. It scales a chunk of rows at a time into
 * an ND4J array, so it needs no copy of the series.
 */
final class LaggedProducts {
  private static final int CHUNK = 768;

  /** Up to this many channels, threads share the rows. Above it they share each product. */
  private static final int NARROW = 400;

  private static final int MOST_STRETCHES = 8;

  private final SeriesData series;
  private final Scaling scaling;
  private final int lags;

  /** The rows with too short a past. */
  private final BitSet unpredicted = new BitSet();

  private LaggedProducts(SeriesData series, Scaling scaling, int lags) {
    this.series = series;
    this.scaling = scaling;
    this.lags = lags;
    int start = 0;
    for (int length : series.segmentLengths()) {
      unpredicted.set(start, start + Math.min(length, lags));
      start += length;
    }
  }

  /**
   * Adds the lower triangle of block 0 to {@code square}, and overwrites {@code cross} with the
   * blocks for {@code k = 1…p}, one below the other.
   */
  static void sum(
      SeriesData series,
      Scaling scaling,
      NativeMatrix square,
      NativeMatrix cross,
      Workers workers) {
    int d = series.channelCount();
    int m = cross.rows();
    int lags = m / d;
    LaggedProducts products = new LaggedProducts(series, scaling, lags);
    int rows = series.rows() - lags;
    int stretches =
        d > NARROW
            ? 1
            : Math.min(MOST_STRETCHES, Integer.highestOneBit(Math.max(1, rows / (2 * CHUNK))));
    if (stretches == 1) {
      products.sum(lags, lags + rows, square, cross, workers);
      return;
    }
    try (NativeMatrix parts = NativeMatrix.allocate(stretches * (d + m), d)) {
      Elementwise.clear(parts);
      NativeRuntime.forBlasCalls(workers)
          .forEach(
              stretches,
              s ->
                  products.sum(
                      lags + (int) ((long) rows * s / stretches),
                      lags + (int) ((long) rows * (s + 1) / stretches),
                      parts.block(s * (d + m), 0, d, d),
                      parts.block(s * (d + m) + d, 0, m, d),
                      workers.serial()));
      Elementwise.clear(cross);
      for (int s = 0; s < stretches; s++) {
        Elementwise.combine(1, square, 1, parts.block(s * (d + m), 0, d, d), square, workers);
        Elementwise.combine(1, cross, 1, parts.block(s * (d + m) + d, 0, m, d), cross, workers);
      }
    }
  }

  private void sum(int from, int to, NativeMatrix square, NativeMatrix cross, Workers workers) {
    int d = series.channelCount();
    int width = Math.min(CHUNK, to - from);
    double[] values = new double[width + lags];
    boolean segmented = series.segmentLengths().length > 1;
    try (NativeMatrix chunk = NativeMatrix.allocate(segmented ? 2 * d : d, width + lags)) {
      NativeMatrix window = chunk.topRows(d);
      for (int start = from; start < to; start += width) {
        int count = Math.min(width, to - start);
        for (int i = 0; i < d; i++) {
          scaling.apply(series, i, start - lags, count + lags, values);
          window.putRow(i, values);
        }
        NativeMatrix present = window.block(0, lags, d, count);
        BitSet skipped = unpredicted.get(start, start + count);
        if (!skipped.isEmpty()) {
          NativeMatrix masked = chunk.block(d, 0, d, count);
          for (int i = 0; i < d; i++) {
            present.getRow(i, values, count);
            for (int t = skipped.nextSetBit(0); t >= 0; t = skipped.nextSetBit(t + 1)) {
              values[t] = 0;
            }
            masked.putRow(i, values);
          }
          present = masked;
        }
        double keep = start == from ? 0 : 1;
        Blas.syrk(1, present, Op.PLAIN, 1, square, workers);
        for (int k = 1; k <= lags; k++) {
          Blas.gemm(
              1,
              window.block(0, lags - k, d, count),
              Op.PLAIN,
              present,
              Op.TRANSPOSED,
              keep,
              cross.block((k - 1) * d, 0, d, d),
              workers);
        }
      }
    }
  }
}
