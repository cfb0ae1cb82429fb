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

  /**
   * The largest support that is of use. A solver that sees a larger one coming need not finish the
   * solve, and may call {@link #outgrown} in place of {@link #accept}.
   */
  default int largestSupport() {
    return Integer.MAX_VALUE;
  }

  /** The support has grown past {@link #largestSupport}. The search is then done. */
  default void outgrown() {
    throw new IllegalStateException("This search takes supports of any size.");
  }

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
