/**
 * Estimates which directed influences differ between two multivariate time series. Start at {@link
 * org.diffgranger.DiffGranger}. Every type here is immutable and safe to share between threads, and
 * none changes or keeps its caller's arrays. The packages under {@code internal} are not part of
 * the API.
 */
@NullMarked
package org.diffgranger;

import org.jspecify.annotations.NullMarked;
