package org.diffgranger.internal.selection;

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
}
