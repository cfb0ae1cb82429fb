package org.diffgranger.internal.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.series.Sources;

/**
 * The pass over the data: {@code Σ x_{t−k} x_tᵀ} for each block of rows and each lag {@code k}.
 * From these sums it answers the moments of any range of blocks, at any order up to its history.
 *
 * <p>A row counts if its segment has {@code history} rows before it, so every order predicts the
 * same rows. A block's {@code ZᵀZ} is block Toeplitz but for its ends, so it takes {@code (p +
 * 1)·d²} numbers and not {@code m²}. The sums of a lag are taken once, when they are first needed.
 * An instance belongs to one thread at a time.
 */
public final class BlockSums implements AutoCloseable {
  /** The rows that are scaled at a time: with 64 channels they fit in the second-level cache. */
  private static final int CHUNK = 768;

  /** Up to this many channels, threads share the blocks. Above it they share each product. */
  private static final int NARROW = 400;

  /** More blocks than this would add memory, and no speed on a common machine. */
  private static final int MOST_SHARED = 8;

  private final MatrixScope scope = new MatrixScope();
  private final SeriesData series;
  private final Scaling scaling;
  private final int history;
  private final int[] cuts;
  private final int d;
  private final Sources sources;

  /** The rows with too short a past. */
  private final BitSet unpredicted = new BitSet();

  /** For each lag, the blocks' d × d sums, one below the other. Lag 0 has lower triangles only. */
  private final List<NativeMatrix> products = new ArrayList<>();

  /** Block {@code b} holds the rows from {@code cuts[b]} up to {@code cuts[b + 1]}. */
  public BlockSums(SeriesData series, Scaling scaling, int history, int[] cuts) {
    SeriesMoments.requireRows(series, history, 1, "The series");
    this.series = series;
    this.scaling = scaling;
    this.history = history;
    this.cuts = cuts;
    d = series.channelCount();
    sources = new Sources(d);
    int start = 0;
    for (int length : series.segmentLengths()) {
      unpredicted.set(start, start + Math.min(length, history));
      start += length;
    }
  }

  /** The whole series, in as many blocks as threads can share. */
  public static BlockSums of(SeriesData series, Scaling scaling, int history) {
    int rows = series.rows();
    int blocks =
        series.channelCount() > NARROW
            ? 1
            : Math.min(MOST_SHARED, Integer.highestOneBit(Math.max(1, rows / (2 * CHUNK))));
    int[] cuts = new int[blocks + 1];
    Arrays.setAll(cuts, b -> (int) ((long) rows * b / blocks));
    return new BlockSums(series, scaling, history, cuts);
  }

  public int blocks() {
    return cuts.length - 1;
  }

  /** Whether the sums up to this lag have been taken. */
  boolean holds(int lags) {
    return lags < products.size();
  }

  /** Takes the sums of all lags up to this one that are still missing, in one pass. */
  public void sumUpTo(int lags, Workers workers) {
    int lowest = products.size();
    if (holds(Objects.checkIndex(lags, history + 1))) {
      return;
    }
    for (int k = lowest; k <= lags; k++) {
      products.add(scope.allocate(blocks() * d, d));
    }
    Workers inner = blocks() == 1 ? workers : workers.serial();
    NativeRuntime.forBlasCalls(workers).forEach(blocks(), b -> sumBlock(b, lowest, inner));
  }

  /** The moments of the blocks {@code from} up to {@code to}. The caller closes them. */
  public SeriesMoments moments(int from, int to, int lags, Workers workers) {
    return moments(from, to, lags, history, workers);
  }

  /**
   * The moments of all blocks, with the early rows of each segment that this order can predict too.
   * The caller closes them.
   */
  public SeriesMoments ofEveryRow(int lags, Workers workers) {
    return moments(0, blocks(), lags, lags, workers);
  }

  @Override
  public void close() {
    scope.close();
  }

