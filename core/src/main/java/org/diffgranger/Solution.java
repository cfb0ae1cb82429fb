package org.diffgranger;

/**
 * A converged solution at one penalty.
 *
 * @param penalty the penalty
 * @param estimate the minimiser
 * @param violation the worst violation of the optimality conditions over all entries, divided by
 *     the penalty. With gradient {@code g} that is {@code |g + penalty·sign(x)|} where {@code x ≠
 *     0} and {@code max(|g| − penalty, 0)} elsewhere. At a penalty of 0, it is divided by the
 *     smallest penalty whose solution is zero
 */
public record Solution(double penalty, Matrix estimate, double violation) {}
