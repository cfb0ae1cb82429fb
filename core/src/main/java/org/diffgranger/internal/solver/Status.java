package org.diffgranger.internal.solver;

/** How a solve ended. */
public enum Status {
  CONVERGED,
  /** A direction was found along which the objective falls without limit. */
  UNBOUNDED,
  NOT_CONVERGED,
  /** Only Newton's method would converge, and its factor does not fit in memory. */
  OUT_OF_MEMORY
}
