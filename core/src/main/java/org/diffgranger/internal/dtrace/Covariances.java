package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;

/**
 * The data of the problem.
 *
 * @param difference the lower triangle of {@code Σ2 − Σ1}. The paper prints the opposite sign,
 *     which estimates {@code −Δ_Ω} and breaks stage 2
 */
record Covariances(double[][] first, double[][] second, double[][] difference) {
  static Covariances of(double[][] first, double[][] second) {
    double[][] difference = new double[first.length][];
    for (int i = 0; i < first.length; i++) {
      difference[i] = Arrays.copyOf(second[i], i + 1);
      Kernels.ACTIVE.axpy(-1, first[i], difference[i], 0, i + 1);
    }
    return new Covariances(first, second, difference);
  }

  int order() {
    return first.length;
  }

  /** The smallest ν at which the solution is zero. */
  double nuMax() {
    return Dense.maxAbs(difference);
  }
}
