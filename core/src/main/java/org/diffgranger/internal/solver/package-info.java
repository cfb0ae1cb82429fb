/** What both stages share: each is a lasso on a quadratic, {@code ½ xᵀQx − bᵀx + penalty·|x|₁}. */
@NullMarked
package org.diffgranger.internal.solver;

import org.jspecify.annotations.NullMarked;
