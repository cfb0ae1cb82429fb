package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Workers;

/**
 * Measures the variance of each statistic as {@code Σ s_b²} over the blocks' sums {@code s_b = r_iᵀ
 * Σ_{t∈b} w_t e_tj}, which allows any dependence within a block. A burst can straddle two blocks,
 * so a positive {@code Σ s_b·s_{b−1}} is added, which is Bartlett's weight for one neighbour. A
 * source outside the support is measured on residuals that assume no change there, so a single
 * burst cannot make it significant.
 */
record BlockCalibration(RowScores scores, BlockScores sums, Workers workers)
    implements Calibration {
  @Override
  public void calibrate(List<Target> targets) {
    List<double[][]> sides =
        NativeRuntime.forBlasCalls(workers).map(2, side -> variances(side, targets));
    double rows = (double) scores.rows(0) + scores.rows(1);
    for (int j = 0; j < targets.size(); j++) {
      // Residuals are smaller than the noise, by the share of the rows that the fit uses up.
      double free = Math.max(1, rows - scores.fittedParameters() - targets.get(j).support().length);
      double[] first = sides.get(0)[j];
      double[] second = sides.get(1)[j];
      Arrays.setAll(first, i -> (first[i] + second[i]) * rows / free);
      targets.get(j).inflateTo(first);
    }
  }

  /** A round for every source would be slow on a recording with many changes. */
  @Override
  public int admissionsBetweenPasses(int supportSize) {
    return 1 + supportSize / 4;
  }

  private double[][] variances(int side, List<Target> targets) {
    List<Totals> each = targets.stream().map(target -> new Totals(scores.predictors())).toList();
    sums.visit(
        side,
        targets,
        (j, blocks) -> {
          targets.get(j).adjustRows(blocks, workers.serial());
          each.get(j).add(blocks);
        });
    return each.stream().map(Totals::variances).toArray(double[][]::new);
  }

  /** One target's running sums over the blocks of one series, for every source. */
  private static final class Totals {
    private final double[] sums;
    private final double[] squares;
    private final double[] neighbours;
    private double[] last;
    private double count;

    Totals(int sources) {
      sums = new double[sources];
      squares = new double[sources];
      neighbours = new double[sources];
      last = new double[sources];
    }

    void add(NativeMatrix blocks) {
      double[] row = new double[sums.length];
      for (int b = 0; b < blocks.rows(); b++, count++) {
        blocks.getRow(b, row, row.length);
        add(row, last, sums, squares, neighbours);
        double[] free = last;
        last = row;
        row = free;
      }
    }

    private static void add(
        double[] row, double[] last, double[] sums, double[] squares, double[] neighbours) {
      for (int i = 0; i < row.length; i++) {
        double value = row[i];
        sums[i] += value;
        squares[i] += value * value;
        neighbours[i] += value * last[i];
      }
    }

    /** The neighbours' products lose their mean, which a real change would put there. */
    double[] variances() {
      double[] variances = new double[sums.length];
      for (int i = 0; i < sums.length; i++) {
        double mean = sums[i] / count;
        variances[i] = squares[i] + Math.max(0, neighbours[i] - (count - 1) * mean * mean);
      }
      return variances;
    }
  }
}
