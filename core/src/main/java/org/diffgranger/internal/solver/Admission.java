package org.diffgranger.internal.solver;

import org.diffgranger.internal.linalg.Kernels;

/**
 * Chooses which violators enter a round of {@link BlockNewton}. Among correlated variables most of
 * the worst violators are echoes of a few, and only one of each kind will stay. So a violator is
 * passed over if coordinate steps on those chosen before it would remove much of its violation.
 */
final class Admission {
  /** A violator is an echo if less than this share of its violation would be left. */
  private static final double LEFT = 0.5;

  /** The violators that are looked at, for each one that may enter. */
  private static final int LOOKED_AT = 8;

  private Admission() {}

  /**
   * Returns up to {@code count} variables that are zero and have {@code |gradient| > bound}.
   *
   * @param bound a little above the penalty
   */
  static int[] choose(Quadratic quadratic, double[] x, double[] gradient, double bound, int count) {
    double[] diagonal = quadratic.diagonal();
    Ranked violators = new Ranked();
    for (int i = 0; i < x.length; i++) {
      if (x[i] == 0 && Math.abs(gradient[i]) > bound) {
        violators.add(i, (Math.abs(gradient[i]) - bound) / Math.sqrt(diagonal[i]));
      }
    }
    int[] worst = violators.largest(LOOKED_AT * count);
    if (worst.length <= count) {
      return worst;
    }
    int[] chosen = new int[count];
    double[] steps = new double[count];
    double[] column = new double[count];
    int[] echoes = new int[worst.length];
    int size = 0;
    int passedOver = 0;
    for (int k = 0; k < worst.length && size < count; k++) {
      int i = worst[k];
      double sign = Math.signum(gradient[i]);
      double excess = Math.abs(gradient[i]) - bound;
      quadratic.column(i, chosen, size, column);
      double left = excess + sign * Kernels.ACTIVE.dot(column, steps, 0, size);
      if (left > LEFT * excess) {
        chosen[size] = i;
        steps[size++] = -sign * Math.min(left, excess) / diagonal[i];
      } else {
        echoes[passedOver++] = i;
      }
    }
    System.arraycopy(echoes, 0, chosen, size, count - size);
    return chosen;
  }
}
