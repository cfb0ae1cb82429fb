package org.diffgranger.bench;

import org.diffgranger.Matrix;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Checks every contender's answers in the same way, outside the timed region. Its products are
 * ND4J's, so it shares no code with the solvers.
 */
public final class Referee {
  /** The relative violation of the optimality conditions that every contender must reach. */
  public static final double TOLERANCE = 1e-4;

  private Referee() {}

  static void checkDTrace(double[][] sigma1, double[][] sigma2, Matrix estimate, double nu) {
    double[][] d = estimate.toArray();
    double[][] half = multiply(multiply(sigma1, d), sigma2);
    for (int i = 0; i < d.length; i++) {
      for (int j = 0; j < d.length; j++) {
        check(d[i][j], (half[i][j] + half[j][i]) / 2 + sigma1[i][j] - sigma2[i][j], nu);
      }
    }
  }

  static void checkLasso(double[][] gram, double[][] targets, Matrix estimate, double lambda) {
    double[][] beta = estimate.toArray();
    double[][] fitted = multiply(gram, beta);
    for (int i = 0; i < beta.length; i++) {
      for (int j = 0; j < beta[i].length; j++) {
        check(beta[i][j], fitted[i][j] - targets[i][j], lambda);
      }
    }
  }

  private static void check(double x, double gradient, double penalty) {
    double relative = gradient / penalty;
    double violation = x == 0 ? Math.abs(relative) - 1 : Math.abs(relative + Math.signum(x));
    if (!(violation <= TOLERANCE)) {
      throw new IllegalStateException(
          "An entry has a violation of " + violation + " at penalty " + penalty + ".");
    }
  }

  private static double[][] multiply(double[][] a, double[][] b) {
    try (INDArray left = Nd4j.createFromArray(a);
        INDArray right = Nd4j.createFromArray(b);
        INDArray product = left.mmul(right)) {
      return product.toDoubleMatrix();
    }
  }
}
