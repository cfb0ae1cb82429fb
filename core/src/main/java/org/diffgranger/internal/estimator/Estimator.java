package org.diffgranger.internal.estimator;

import org.diffgranger.internal.lasso.SparsePath;

/** One method, set up on the moments of one pair. */
public interface Estimator {
  /** The estimate at the fixed penalties of the settings, with the others tuned. */
  Estimate estimate();

  /** The m × d penalised solutions at falling values of λ or η. */
  SparsePath path(double[] penalties);
}