  /** A row counts if it has {@code past} rows before it. */
  private SeriesMoments moments(int from, int to, int lags, int past, Workers workers) {
    sumUpTo(lags, workers);
    List<double[]> firsts = new ArrayList<>();
    List<double[]> lasts = new ArrayList<>();
    List<double[]> early = new ArrayList<>();
    int rows = 0;
    int start = 0;
    for (int length : series.segmentLengths()) {
      int first = Math.max(cuts[from], start + past);
      int end = Math.min(cuts[to], start + length);
      // A segment that is just as long as the past has one z_t, without a successor.
      if (first < end || (length == past && first == end && end > cuts[from])) {
        firsts.add(stacked(first - 1, lags));
        lasts.add(stacked(end - 1, lags));
        rows += end - first;
      }
      for (int t = first; t < Math.min(end, start + history); t++) {
        early.add(stacked(t, lags + 1));
      }
      start += length;
    }
    int count = rows;
    int m = d * lags;
    return MatrixScope.building(
        building -> {
          NativeMatrix gram = building.allocate(m, m);
          NativeMatrix cross = building.allocate(m, d);
          NativeMatrix square = gram.block(0, 0, d, d);
          for (int b = from; b < to; b++) {
            for (int k = 0; k <= lags; k++) {
              Elementwise.add(1, product(k, b), k == 0 ? square : sources.atLag(cross, k));
            }
          }
          addRows(early, square, cross, workers);
          return SeriesMoments.fromProducts(gram, cross, count, firsts, lasts, workers);
        });
  }

  /** Each row is {@code (x_t, …, x_{t−p})}. */
  private void addRows(
      List<double[]> rows, NativeMatrix square, NativeMatrix cross, Workers workers) {
    if (!rows.isEmpty()) {
      try (NativeMatrix stacked = NativeMatrix.of(rows.toArray(new double[0][]))) {
        NativeMatrix present = stacked.block(0, 0, rows.size(), d);
        NativeMatrix before = stacked.block(0, d, rows.size(), cross.rows());
        Blas.syrk(1, present, Op.TRANSPOSED, 1, square, workers);
        Blas.gemm(1, before, Op.TRANSPOSED, present, Op.PLAIN, 1, cross, workers);
      }
    }
  }

  private void sumBlock(int block, int lowest, Workers workers) {
    int lags = products.size() - 1;
    int from = Math.max(history, cuts[block]);
    int to = cuts[block + 1];
    int width = Math.max(1, Math.min(CHUNK, to - from));
    boolean segmented = series.segmentLengths().length > 1;
    try (NativeMatrix chunk = NativeMatrix.allocate(segmented ? 2 * d : d, width + lags)) {
      for (int start = from; start < to; start += width) {
        int count = Math.min(width, to - start);
        NativeMatrix window = chunk.block(0, 0, d, count + lags);
        scaling.apply(series, start - lags, window);
        NativeMatrix present = window.block(0, lags, d, count);
        BitSet skipped = unpredicted.get(start, start + count);
        if (!skipped.isEmpty()) {
          present = without(skipped, present, chunk.block(d, 0, d, count));
        }
        if (lowest == 0) {
          Blas.syrk(1, present, Op.PLAIN, 1, product(0, block), workers);
        }
        for (int k = Math.max(1, lowest); k <= lags; k++) {
          NativeMatrix past = window.block(0, lags - k, d, count);
          Blas.gemm(1, past, Op.PLAIN, present, Op.TRANSPOSED, 1, product(k, block), workers);
        }
      }
    }
  }

  /** Copies a window, with zeros at the skipped times. */
  private static NativeMatrix without(BitSet skipped, NativeMatrix window, NativeMatrix out) {
    double[] values = new double[window.columns()];
    for (int i = 0; i < window.rows(); i++) {
      window.getRow(i, values, values.length);
      for (int t = skipped.nextSetBit(0); t >= 0; t = skipped.nextSetBit(t + 1)) {
        values[t] = 0;
      }
      out.putRow(i, values);
    }
    return out;
  }

  /** {@code Σ x_{t−lag} x_tᵀ} over a block, once {@link #sumUpTo} has reached that lag. */
  public NativeMatrix product(int lag, int block) {
    return products.get(lag).block(block * d, 0, d, d);
  }

  /** {@code (x_t, x_{t−1}, …)}, for this many times. */
  private double[] stacked(int t, int times) {
    double[] z = new double[d * times];
    for (int k = 0; k < times; k++) {
      for (int i = 0; i < d; i++) {
        z[sources.row(i, k + 1)] = scaling.at(series, i, t - k);
      }
    }
    return z;
  }
}
