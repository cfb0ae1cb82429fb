package org.diffgranger.internal.lasso;

import org.diffgranger.internal.linalg.SparseColumns;

/**
 * The converged solutions of all targets at one penalty.
 *
 * @param violation the worst violation of the optimality conditions, divided by the penalty
 */
public record SparseSolution(double penalty, SparseColumns estimate, double violation) {}
