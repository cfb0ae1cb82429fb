/** The estimators: each turns the moments of a pair into an estimate of Δ on the fitted scale. */
@NullMarked
package org.diffgranger.internal.estimator;

import org.jspecify.annotations.NullMarked;
