package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Workers;

/**
 * Measures the variance of each statistic as {@code Σ_b (r_iᵀ Σ_{t∈b} w_t e_tj)²} over blocks
 * {@code b}, which allows any dependence within a block. A source outside the support is measured
 * on residuals that assume no change there, so a single burst cannot make it significant.
 */
final class BlockCalibration implements Calibration {
  private final RowScores scores;
  private final Blocks blocks;
  private final Workers workers;

  BlockCalibration(RowScores scores, Blocks blocks, Workers workers) {
    this.scores = scores;
    this.blocks = blocks;
    this.workers = workers;
  }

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

  /** A pass for every source would be slow on a long recording with many changes. */
  @Override
  public int admissionsBetweenPasses(int supportSize) {
    return 1 + supportSize / 4;
  }

  private double[][] sumOfSquares(int side, List<Target> targets) {
    int m = scores.predictors();
    try (NativeMatrix sums = NativeMatrix.allocate(targets.size(), m)) {
      Pass pass = new Pass(side == 0 ? blocks.firstEnds() : blocks.secondEnds(), targets, sums);
      scores.scan(side, IntStream.range(0, m).toArray(), targets, workers, pass);
      return pass.squares;
    }
  }

  /** Sums the scores of one block after another. A block may span several windows. */
  private final class Pass implements RowScores.Visitor {
    private final int[] ends;
    private final List<Target> targets;
    private final NativeMatrix sums;
    private final double[][] squares;
    private int block;
    private boolean begun;

    Pass(int[] ends, List<Target> targets, NativeMatrix sums) {
      this.ends = ends;
      this.targets = targets;
      this.sums = sums;
      squares = new double[sums.rows()][sums.columns()];
    }

    @Override
    public void visit(int start, NativeMatrix weights, NativeMatrix residuals) {
      for (int from = 0; from < weights.columns(); ) {
        int count = Math.min(weights.columns(), ends[block] - start) - from;
        Blas.gemm(
            1,
            residuals.block(0, from, residuals.rows(), count),
            Op.PLAIN,
            weights.block(0, from, weights.rows(), count),
            Op.TRANSPOSED,
            begun ? 1 : 0,
            sums,
            workers);
        from += count;
        begun = start + from < ends[block];
        if (!begun) {
          addSquares();
          block++;
        }
      }
    }

    private void addSquares() {
      double[] sum = new double[sums.columns()];
      for (int j = 0; j < squares.length; j++) {
        sums.getRow(j, sum, sum.length);
        targets.get(j).adjust(sum);
        double[] total = squares[j];
        for (int i = 0; i < sum.length; i++) {
          total[i] += sum[i] * sum[i];
        }
      }
    }
  }
}
