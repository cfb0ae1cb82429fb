package org.diffgranger.internal.inference;

import java.util.List;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Tuned;
import org.diffgranger.internal.run.Workers;

/**
 * With heavy tails, one outlier that happens to follow another looks like an edge. It shows in the
 * ratio of {@code Σ_t w_ti² e_tj²} to its mean for independent {@code w} and {@code e}. A variance
 * is multiplied by that ratio, less what Gaussian noise reaches by chance, so clean data lose next
 * to no power.
 */
record OutlierCalibration(RowScores scores, Workers workers) implements Calibration {

  /** Over one series: {@code Σ w²e²} by target and source, {@code Σ w²} and {@code Σ e²}. */
  private record Sums(double[][] joint, double[] weights, double[] residuals) {}

  @Override
  public void calibrate(List<Target> targets) {
    List<Sums> sides = NativeRuntime.forBlasCalls(workers).map(2, side -> sums(side, targets));
    Sums first = sides.get(0);
    Sums second = sides.get(1);
    // Each series' share of the variance is in proportion to the other's rows.
    double one = scores.rows(0);
    double two = scores.rows(1);
    // For Gaussian noise, the ratio has the standard deviation √(4/rows).
    double allowance =
        Tuned.OUTLIER_ALLOWANCE.get()
            * Math.sqrt(4 * (two * two / one + one * one / two))
            / (one + two);
    int scannedFirst = scores.scannedRows(0);
    int scannedSecond = scores.scannedRows(1);
    for (int j = 0; j < targets.size(); j++) {
      double[] ratios = first.joint[j];
      for (int i = 0; i < ratios.length; i++) {
        double independent =
            first.weights[i] * first.residuals[j] / scannedFirst
                + second.weights[i] * second.residuals[j] / scannedSecond;
        ratios[i] =
            independent > 0 ? (ratios[i] + second.joint[j][i]) / independent - allowance : 1;
      }
      targets.get(j).inflateBy(ratios);
    }
  }

  /** The ratios hardly depend on the support, so it may grow as far as it will. */
  @Override
  public int admissionsBetweenPasses(int supportSize) {
    return Integer.MAX_VALUE;
  }

  private Sums sums(int side, List<Target> targets) {
    int m = scores.predictors();
    double[] weights = new double[m];
    double[] residuals = new double[targets.size()];
    try (NativeMatrix joint = NativeMatrix.allocate(targets.size(), m);
        NativeMatrix weighting = scores.weighting(side)) {
      scores.scan(
          side,
          weighting,
          targets.stream().map(scores::residual).toList(),
          workers,
          (start, window) -> {
            NativeMatrix w = window.topRows(m);
            NativeMatrix e = window.block(m, 0, targets.size(), window.columns());
            square(w, weights);
            square(e, residuals);
            Blas.gemm(1, e, Op.PLAIN, w, Op.TRANSPOSED, 1, joint, workers);
          });
      return new Sums(joint.toArray(workers), weights, residuals);
    }
  }

  /** Squares each entry in place, and adds each row's sum to its total. */
  private static void square(NativeMatrix window, double[] totals) {
    double[] row = new double[window.columns()];
    for (int i = 0; i < totals.length; i++) {
      window.getRow(i, row, row.length);
      totals[i] += Kernels.ACTIVE.dot(row, row, 0, row.length);
      for (int t = 0; t < row.length; t++) {
        row[t] *= row[t];
      }
      window.putRow(i, row);
    }
  }
}
