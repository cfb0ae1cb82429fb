package org.diffgranger.internal.scan;

import java.util.Arrays;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.moments.BlockSums;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.series.Sources;

/**
 * {@code G_b = Z_bᵀZ_b} above {@code Y_bᵀZ_b} for each of some blocks, side by side, so that one
 * product serves a whole stretch. Each is divided by the trace of {@code G_b}, so that loud blocks
 * do not rule.
 */
final class BlockMoments implements AutoCloseable {
  /** From this many rows on, a block loses little by being centred on its own mean. */
  private static final int CENTRED = 50;

  /** What is left of a flat block after centring is rounding, far below this share. */
  private static final double FLAT = 1e-11;

  private final SeriesData series;
  private final Scaling scaling;
  private final int lags;
  private final int d;
  private final int m;
  private final int[] segmentEnds;
  private final NativeMatrix moments;

  /** Block {@code b} holds the rows from {@code cuts[b]} up to {@code cuts[b + 1]}. */
  BlockMoments(SeriesData series, Scaling scaling, int lags, int[] cuts, Workers workers) {
    this.series = series;
    this.scaling = scaling;
    this.lags = lags;
    d = series.channelCount();
    m = d * lags;
    segmentEnds = series.segmentLengths().clone();
    Arrays.parallelPrefix(segmentEnds, Integer::sum);
    int blocks = cuts.length - 1;
    boolean centred = cuts[blocks] - cuts[0] >= (long) CENTRED * blocks;
    moments = NativeMatrix.allocate(m + d, blocks * m);
    try (BlockSums sums = new BlockSums(series, scaling, lags, cuts)) {
      // The first request takes the sums of all blocks, and later ones only read them.
      sums.moments(0, 1, lags, workers).close();
      NativeRuntime.forBlasCalls(workers)
          .forEach(
              blocks,
              b -> {
                try (SeriesMoments block = sums.moments(b, b + 1, lags, workers.serial())) {
                  put(b, block, centred ? sums(cuts[b], cuts[b + 1]) : new double[m + d]);
                }
              });
    } catch (RuntimeException | Error e) {
      moments.close();
      throw e;
    }
  }

  /** A view of the blocks {@code from} up to {@code to}: (m + d) × (blocks·m). */
  NativeMatrix of(int from, int to) {
    return moments.block(0, from * m, m + d, (to - from) * m);
  }

  @Override
  public void close() {
    moments.close();
  }

  private void put(int b, SeriesMoments block, double[] sums) {
    if (block.rows() == 0) {
      return;
    }
    double raw = 0;
    double trace = 0;
    for (int i = 0; i < m; i++) {
      double square = block.gramMatrix().get(i, i);
      raw += square;
      trace += square - sums[i] * sums[i] / block.rows();
    }
    double weight = trace > FLAT * raw ? 1 / trace : 0;
    double[][] cross = block.crossMatrix().toArray();
    double[] row = new double[m];
    for (int i = 0; i < m + d; i++) {
      if (i < m) {
        block.gramMatrix().getRow(i, row, m);
      } else {
        for (int k = 0; k < m; k++) {
          row[k] = cross[k][i - m];
        }
      }
      double mean = sums[i] / block.rows();
      for (int k = 0; k < m; k++) {
        row[k] = weight * (row[k] - mean * sums[k]);
      }
      moments.put(i, b * m, row, m);
    }
  }

  /** The column sums of {@code Z} and then of {@code Y}, over the predicted rows of a range. */
  private double[] sums(int from, int to) {
    double[] sums = new double[m + d];
    double[] x = new double[to - from + lags];
    Sources sources = new Sources(d);
    int found = Arrays.binarySearch(segmentEnds, from);
    for (int s = Math.abs(found + 1); s < segmentEnds.length; s++) {
      int first = Math.max(from, (s == 0 ? 0 : segmentEnds[s - 1]) + lags);
      if (first >= to) {
        break;
      }
      int count = Math.min(to, segmentEnds[s]) - first;
      for (int i = 0; i < d && count > 0; i++) {
        scaling.apply(series, i, first - lags, count + lags, x);
        double sum = 0;
        for (int t = 0; t < count; t++) {
          sum += x[lags + t];
        }
        sums[m + i] += sum;
        for (int k = 1; k <= lags; k++) {
          sum += x[lags - k] - x[lags - k + count];
          sums[sources.row(i, k)] += sum;
        }
      }
    }
    return sums;
  }
}
