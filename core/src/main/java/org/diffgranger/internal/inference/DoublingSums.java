package org.diffgranger.internal.inference;

import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;

/**
 * The variance of {@code Σ_t w_ti e_tj}, summed over blocks of 1, 2, 4, … rows, for every source
 * {@code i} and target {@code j} of a sample. The rows come a window at a time, so memory does not
 * grow with their number.
 */
final class DoublingSums {
  /** Blocks of up to {@code 2^STRIDE_LEVEL} rows are summed in registers, in one sweep. */
  private static final int STRIDE_LEVEL = 3;

  private static final int STRIDE = 1 << STRIDE_LEVEL;

  /** The rows that are gathered for a sweep: 4 KiB for each source and target. */
  private static final int CHUNK = 512;

  private final int sources;
  private final int levels;

  /** The sources and then the targets, over the rows that have not been summed yet. */
  private final double[][] pending;

  private final double[] powers;

  /** By edge and level: {@code Σ (block sum)²} over the finished blocks. */
  private final double[][] squares;

  /** By edge and level: the sum over the last block, while it waits for its neighbour. */
  private final double[][] waiting;

  private int filled;
  private int summed;

  DoublingSums(int sources, int targets, int levels) {
    this.sources = sources;
    this.levels = levels;

    pending = new double[sources + targets][CHUNK];
    powers = new double[pending.length];
    squares = new double[sources * targets][Integer.SIZE];
    waiting = new double[squares.length][Integer.SIZE];
  }

  /** Takes the sources above the targets, for the next rows. */
  void add(NativeMatrix window) {
    double[] values = new double[CHUNK];
    for (int from = 0; from < window.columns(); ) {
      int count = Math.min(CHUNK - filled, window.columns() - from);
      for (int i = 0; i < pending.length; i++) {
        window.get(i, from, values, count);
        System.arraycopy(values, 0, pending[i], filled, count);
      }
      from += count;
      filled += count;
      if (filled == CHUNK) {
        sumPending();
      }
    }
  }

  /**
   * Ends the sums. For each edge it gives the variance at each level, and last the one that
   * independent residuals of constant size would have on {@code independentRows}.
   */
  double[][] variances(int independentRows) {
    sumPending();
    int targets = pending.length - sources;
    double[][] variances = new double[squares.length][levels + 1];
    for (int edge = 0; edge < squares.length; edge++) {
      // A change that was not discovered gives the scores a mean, which is no dependence.
      double total = unfinished(edge, Integer.SIZE - 1);
      double mean = total / summed;
      for (int level = 0; level < levels; level++) {
        double rest = unfinished(edge, level);
        double restOff = rest - mean * (summed % (1 << level));
        double each = mean * (1 << level);
        variances[edge][level] =
            squares[edge][level]
                - each * (2 * (total - rest) - each * (summed >> level))
                + restOff * restOff;
      }
      variances[edge][levels] =
          powers[edge / targets] * powers[sources + edge % targets] / independentRows;
    }
    return variances;
  }

  /** The sum over the rows after the last whole block of a level. */
  private double unfinished(int edge, int level) {
    double sum = 0;
    for (int below = 0; below < level; below++) {
      sum += (summed >> below & 1) * waiting[edge][below];
    }
    return sum;
  }

  private void sumPending() {
    int edge = 0;
    for (int i = 0; i < pending.length; i++) {
      powers[i] += Kernels.PLAIN.dot(pending[i], pending[i], 0, filled);
      for (int j = sources; i < sources && j < pending.length; j++, edge++) {
        sweep(pending[i], pending[j], squares[edge], waiting[edge]);
      }
    }
    summed += filled;
    filled = 0;
  }

  private void sweep(double[] w, double[] e, double[] squared, double[] waits) {
    double ones = 0;
    double twos = 0;
    double fours = 0;
    int t = 0;
    for (; t + STRIDE <= filled; t += STRIDE) {
      double s0 = w[t] * e[t];
      double s1 = w[t + 1] * e[t + 1];
      double s2 = w[t + 2] * e[t + 2];
      double s3 = w[t + 3] * e[t + 3];
      double s4 = w[t + 4] * e[t + 4];
      double s5 = w[t + 5] * e[t + 5];
      double s6 = w[t + 6] * e[t + 6];
      double s7 = w[t + 7] * e[t + 7];
      ones +=
          (s0 * s0 + s1 * s1) + (s2 * s2 + s3 * s3) + ((s4 * s4 + s5 * s5) + (s6 * s6 + s7 * s7));
      s0 += s1;
      s2 += s3;
      s4 += s5;
      s6 += s7;
      twos += (s0 * s0 + s2 * s2) + (s4 * s4 + s6 * s6);
      s0 += s2;
      s4 += s6;
      fours += s0 * s0 + s4 * s4;
      finish(s0 + s4, STRIDE_LEVEL, summed + t, squared, waits);
    }
    squared[0] += ones;
    squared[1] += twos;
    squared[2] += fours;
    for (; t < filled; t++) {
      finish(w[t] * e[t], 0, summed + t, squared, waits);
    }
  }

  /**
   * Counts the block that holds a row, and each larger one that it completes, as in a binary carry.
   */
  private static void finish(
      double blockSum, int blockLevel, int row, double[] squared, double[] waits) {
    double sum = blockSum;
    int level = blockLevel;
    squared[level] += sum * sum;
    while ((row >> level & 1) == 1) {
      sum += waits[level++];
      squared[level] += sum * sum;
    }
    waits[level] = sum;
  }
}
