package org.diffgranger.internal.dtrace;

import static org.diffgranger.internal.linalg.Kernels.CHUNK;
import static org.diffgranger.internal.linalg.Kernels.FLOAT_PANEL;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.diffgranger.internal.linalg.FloatMatrix;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;

/**
 * The {@link DoublePrecisionProduct} in single precision, where most of stage 1's time goes. {@code
 * T} is made in tiles that fit the first-level cache, and each dot product is summed tile by tile.
 *
 * <p>Each Σ is divided by its largest entry, and results come out in multiples of ν_max, so that
 * any units stay within a float's range.
 */
final class SinglePrecisionProduct {
  private static final Kernels KERNELS = Kernels.ACTIVE;

  /** The floats in a cache line, which a transposition then uses up. */
  private static final int STRIP = 16;

  private final Covariances covariances;
  private final Workers workers;
  private final int order;
  private final double firstScale;
  private final double secondScale;
  private final Queue<Scratch> spares = new ConcurrentLinkedQueue<>();

  /** The columns of Σ1 in chunks, and those of Σ2 in panels: each row-major, padded with zeros. */
  private float[][] firstChunks = {};

  private float[][] secondPanels = {};
  private double longestRows = -1;

  /** {@code D} as compressed rows of floats. A diagonal entry is there twice, at half its value. */
  record Rows(int[] starts, int[] columns, float[] weights) {}

  private static final class Scratch {
    final float[] strip = new float[STRIP * FLOAT_PANEL];
    final float[][] tile = new float[FLOAT_PANEL][CHUNK];
    float[] sums = {};
  }

  SinglePrecisionProduct(Covariances covariances, Workers workers) {
    this.covariances = covariances;
    this.workers = workers;
    order = covariances.order();
    firstScale = covariances.firstScale();
    secondScale = covariances.secondScale();
  }

  /**
   * A bound on the rounding error of any entry of {@code Σ1 D Σ2}. A sum of {@code n} products errs
   * by at most {@code n·2⁻²⁴} times the sum of their sizes, and {@code (|Σ1||D||Σ2|)_ij ≤
   * ‖Σ1_i‖₂·‖D‖∞·‖Σ2_j‖₂}.
   */
  double errorBound(SparseSymmetric d) {
    if (d.nonzeros() == 0) {
      return 0;
    }
    if (longestRows < 0) {
      longestRows = longestRow(covariances.first()) * longestRow(covariances.second());
    }
    return (3.0 * d.activeRows().length + 8) * 0x1.1p-24 * d.largestRowSum() * longestRows;
  }

  /** The nonzero variables in {@code v}, laid out by a plan that has one panel. */
  Rows rows(DotPlan byRow, double[] v) {
    int[] starts = new int[order + 1];
    int[] columns = new int[byRow.size()];
    float[] weights = new float[byRow.size()];
    double scale = 0.5 * firstScale / covariances.nuMax() * secondScale;
    int count = 0;
    for (int i = 0; i < order; i++) {
      for (int n = byRow.starts()[i]; n < byRow.starts()[i + 1]; n++) {
        float weight = (float) (scale * v[byRow.owners()[n]]);
        columns[count] = byRow.columns()[n];
        weights[count] = weight;
        // Counts the nonzero weights without a branch, which would be mispredicted.
        count += -(Float.floatToRawIntBits(weight) & Integer.MAX_VALUE) >>> 31;
      }
      starts[i + 1] = count;
    }
    return new Rows(starts, columns, weights);
  }

  void multiply(DotPlan plan, Rows d, double[] out, Workers sized) {
    pack();
    double[] dots = new double[plan.size()];
    sized.forEach(
        plan.panels(),
        p -> {
          Scratch spare = spares.poll();
          Scratch scratch = spare == null ? new Scratch() : spare;
          multiplyPanel(plan, p, d, scratch, dots);
          spares.add(scratch);
        });
    plan.addUp(dots, 0.5 * covariances.nuMax(), out);
  }

  private void multiplyPanel(DotPlan plan, int p, Rows d, Scratch scratch, double[] dots) {
    int length = (plan.to(p) - plan.from(p)) * Kernels.PARTIAL_SUMS;
    if (length == 0) {
      return;
    }
    if (scratch.sums.length < length) {
      scratch.sums = new float[length + length / 2];
    }
    Arrays.fill(scratch.sums, 0, length, 0);
    for (int chunk = 0; chunk < firstChunks.length; chunk++) {
      // Rows past the end are stale, but meet only the zeros that pad Σ1.
      for (int top = chunk * CHUNK; top < Math.min(order, (chunk + 1) * CHUNK); top += STRIP) {
        KERNELS.combinePanelRows(
            secondPanels[p],
            d.starts,
            d.columns,
            d.weights,
            top,
            Math.min(order, top + STRIP),
            scratch.strip);
        KERNELS.transposeStrip(scratch.strip, scratch.tile, top % CHUNK);
      }
      KERNELS.addTileDots(
          firstChunks[chunk], scratch.tile, plan.starts(), p * order, plan.columns(), scratch.sums);
    }
    KERNELS.finishDots(scratch.sums, dots, plan.from(p), plan.to(p));
  }

  /**
   * Writes the given rows of Σ1 and of {@code T}, scaled so that {@code leftᵀ·right} is in
   * multiples of ν_max.
   */
  void writeFactors(Rows d, int[] active, FloatMatrix left, FloatMatrix right) {
    pack();
    workers
        .sizedFor((4.0 * d.starts[order] + 10.0 * active.length) * order)
        .forEachRange(
            active.length,
            32,
            (from, to) -> {
              float[] row = new float[order];
              float[] piece = new float[FLOAT_PANEL];
              for (int r = from; r < to; r++) {
                int i = active[r];
                for (int c = 0; c < firstChunks.length; c++) {
                  System.arraycopy(
                      firstChunks[c],
                      i * CHUNK,
                      row,
                      c * CHUNK,
                      Math.min(CHUNK, order - c * CHUNK));
                }
                left.putRow(r, row);
                for (int p = 0; p < secondPanels.length; p++) {
                  KERNELS.combinePanelRows(
                      secondPanels[p], d.starts, d.columns, d.weights, i, i + 1, piece);
                  System.arraycopy(
                      piece,
                      0,
                      row,
                      p * FLOAT_PANEL,
                      Math.min(FLOAT_PANEL, order - p * FLOAT_PANEL));
                }
                right.putRow(r, row);
              }
            });
  }

  private void pack() {
    if (firstChunks.length == 0) {
      List<float[][]> both =
          workers
              .sizedFor(20.0 * order * order)
              .map(
                  2,
                  l ->
                      l == 0
                          ? pack(covariances.first(), firstScale, CHUNK)
                          : pack(covariances.second(), secondScale, FLOAT_PANEL));
      firstChunks = both.get(0);
      secondPanels = both.get(1);
    }
  }

  private static float[][] pack(double[][] a, double scale, int width) {
    float[][] pieces = new float[(a.length + width - 1) / width][a.length * width];
    float[] row = new float[a.length];
    double factor = 1 / scale;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < row.length; j++) {
        row[j] = (float) (a[i][j] * factor);
      }
      for (int p = 0; p < pieces.length; p++) {
        System.arraycopy(
            row, p * width, pieces[p], i * width, Math.min(width, row.length - p * width));
      }
    }
    return pieces;
  }

  private static double longestRow(double[][] a) {
    double squared = 0;
    for (double[] row : a) {
      squared = Math.max(squared, Kernels.PLAIN.dot(row, row, 0, row.length));
    }
    return Math.sqrt(squared);
  }
}
