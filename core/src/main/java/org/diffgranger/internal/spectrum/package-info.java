/**
 * Finds the frequencies that a filter has removed, and confines a series to the others.
 *
 * <p>{@code PowerSpectrum} measures a typical channel, and {@code StopBands} goes by the shape of
 * its fall:
 *
 * <ol>
 *   <li>Narrow peaks are cut off, since they are rhythms, seasons or mains hum.
 *   <li>A stop band must reach 17 dB, plus three standard errors, below the fall of two unit roots.
 *       It may be at the top, at the bottom or in between.
 *   <li>It is dismissed if an autoregression of order 6 explains the whole spectrum, unless the
 *       rest is a wide, level plateau.
 *   <li>An abrupt {@code Step} of at least 6 dB between two level stretches also counts.
 *   <li>The pass band ends 5 dB below the top of a sharp edge, or 7 dB below that of a gentle one.
 * </ol>
 *
 * <p>Two corrections follow from working within a share {@code b} of the spectrum. At two or more
 * lags a channel's residual is in phase with its own past, so the tests multiply a statistic's
 * variance by at least {@code 1 + (1 − b)·r²}, where {@code r} is the correlation of the source's
 * channel with the target. And one more lag always shrinks the residuals, so each order's score
 * loses the Jacobian of Whittle's likelihood, {@code (N1 + N2)·Σ_j mean log |1 − Σ_k φ_jk
 * e^(−2πifk)|²}, where {@code φ_jk} is channel {@code j}'s own coefficient at lag {@code k} and the
 * mean is over the band.
 */
@NullMarked
package org.diffgranger.internal.spectrum;

import org.jspecify.annotations.NullMarked;
