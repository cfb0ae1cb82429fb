package org.diffgranger.internal.estimator;

import java.util.Optional;
import org.diffgranger.internal.lasso.LassoBatch;
import org.diffgranger.internal.lasso.SparsePath;
import org.diffgranger.internal.moments.PairMoments;

/** The lasso {@code ½βᵀHβ − βᵀU[:,j] + λ|β|₁} on the contrast. It assumes nothing of Δ_Ω. */
public record JointEstimator(Problem problem) implements Estimator {
  @Override
  public Estimate estimate() {
    // H is a sum over rows, near (N1 + N2)/8 times Σ1 + Σ2 when the series are alike.
    PairMoments moments = problem.contrastMoments();
    double scale = 8.0 / ((double) moments.first().rows() + moments.second().rows());
    return ColumnStage.estimate(Optional.empty(), ColumnStage.fit(lassos(), scale, problem));
  }

  @Override
  public SparsePath path(double[] penalties) {
    return lassos().path(penalties, problem.workers());
  }

  private LassoBatch lassos() {
    return new LassoBatch(
        problem.contrast().h(), problem.contrast().u(), problem.settings().tolerance());
  }
}
