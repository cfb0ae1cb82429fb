package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Workers;

/**
 * Measures the variance of each statistic as {@code Σ_b (r_iᵀ Σ_{t∈b} w_t e_tj)²} over blocks
 * {@code b}, which allows any dependence within a block. A source outside the support is measured
 * on residuals that assume no change there, so a single burst cannot make it significant.
 */
record BlockCalibration(RowScores scores, BlockScores sums, Workers workers)
    implements Calibration {
  @Override
  public void calibrate(List<Target> targets) {
    List<double[][]> sides =
        NativeRuntime.forBlasCalls(workers).map(2, side -> sumOfSquares(side, targets));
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

  private double[][] sumOfSquares(int side, List<Target> targets) {
    double[][] squares = new double[targets.size()][scores.predictors()];
    sums.visit(
        side,
        targets,
        (j, blocks) -> {
          targets.get(j).adjustRows(blocks, workers.serial());
          Elementwise.addSquares(blocks, squares[j]);
        });
    return squares;
  }
}
