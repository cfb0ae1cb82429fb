package org.diffgranger;

/** How the edges of a {@link Fit} were chosen. */
public enum Procedure {
  /** One fit of the estimator that {@link Settings#method()} names. */
  ESTIMATOR,
  /** A vote among fits of that estimator to interleaved subsamples. */
  STABILITY,
  /** The {@link ChangeTests}, which use no estimator. */
  TESTS
}
