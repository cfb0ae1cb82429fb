package org.diffgranger.internal.lasso;

import java.util.Optional;
import org.diffgranger.NoSolutionException;

/**
 * A walk down one target's path. It names a penalty and is told the solution there, so that a
 * solver can advance many walks together. One thread uses it at a time.
 */
public abstract class PathSearch {
  private final double[] penalties;
  private int next;
  private boolean stopped;
  private Optional<NoSolutionException> failure = Optional.empty();

  /** The penalties never rise. */
  protected PathSearch(double[] penalties) {
    this.penalties = penalties;
  }

  /** Takes the solution at the next penalty, and says whether to go on. */
  protected abstract boolean visit(ColumnPoint point);

  /**
   * The largest support that is of use. A solver that sees a larger one coming need not finish the
   * solve, and may call {@link #outgrown} in place of {@link #accept}.
   */
  protected int largestSupport() {
    return Integer.MAX_VALUE;
  }

  public final boolean isDone() {
    return stopped || next == penalties.length;
  }

  /** The penalty that it wants solved. */
  public final double penalty() {
    return penalties[next];
  }

  public final void accept(ColumnPoint point) {
    next++;
    stopped = point.beta().size() > largestSupport() || !visit(point);
  }

  final void outgrown() {
    stopped = true;
  }

  /** There is no solution at that penalty. The search is then done. */
  public final void fail(NoSolutionException cause) {
    failure = Optional.of(cause);
    stopped = true;
  }

  public final Optional<NoSolutionException> failure() {
    return failure;
  }
}
