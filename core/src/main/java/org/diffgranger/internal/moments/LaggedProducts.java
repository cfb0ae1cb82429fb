package org.diffgranger.internal.moments;

import java.util.BitSet;
import java.util.List;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;

/**
 * The one pass over the data: {@code Σ x_{t−k} x_tᵀ} for {@code k = 0…p}, over the rows {@code t}
 * that have {@code p} rows before them in their segment. It scales a chunk of rows at a time into
 * native memory, so it needs no copy of the series.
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
   * Returns the blocks for {@code k = 0…p}, one below the other. Block 0 has its lower triangle
   * only.
   */
  static double[][] of(SeriesData series, Scaling scaling, int lags, Workers workers) {
    LaggedProducts products = new LaggedProducts(series, scaling, lags);
    int rows = series.rows() - lags;
    int stretches =
        series.channelCount() > NARROW
            ? 1
            : Math.min(MOST_STRETCHES, Integer.highestOneBit(Math.max(1, rows / (2 * CHUNK))));
    Workers inner = stretches == 1 ? workers : workers.serial();
    List<double[][]> parts =
        NativeRuntime.forBlasCalls(workers)
            .map(
                stretches,
                s ->
                    products.sum(
                        lags + (int) ((long) rows * s / stretches),
                        lags + (int) ((long) rows * (s + 1) / stretches),
                        inner));
    double[][] total = parts.get(0);
    for (double[][] part : parts.subList(1, stretches)) {
      for (int i = 0; i < total.length; i++) {
        Kernels.ACTIVE.axpy(1, part[i], total[i], 0, total[i].length);
      }
    }
    return total;
  }

  private double[][] sum(int from, int to, Workers workers) {
    int d = series.channelCount();
    int width = Math.min(CHUNK, to - from);
    double[] values = new double[width + lags];
    int maskedRows = series.segmentLengths().length > 1 ? d : 0;
    try (NativeMatrix window = NativeMatrix.allocate(d, width + lags);
        NativeMatrix masked = NativeMatrix.allocate(maskedRows, width);
        NativeMatrix sums = NativeMatrix.allocate((lags + 1) * d, d)) {
      for (int start = from; start < to; start += width) {
        int count = Math.min(width, to - start);
        for (int i = 0; i < d; i++) {
          scaling.apply(series, i, start - lags, count + lags, values);
          window.putRow(i, values);
        }
        NativeMatrix present = window.block(0, lags, d, count);
        BitSet skipped = unpredicted.get(start, start + count);
        if (!skipped.isEmpty()) {
          for (int i = 0; i < d; i++) {
            present.getRow(i, values, count);
            for (int t = skipped.nextSetBit(0); t >= 0; t = skipped.nextSetBit(t + 1)) {
              values[t] = 0;
            }
            masked.putRow(i, values);
          }
          present = masked.block(0, 0, d, count);
        }
        double keep = start == from ? 0 : 1;
        Blas.syrk(1, present, Op.PLAIN, keep, sums.topRows(d), workers);
        for (int k = 1; k <= lags; k++) {
          Blas.gemm(
              1,
              window.block(0, lags - k, d, count),
              Op.PLAIN,
              present,
              Op.TRANSPOSED,
              keep,
              sums.block(k * d, 0, d, d),
              workers);
        }
      }
      return sums.toArray(workers);
    }
  }
}
