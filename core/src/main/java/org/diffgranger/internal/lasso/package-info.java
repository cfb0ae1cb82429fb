/**
 * Stage 2, the paper's equation (11): for each target, minimises {@code ½ βᵀQβ − βᵀw + λ|β|₁}, all
 * with one Gram matrix {@code Q}.
 */
@NullMarked
package org.diffgranger.internal.lasso;

import org.jspecify.annotations.NullMarked;
