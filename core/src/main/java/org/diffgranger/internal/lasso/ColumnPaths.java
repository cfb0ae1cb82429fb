package org.diffgranger.internal.lasso;

import java.util.List;
import org.diffgranger.internal.run.Workers;

/** A penalised problem with one path of solutions for each target. */
public interface ColumnPaths {
  /** Makes the search for a target, whose solution is zero from {@code penaltyMax} up. */
  interface Searches<T> {
    PathSearch<T> start(int target, double penaltyMax);
  }

  /** m. */
  int predictors();

  /** The smallest penalty at which every target's solution is zero. */
  double penaltyMax();

  /**
   * Runs a search on each target's path, and returns their results in order.
   *
   * @param step the name under which finished targets are reported
   */
  <T> List<T> search(Searches<T> searches, String step, Workers workers);

  /** Solves every target at the falling penalties, as far as all of them have a solution. */
  default SparsePath path(double[] penalties, String step, Workers workers) {
    return ColumnWalk.join(
        search((target, penaltyMax) -> new ColumnWalk(penalties), step, workers),
        penalties,
        predictors());
  }
}
