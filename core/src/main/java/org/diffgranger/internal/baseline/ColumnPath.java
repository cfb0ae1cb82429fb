package org.diffgranger.internal.baseline;

import org.diffgranger.internal.lasso.ColumnPoint;

/** A baseline's solutions for one column of {@code A} at a time. It belongs to one thread. */
interface ColumnPath {
  /** Starts a path for a column of Θ, and returns the smallest η whose solution is zero. */
  double start(double[] theta);

  /**
   * Solves at a penalty no larger than the one before. A failure ends the path.
   *
   * @throws org.diffgranger.NoSolutionException naming a penalty that works
   */
  ColumnPoint solve(double eta);
}
