/**
 * Chooses the penalties: by the extended BIC on the contrast, or by the paper's aBIC.
 *
 * <p>Each λ is tried at 15 values a decade, over three decades. The extended BIC stops after five
 * new supports without gain. No support explains more of a target than all sources together, so it
 * also stops once the charge for the edges exceeds that amount.
 *
 * <p>It scores ν by the sum of the targets' scores: at 12 steps from ν_max to a hundredth of it,
 * and at 0 if both Σ are invertible. It stops after three steps without gain, or sooner in three
 * cases.
 *
 * <ul>
 *   <li>With {@code m} at least 64 and at least {@code 20·m} rows, ν = 0 <em>leads</em> if it
 *       scores more than twice as much as ν_max, as it usually does on long EEG. The search goes no
 *       further if the gain is more than the price of three edges for each target. With a smaller
 *       gain it walks until the solves turn ill-conditioned, and ends there unless the path has
 *       overtaken ν = 0.
 *   <li>On an ill-conditioned path, a step without gain ends it if the next solve would start with
 *       over 20,000 entries.
 *   <li>It stops before a ν at which more than 20,000 entries, and more than a quarter of the
 *       shorter series' rows for each row of Δ_Ω, could be nonzero. Such an estimate nearly
 *       interpolates, and costs many times the rest of the fit.
 * </ul>
 */
@NullMarked
package org.diffgranger.internal.selection;

import org.jspecify.annotations.NullMarked;
