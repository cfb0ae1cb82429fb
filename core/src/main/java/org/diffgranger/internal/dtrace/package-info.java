/**
 * Stage 1: minimises {@code ½⟨D, Σ1 D Σ2⟩ − ⟨D, Σ2 − Σ1⟩ + ν|D|₁} over symmetric {@code D}, without
 * a Kronecker product. The minimiser estimates {@code Σ1⁻¹ − Σ2⁻¹}.
 */
@NullMarked
package org.diffgranger.internal.dtrace;

import org.jspecify.annotations.NullMarked;
