package org.diffgranger.internal.inference;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;

/** Student's t distribution, to which an estimate over its standard error is referred. */
public record Student(double degrees) {
  /** Welch's rule at equal variances, for two samples with these sizes and degrees of freedom. */
  static Student welch(double first, double firstDegrees, double second, double secondDegrees) {
    double share = second / (first + second);
    return new Student(
        1 / (share * share / firstDegrees + (1 - share) * (1 - share) / secondDegrees));
  }

  /** The two-sided p-value. */
  public double pValue(double t) {
    return Beta.regularizedBeta(degrees / (degrees + t * t), degrees / 2, 0.5);
  }

  /** The size of {@code t} that has this two-sided p-value. */
  public double critical(double pValue) {
    return -new TDistribution(null, degrees).inverseCumulativeProbability(pValue / 2);
  }
}
