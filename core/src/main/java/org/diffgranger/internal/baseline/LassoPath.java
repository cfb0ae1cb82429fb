package org.diffgranger.internal.baseline;

import java.util.Arrays;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.lasso.ColumnPoint;
import org.diffgranger.internal.lasso.GramLasso;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Penalties;
import org.diffgranger.internal.solver.Status;

/** S1: {@code |y − Zβ|²/N + η|β|₁}, which is {@code ½βᵀ(2ZᵀZ/N)β − βᵀ(2θ) + η|β|₁}. */
final class LassoPath implements ColumnPath {
  private final GramLasso lasso;

  /** {@code hessian} comes from {@link #hessian}, and is shared. */
  LassoPath(double[][] hessian, double tolerance, Workers workers) {
    lasso = new GramLasso(hessian, tolerance, workers);
  }

  static double[][] hessian(SeriesMoments moments) {
    double[][] hessian = Dense.scaled(2.0 / moments.rows(), moments.gram());
    for (int i = 0; i < hessian.length; i++) {
      // A predictor that is zero throughout has no gradient, and stays out at any curvature.
      hessian[i][i] = hessian[i][i] > 0 ? hessian[i][i] : 1;
    }
    return hessian;
  }

  @Override
  public double start(double[] theta) {
    return lasso.start(Arrays.stream(theta).map(value -> 2 * value).toArray());
  }

  @Override
  public ColumnPoint solve(double eta) {
    try {
      ColumnPoint point = lasso.solve(eta);
      return new ColumnPoint(eta, point.beta(), point.violation());
    } catch (NoSolutionException e) {
      // A sum of squares is bounded below, so only rounding error can be the cause.
      throw Penalties.failure(
          Status.NOT_CONVERGED, "The lasso", "eta", eta, e.workingPenalty().orElseThrow());
    }
  }
}
