package org.diffgranger.internal.lasso;

import org.diffgranger.internal.linalg.SparseVector;

/**
 * One target's converged solution at one penalty.
 *
 * @param violation as in {@link SparseSolution}
 */
public record ColumnPoint(double penalty, SparseVector beta, double violation) {}
