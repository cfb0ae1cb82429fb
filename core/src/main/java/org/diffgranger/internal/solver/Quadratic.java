package org.diffgranger.internal.solver;

/** The smooth part of a lasso, {@code ½ xᵀQx − bᵀx}, with {@code Q} positive semidefinite. */
public interface Quadratic {
  /** The diagonal of {@code Q}, which is positive. The array is shared. */
  double[] diagonal();

  /** Sets {@code out[e] = Q[variable, others[e]]} for the first {@code count} others. */
  void column(int variable, int[] others, int count, double[] out);

  /** Sets {@code gradient = Qx − b}. */
  void gradient(double[] x, double[] gradient);

  /** The rough cost of {@link #gradient} at this many nonzeros, in multiply-adds. */
  double gradientCost(int nonzeros);
}
