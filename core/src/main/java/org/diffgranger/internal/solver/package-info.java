/**
 * What both stages share: each is a lasso on a quadratic, {@code ½ xᵀQx − bᵀx + penalty·|x|₁}.
 *
 * <p>First-order steps run only until they have cost what Newton's method would, whose cost does
 * not depend on the conditioning. For a support of a few hundred entries, {@code ActiveSetNewton}
 * updates a Cholesky factor one entry at a time. For a larger one, {@code BlockNewton} works in
 * blocks, so that nearly all its time is spent in BLAS. The entries most likely to leave are last
 * in its factor, where pinning one at zero is cheapest. A factor of {@code s} entries takes {@code
 * 2s²} bytes in single precision, and time grows as {@code s³}.
 */
@NullMarked
package org.diffgranger.internal.solver;

import org.jspecify.annotations.NullMarked;
