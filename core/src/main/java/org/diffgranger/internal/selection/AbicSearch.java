package org.diffgranger.internal.selection;

import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.lasso.ColumnPoint;
import org.diffgranger.internal.lasso.PathSearch;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.solver.Penalties;

/**
 * The paper's choice of λ, at the end of its section 2: the minimum of {@code a·residual +
 * log(a)·|β|₀} on one target's path. At a solution the residual {@code ‖Qβ − w‖max} equals λ.
 */
final class AbicSearch implements PathSearch<ColumnChoice> {
  private final double lambdaMax;
  private final double a;
  private final double residualScale;
  private ColumnChoice best;
  private int next = 1;
  private boolean stopped;

  AbicSearch(double lambdaMax, double a, double residualScale) {
    this.lambdaMax = lambdaMax;
    this.a = a;
    this.residualScale = residualScale;
    best = scored(new ColumnPoint(lambdaMax, SparseVector.EMPTY, 0));
  }

  @Override
  public boolean isDone() {
    return stopped || next == Penalties.FINE_GRID.length;
  }

  @Override
  public double penalty() {
    return lambdaMax * Penalties.FINE_GRID[next];
  }

  @Override
  public void accept(ColumnPoint point) {
    next++;
    ColumnChoice choice = scored(point);
    if (choice.score() > best.score()) {
      best = choice;
    } else {
      stopped = Abic.isPastHope(a, point.beta().size(), -best.score());
    }
  }

  @Override
  public void fail(NoSolutionException failure) {
    best = best.endedBy(failure);
    stopped = true;
  }

  @Override
  public ColumnChoice result() {
    return best;
  }

  private ColumnChoice scored(ColumnPoint point) {
    return new ColumnChoice(
        point, -Abic.of(a, residualScale * point.penalty(), point.beta().size()), false);
  }
}
