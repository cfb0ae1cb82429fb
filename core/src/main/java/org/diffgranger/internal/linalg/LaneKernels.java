package org.diffgranger.internal.linalg;

/**
 * Sweeps of coordinate descent over {@link Lanes}. Each updates the first slots once, in order.
 * Their number is a multiple of {@link Lanes#BLOCK}. The bit mask {@code open} names the lanes that
 * have to be swept; others may be swept with them. The last two kernels check the result.
 */
public interface LaneKernels {
  /** The vector kernels if the JVM has the Vector API, else their scalar twin. */
  LaneKernels ACTIVE = KernelChoice.VECTORS ? VectorLaneKernels.create() : new ScalarLaneKernels();

  /** The cost of a sweep, as a multiple of its cost with 512-bit vectors. */
  double slowdown();

  /**
   * For lanes with variables of their own.
   *
   * @param hessian entry {@code (i, j)} of a lane's Hessian is {@code hessian[i][j·WIDTH + lane]}
   */
  void sweepOwn(float[][] hessian, int slots, int open, float relaxation, Lanes lanes);

  /**
   * For lanes that all have the same variables.
   *
   * @param hessian entry {@code (i, j)} is {@code hessian[i / BLOCK][j·BLOCK + i % BLOCK]}. Each
   *     array has one more group of {@code BLOCK} at its end
   */
  void sweepShared(float[][] hessian, int slots, int open, float relaxation, Lanes lanes);

  /** {@code out[c] ← symmetric·x[c]} for four vectors, in double precision. */
  void multiplyFour(double[][] symmetric, double[][] x, double[][] out);

  /** Lists the positions with {@code |x| > bound} or NaN, rising, and returns their number. */
  int listAbove(double[] x, double bound, int[] positions);
}
