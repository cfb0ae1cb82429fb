package org.diffgranger.internal.solver;

/** The optimality conditions of a lasso. */
public final class Optimality {
  private Optimality() {}

  /** {@code |g + penalty·sign(x)|} where {@code x ≠ 0}, else {@code max(|g| − penalty, 0)}. */
  public static double violation(double x, double gradient, double penalty) {
    return x == 0
        ? Math.max(Math.abs(gradient) - penalty, 0)
        : Math.abs(gradient + Math.copySign(penalty, x));
  }

  /** The worst violation over all entries; NaN if any entry is NaN. */
  public static double worstViolation(double[] x, double[] gradient, double penalty) {
    double worst = 0;
    for (int i = 0; i < x.length; i++) {
      double violation = violation(x[i], gradient[i], penalty);
      if (violation > worst || Double.isNaN(violation)) {
        worst = violation;
      }
    }
    return worst;
  }

  /** Whether no violation exceeds {@code allowed}. It stops at the first that does. */
  public static boolean holds(double[] x, double[] gradient, double penalty, double allowed) {
    for (int i = 0; i < x.length; i++) {
      if (!(violation(x[i], gradient[i], penalty) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  /** What violations are divided by: the penalty, or the largest useful one if it is zero. */
  public static double scale(double penalty, double maxPenalty) {
    return Math.max(Double.MIN_NORMAL, penalty > 0 ? penalty : maxPenalty);
  }

  /** The proximal map of {@code threshold·|x|}. */
  public static double softThreshold(double value, double threshold) {
    return value - Math.max(-threshold, Math.min(threshold, value));
  }
}
