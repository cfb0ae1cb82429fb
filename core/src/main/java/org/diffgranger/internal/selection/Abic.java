package org.diffgranger.internal.selection;

import org.diffgranger.internal.lasso.ColumnPoint;

/**
 * The approximate BIC of the paper's Section 2, with {@code a = n1 + n2 − 2(p − 1)}. Lower is
 * better.
 */
public final class Abic {
  private Abic() {}

  /** {@code a·residual + log(a)·nonzeros}. */
  public static double of(double a, double residual, long nonzeros) {
    return a * residual + Math.log(a) * nonzeros;
  }

  /**
   * Whether a path can stop: its nonzeros alone cost more than the best value so far. A support can
   * shrink further down a path, so it gets a margin of a quarter.
   */
  public static boolean isPastHope(double a, long nonzeros, double best) {
    return of(a, 0, nonzeros) > 1.25 * best;
  }

  /**
   * The paper's choice of one target's λ. At a solution the residual {@code ‖Qβ − w‖max} equals λ.
   */
  static final class Search extends GridSearch {
    private final double a;
    private final double residualScale;

    Search(double[] target, double a, double residualScale) {
      super(target);
      this.a = a;
      this.residualScale = residualScale;
      bestScore = score(best);
    }

    @Override
    protected boolean visit(ColumnPoint point) {
      return offer(point, score(point)) || !isPastHope(a, point.beta().size(), -bestScore);
    }

    private double score(ColumnPoint point) {
      return -of(a, residualScale * point.penalty(), point.beta().size());
    }
  }
}
