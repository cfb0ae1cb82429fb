package org.diffgranger.internal.fit;

import org.diffgranger.internal.baseline.BaselineEstimator;
import org.diffgranger.internal.estimator.DirectEstimator;
import org.diffgranger.internal.estimator.Estimator;
import org.diffgranger.internal.estimator.JointEstimator;
import org.diffgranger.internal.estimator.Problem;

/** The estimator of each method. */
final class Estimators {
  private Estimators() {}

  static Estimator of(Problem problem) {
    return switch (problem.settings().method()) {
      case DIRECT -> new DirectEstimator(problem);
      case JOINT -> new JointEstimator(problem);
      case LASSO, DANTZIG -> new BaselineEstimator(problem);
    };
  }
}
