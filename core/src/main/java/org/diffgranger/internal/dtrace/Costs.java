package org.diffgranger.internal.dtrace;

import org.diffgranger.internal.linalg.Kernels;

/**
 * What each step of stage 1 costs, in multiply-adds of a double-precision vector kernel. The solver
 * chooses between methods by these counts and never by a clock, so that its results can be
 * reproduced. A constant that is off by a factor of two costs a little time, and no accuracy.
 *
 * <p>Below, {@code m} is the order of the matrices, {@code entries} the size of the working set,
 * and {@code nonzeros} how many of those entries are not zero.
 */
final class Costs {
  /**
   * Updating a factor one entry at a time is left to finish up to this support, where BLAS draws
   * level.
   */
  static final int LARGEST_SMALL_SUPPORT = 400;

  /** From this order on, a path spends long enough in the vector kernels to compile them early. */
  static final int WORTH_A_WARM_UP = 256;

  /** Starting a short vector loop, and summing its lanes. */
  private static final double LOOP = 60;

  /** The twenty or so scalar passes that a first-order step makes over each variable. */
  private static final double PASSES = 60;

  /** One entry of the Hessian: eight loads from scattered places, and four products. */
  private static final double HESSIAN_ENTRY = 16;

  /** Selecting an entry, and sorting its two dot products into a {@link DotPlan}. */
  private static final double NEW_ENTRY = 300;

  /** Clearing and transposing one entry of {@code DΣ2}. */
  private static final double TRANSPOSITION = 6;

  /** The calls into BLAS, and the waking of threads, that any dense product needs. */
  private static final double DENSE_CALL = 3e4;

  /** Copying one entry of the dense gradient to the heap, and scanning it. */
  private static final double SCAN = 3;

  /** How many multiply-adds BLAS does in single precision for one of ours. */
  private static final double BLAS_SPEEDUP = 6;

  /** Single precision has twice the lanes, and tiles that stay in the first-level cache. */
  private static final double SINGLE_SPEEDUP = 2.5;

  /**
   * A block Newton solve at one penalty, in factorisations of its support: it also factors entries
   * that do not stay, and has to pin them.
   */
  private static final double FACTORISATIONS = 4;

  /** The passes over the factor in that solve: filling it, and some twenty triangular solves. */
  private static final double FACTOR_PASSES = 60;

  /** The calls into BLAS of that solve, which rule it out for a small support. */
  private static final double BLOCK_CALLS = 4e6;

  /** Its rounds, each with one gradient. */
  private static final double ROUNDS = 6;

  /** Finding the ranges of both matrices, in units of m³: two QR factorisations and an SVD. */
  private static final double RANGES = 6;

  /** The work after which first-order steps on one working set give up: about a minute. */
  private static final double FIRST_ORDER_PATIENCE = 5e11;

  private Costs() {}

  /** {@code Qv} as a sum of the Hessian's columns. */
  static double productByColumns(int entries, int nonzeros) {
    return HESSIAN_ENTRY * nonzeros * entries;
  }

  /** {@code Qv} by {@link DoublePrecisionProduct}: two dot products an entry, after {@code DΣ2}. */
  static double productByPanels(double m, int entries, int nonzeros) {
    return 2 * (m + LOOP) * (entries + nonzeros / 2.0) + TRANSPOSITION * m * m;
  }

  /** {@code Qv} in double precision, by the cheaper way. */
  static double product(int m, int entries, int nonzeros) {
    return Math.min(productByColumns(entries, nonzeros), productByPanels(m, entries, nonzeros));
  }

  /** What one more entry in the working set adds to a {@link #product}. */
  static double extraEntry(int m, int nonzeros) {
    return NEW_ENTRY + Math.min(HESSIAN_ENTRY * nonzeros, 2.0 * m);
  }

  /** One step of {@link ConjugateProx}. Single precision gains only once {@code m} fills a tile. */
  static double firstOrderStep(int m, int entries, int nonzeros, boolean singlePrecision) {
    return PASSES * entries
        + (singlePrecision
            ? productByPanels(m, entries, nonzeros) / (m < Kernels.CHUNK ? 1 : SINGLE_SPEEDUP)
            : product(m, entries, nonzeros));
  }

  /** {@link Screen#refresh}, in which only the nonzero rows of {@code D} take part. */
  static double refresh(double m, int nonzeros) {
    return m * m * (Math.min(m, 2.0 * nonzeros) / BLAS_SPEEDUP + SCAN) + DENSE_CALL;
  }

  /** A block Newton solve at one penalty, which ends with about this support. */
  static double blockNewton(int m, int entries, int support) {
    double n = support;
    return n * n * (FACTORISATIONS * n / 6 / BLAS_SPEEDUP + FACTOR_PASSES)
        + BLOCK_CALLS
        + ROUNDS * product(m, entries, support);
  }

  /**
   * Whether a block Newton solve should see every entry. One that it misses costs a further round,
   * which is dear beside the gradients of all entries once the support is a few times {@code m}.
   */
  static boolean newtonDwarfsGradients(int m, int support) {
    double all = m * (m + 1.0) / 2;
    return all < Integer.MAX_VALUE / 4.0
        && blockNewton(m, 0, support) - BLOCK_CALLS
            > 2 * (ROUNDS * product(m, (int) all, support) + NEW_ENTRY * all);
  }

  /** Setting up {@link Boundedness}. */
  static double boundedness(double m) {
    return RANGES * (m + LOOP) * (m + LOOP) * m;
  }

  /** One step of its search: up to four products of this rank, and a pass over the triangle. */
  static double boundednessStep(double m, int rank) {
    return m * m * (4 * 2 * rank / BLAS_SPEEDUP + PASSES / 2) + DENSE_CALL;
  }

  /** The most first-order steps on one working set. */
  static int firstOrderSteps(double stepCost) {
    return (int) Math.max(500, Math.min(20_000, FIRST_ORDER_PATIENCE / stepCost));
  }
}
