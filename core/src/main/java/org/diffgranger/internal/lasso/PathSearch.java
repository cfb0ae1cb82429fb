package org.diffgranger.internal.lasso;

import java.util.function.DoubleFunction;
import org.diffgranger.NoSolutionException;

/**
 * A walk down one target's path. It names a penalty and is told the solution there, so that a
 * solver can advance many walks together. One thread uses it at a time.
 */
public interface PathSearch<T> {
  boolean isDone();

  /** The penalty that it wants solved, which is no larger than the one before. */
  double penalty();

  void accept(ColumnPoint point);

  /** There is no solution at that penalty. The search is then done. */
  void fail(NoSolutionException failure);

  T result();

  /** Takes the whole walk with a solver of its own. */
  default T follow(DoubleFunction<ColumnPoint> solver) {
    try {
      while (!isDone()) {
        accept(solver.apply(penalty()));
      }
    } catch (NoSolutionException e) {
      fail(e);
    }
    return result();
  }
}
