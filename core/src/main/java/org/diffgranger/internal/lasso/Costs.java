package org.diffgranger.internal.lasso;

import org.diffgranger.internal.linalg.LaneKernels;

/**
 * What stage 2's steps cost, roughly in processor cycles. Solvers are chosen by these counts and
 * never by a clock, which keeps results reproducible.
 */
final class Costs {
  /** Each update waits for the one before it, whatever the size of the problem. */
  private static final double UPDATE = 70;

  /** Beyond this many slots the lanes' own Hessians, 128 bytes an entry, outgrow the L2 cache. */
  private static final int CACHED_SLOTS = 80;

  /** A path that Newton's method takes over has about this many penalties left. */
  private static final int SOLVES_PER_FACTOR = 5;

  private Costs() {}

  /** A sweep in which each product loads two vectors of its own. */
  static double ownSweep(int slots) {
    double product = slots <= CACHED_SLOTS ? 4 : 7;
    return LaneKernels.ACTIVE.slowdown() * slots * (product * slots + UPDATE);
  }

  /** A sweep on a shared Hessian, at nearly two products a cycle. */
  static double sharedSweep(int order) {
    return LaneKernels.ACTIVE.slowdown() * order * (1.1 * order + UPDATE);
  }

  /** Loading one lane, and checking its answer on the exact gradient. */
  static double check(int order, int nonzeros) {
    return 1000 + order * (3 + 0.2 * nonzeros);
  }

  /**
   * One Newton solve, at about three multiply-adds a cycle: a triangular solve for each variable
   * that enters and four more, three gradients, and its share of factoring the support at first.
   */
  static double newton(int order, int nonzeros, int entering) {
    double size = nonzeros + entering / 2.0;
    double solves = entering + 4 + nonzeros / 3.0 / SOLVES_PER_FACTOR;
    return 0.3 * solves * size * (size + 60) / 2 + 3 * check(order, nonzeros + entering);
  }
}
