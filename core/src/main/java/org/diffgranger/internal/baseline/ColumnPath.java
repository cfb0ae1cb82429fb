package org.diffgranger.internal.baseline;

import org.diffgranger.internal.linalg.SparseVector;

/** A baseline's solutions for one column of {@code A} at a time. It belongs to one thread. */
interface ColumnPath {
  /** A converged solution, with its worst relative violation of the optimality conditions. */
  record Point(double eta, SparseVector beta, double violation) {}

  /** Starts a path for a column of Θ, and returns the smallest η whose solution is zero. */
  double start(double[] theta);

  /**
   * Solves at a penalty no larger than the one before. A failure ends the path.
   *
   * @throws org.diffgranger.NoSolutionException naming a penalty that works
   */
  Point solve(double eta);
}
