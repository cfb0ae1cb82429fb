package org.diffgranger.internal.selection;

import java.util.Arrays;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.lasso.ColumnPoint;
import org.diffgranger.internal.lasso.PathSearch;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.solver.Penalties;

/**
 * The search of every extended BIC: it walks one target's path on {@link Penalties#FINE_GRID},
 * scores each new support, and keeps the best.
 */
public final class SupportSearch implements PathSearch<ColumnChoice> {
  /** New supports in a row without gain, after which the search stops. */
  private static final int PATIENCE = 5;

  private final double penaltyMax;
  private final Criterion criterion;
  private ColumnChoice best;
  private int[] previous = {};
  private int next = 1;
  private int misses;

  /** What a support is judged by. */
  public interface Criterion {
    /** The gain over the empty support. Higher is better. */
    double score(int[] support);

    /** The largest support that is worth a try, given the best score so far. */
    int largestSupport(double best);
  }

  /** Starts at the empty support, which is the solution at {@code penaltyMax}. */
  public SupportSearch(double penaltyMax, Criterion criterion) {
    this.penaltyMax = penaltyMax;
    this.criterion = criterion;
    best = new ColumnChoice(new ColumnPoint(penaltyMax, SparseVector.EMPTY, 0), 0, false);
  }

  @Override
  public boolean isDone() {
    return next == Penalties.FINE_GRID.length || misses == PATIENCE;
  }

  @Override
  public double penalty() {
    return penaltyMax * Penalties.FINE_GRID[next];
  }

  @Override
  public void accept(ColumnPoint point) {
    next++;
    int[] support = point.beta().indices();
    if (support.length > largestSupport()) {
      outgrown();
    } else if (!Arrays.equals(support, previous)) {
      previous = support;
      double score = criterion.score(support);
      misses = score > best.score() ? 0 : misses + 1;
      best = misses == 0 ? new ColumnChoice(point, score, false) : best;
    }
  }

  @Override
  public int largestSupport() {
    return criterion.largestSupport(best.score());
  }

  @Override
  public void outgrown() {
    misses = PATIENCE;
  }

  @Override
  public void fail(NoSolutionException failure) {
    best = best.endedBy(failure);
    misses = PATIENCE;
  }

  @Override
  public ColumnChoice result() {
    return best;
  }
}
