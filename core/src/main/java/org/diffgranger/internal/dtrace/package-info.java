/**
 * Stage 1: minimises {@code ½⟨D, Σ1 D Σ2⟩ − ⟨D, Σ2 − Σ1⟩ + ν|D|₁} over symmetric {@code D}, without
 * a Kronecker product. The minimiser estimates {@code Σ1⁻¹ − Σ2⁻¹}.
 *
 * <p>There are {@code m(m+1)/2} unknowns, and the dense gradient costs two {@code m × m} products.
 * Published solvers pay that on every iteration. {@code DTraceSolver} pays it about once for each
 * penalty, and iterates on a working set of {@code k} entries, where the Hessian's product costs
 * {@code O(k·m)}. It chooses among its methods by counted {@code Costs}, never by a clock.
 *
 * <ul>
 *   <li>A well-conditioned problem is solved by {@code ConjugateProx}, from a linear extrapolation
 *       of the path. Steps and the dense gradient run in floats when a worst-case bound on their
 *       error is under 4% of the penalty. They work on the distance from an anchor, so repeated
 *       rounds reach any tolerance. The {@code Screen} then replaces a final dense check, and the
 *       reported violation is exact.
 *   <li>On lagged EEG those steps stall, and supports have thousands of entries. Newton's method,
 *       in the package {@code solver}, takes over.
 *   <li>{@code Boundedness} proves or rules out that there is no minimum. A penalty within about
 *       one per cent of that threshold can end in "did not converge" instead.
 *   <li>A filter leaves directions whose variance is the rounding noise of the file, under a
 *       millionth of a channel's. A minimum along them would fit that noise. They count as singular
 *       if there are at least 45 of them, or once Newton's method stalls on a support of over 1,000
 *       entries.
 * </ul>
 */
@NullMarked
package org.diffgranger.internal.dtrace;

import org.jspecify.annotations.NullMarked;
