package org.diffgranger.internal.dtrace;

import org.diffgranger.internal.linalg.Kernels;

/**
 * The data of the problem.
 *
 * @param nuMax {@code ‖Σ2 − Σ1‖max}, the smallest ν at which the solution is zero
 */
record Covariances(
    double[][] first,
    double[][] second,
    double[] firstDiagonal,
    double[] secondDiagonal,
    double nuMax) {
  static Covariances of(double[][] first, double[][] second) {
    int m = first.length;
    double[] firstDiagonal = new double[m];
    double[] secondDiagonal = new double[m];
    double[] row = new double[m];
    double nuMax = 0;
    for (int i = 0; i < m; i++) {
      firstDiagonal[i] = first[i][i];
      secondDiagonal[i] = second[i][i];
      System.arraycopy(second[i], 0, row, 0, i + 1);
      Kernels.ACTIVE.axpy(-1, first[i], row, 0, i + 1);
      nuMax = Kernels.ACTIVE.maxAbs(row, nuMax, 0, i + 1);
    }
    return new Covariances(first, second, firstDiagonal, secondDiagonal, nuMax);
  }

  int order() {
    return first.length;
  }

  /**
   * The linear term, {@code Σ2 − Σ1}. The paper prints the opposite sign, which estimates {@code
   * −Δ_Ω} and breaks stage 2.
   */
  double difference(int i, int j) {
    return second[i][j] - first[i][j];
  }

  /** The Hessian's diagonal at the variable for entry {@code (i, j)}. */
  double curvature(int i, int j) {
    return (firstDiagonal[i] * secondDiagonal[j]
            + firstDiagonal[j] * secondDiagonal[i]
            + 2 * first[i][j] * second[i][j])
        / 4;
  }
}
