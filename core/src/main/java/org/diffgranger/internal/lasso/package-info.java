/**
 * Stage 2, the paper's equation (11): for each target, minimises {@code ½ βᵀQβ − βᵀw + λ|β|₁}, all
 * with one Gram matrix {@code Q}.
 *
 * <p>The joint estimator and the lasso baseline use the same solver, which starts at {@code
 * LassoBatch}.
 *
 * <ul>
 *   <li>A panel of up to 32 targets goes down its paths together, one in each vector lane, so that
 *       updating a coordinate is one soft-threshold for all of them. Updates are over-relaxed, and
 *       threads take different panels.
 *   <li>Small supports hardly overlap, so at first each lane holds its own variables. Once that is
 *       no cheaper, every lane holds all of them, and the lanes share one copy of {@code Q}.
 *   <li>The sweeps find only the step from the last solution, in floats. The gradient is then
 *       computed afresh in doubles, and a lane that fails goes round again.
 *   <li>On well-conditioned data the panels solve nearly every point. On lagged scalp EEG they
 *       solve the first few, and Newton's method solves the rest. Fewer than 1,000 unknowns go
 *       straight to Newton's method, because they are solved before the JIT compiler has compiled
 *       the sweeps.
 * </ul>
 */
@NullMarked
package org.diffgranger.internal.lasso;

import org.jspecify.annotations.NullMarked;
