package org.diffgranger.internal.baseline;

import java.util.List;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.lasso.ColumnPaths;
import org.diffgranger.internal.lasso.ColumnPoint;
import org.diffgranger.internal.lasso.LassoBatch;
import org.diffgranger.internal.lasso.PathSearch;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Penalties;
import org.diffgranger.internal.solver.Status;

/**
 * S1 of the paper's section 4.1: minimises {@code |y − Zβ|²/N + η|β|₁} for each target. That is
 * {@code ½βᵀ(2ZᵀZ/N)β − βᵀ(2θ) + η|β|₁}, so stage 2's solver does the work.
 */
final class LassoPaths implements ColumnPaths {
  private final LassoBatch lassos;

  /** {@code theta} has the columns of Θ as rows. */
  LassoPaths(SeriesMoments moments, double[][] theta, double tolerance) {
    double[][] hessian = Dense.scaled(2.0 / moments.rows(), moments.gram());
    for (int i = 0; i < hessian.length; i++) {
      // A predictor that is zero throughout has no gradient, and stays out at any curvature.
      hessian[i][i] = hessian[i][i] > 0 ? hessian[i][i] : 1;
    }
    lassos = new LassoBatch(hessian, Dense.scaled(2, theta), tolerance);
  }

  @Override
  public int predictors() {
    return lassos.predictors();
  }

  @Override
  public double penaltyMax() {
    return lassos.penaltyMax();
  }

  @Override
  public <T> List<T> search(Searches<T> searches, String step, Workers workers) {
    return lassos.<T>search(
        (target, etaMax) -> new Bounded<>(searches.start(target, etaMax)), step, workers);
  }

  /** A sum of squares is bounded below, so only rounding error can make a solve fail. */
  private record Bounded<T>(PathSearch<T> search) implements PathSearch<T> {
    @Override
    public void fail(NoSolutionException failure) {
      double working = failure.workingPenalty().orElseThrow();
      search.fail(Penalties.failure(Status.NOT_CONVERGED, "The lasso", "eta", penalty(), working));
    }

    @Override
    public boolean isDone() {
      return search.isDone();
    }

    @Override
    public double penalty() {
      return search.penalty();
    }

    @Override
    public void accept(ColumnPoint point) {
      search.accept(point);
    }

    @Override
    public T result() {
      return search.result();
    }
  }
}
