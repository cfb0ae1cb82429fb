package org.diffgranger.internal.selection;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.contrast.SupportScorer;
import org.diffgranger.internal.lasso.ColumnPoint;
import org.diffgranger.internal.lasso.LassoBatch;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Penalties;

/**
 * The point chosen on one target's lasso path.
 *
 * @param score the criterion there; higher is better
 * @param stalled whether the walk was cut short because a solve did not converge
 */
public record ColumnChoice(ColumnPoint point, double score, boolean stalled) {
  /** New supports in a row without gain, after which the extended BIC stops. */
  private static final int PATIENCE = 5;

  /** Walks each path, and keeps the support with the best extended BIC. */
  public static List<ColumnChoice> byEbic(LassoBatch lassos, Contrast contrast, Workers workers) {
    return lassos.map(
        workers,
        () -> {
          SupportScorer scorer = new SupportScorer(contrast);
          return (target, solver, lambdaMax) -> {
            ColumnChoice best = new ColumnChoice(solver.solve(lambdaMax), 0, false);
            int[] previous = best.point.beta().indices();
            int misses = 0;
            try {
              for (int k = 1; k < Penalties.FINE_GRID.length && misses < PATIENCE; k++) {
                ColumnPoint point = solver.solve(lambdaMax * Penalties.FINE_GRID[k]);
                int[] support = point.beta().indices();
                if (!Arrays.equals(support, previous)) {
                  previous = support;
                  double score = scorer.score(target, support);
                  misses = score > best.score ? 0 : misses + 1;
                  best = score > best.score ? new ColumnChoice(point, score, false) : best;
                }
              }
              return best;
            } catch (NoSolutionException e) {
              return best.endedBy(e);
            }
          };
        });
  }

  /**
   * Minimises {@code a·residual + log(a)·|β|₀} along each path. At a solution the residual {@code
   * ‖Qβ − w‖max} equals λ.
   *
   * @param residualScale brings the residual to the scale of {@code (Σ1 + Σ2)β − w}
   */
  public static List<ColumnChoice> byAbic(
      LassoBatch lassos, double a, double residualScale, Workers workers) {
    return lassos.map(
        workers,
        () ->
            (target, solver, lambdaMax) -> {
              ColumnChoice best =
                  new ColumnChoice(
                      solver.solve(lambdaMax), -Abic.of(a, residualScale * lambdaMax, 0), false);
              try {
                for (int k = 1; k < Penalties.FINE_GRID.length; k++) {
                  ColumnPoint point = solver.solve(lambdaMax * Penalties.FINE_GRID[k]);
                  double criterion =
                      Abic.of(a, residualScale * point.penalty(), point.beta().size());
                  if (-criterion > best.score) {
                    best = new ColumnChoice(point, -criterion, false);
                  } else if (Abic.isPastHope(a, point.beta().size(), -best.score)) {
                    break;
                  }
                }
                return best;
              } catch (NoSolutionException e) {
                return best.endedBy(e);
              }
            });
  }

  /** An unbounded penalty is the natural end of a path; a stalled one is worth a warning. */
  private ColumnChoice endedBy(NoSolutionException failure) {
    return new ColumnChoice(
        point, score, failure.reason() == NoSolutionException.Reason.NOT_CONVERGED);
  }
}
