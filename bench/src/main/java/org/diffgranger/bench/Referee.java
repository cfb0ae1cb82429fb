package org.diffgranger.bench;

import org.diffgranger.Matrix;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.run.Workers;

/**
 * Checks every contender's answers in the same way, with dense products, outside the timed region.
 */
public final class Referee {
  /** The relative violation of the optimality conditions that every contender must reach. */
  public static final double TOLERANCE = 1e-4;

  private Referee() {}

  static void checkDTrace(double[][] sigma1, double[][] sigma2, Matrix estimate, double nu) {
    double[][] d = estimate.toArray();
    double[][] half = multiply(multiply(sigma1, d), sigma2);
    check(
        d,
        Dense.combine(
            1,
            Dense.combine(0.5, half, 0.5, Dense.transpose(half)),
            1,
            Dense.combine(1, sigma1, -1, sigma2)),
        nu);
  }

  static void checkLasso(double[][] gram, double[][] targets, Matrix estimate, double lambda) {
    double[][] beta = estimate.toArray();
    check(beta, Dense.combine(1, multiply(gram, beta), -1, targets), lambda);
  }

  private static void check(double[][] x, double[][] gradient, double penalty) {
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x[i].length; j++) {
        double relative = gradient[i][j] / penalty;
        double violation =
            x[i][j] == 0 ? Math.abs(relative) - 1 : Math.abs(relative + Math.signum(x[i][j]));
        if (!(violation <= TOLERANCE)) {
          throw new IllegalStateException(
              "Entry ("
                  + i
                  + ", "
                  + j
                  + ") has a violation of "
                  + violation
                  + " at penalty "
                  + penalty
                  + ".");
        }
      }
    }
  }

  private static double[][] multiply(double[][] a, double[][] b) {
    return Blas.multiply(a, b, Workers.of(Runtime.getRuntime().availableProcessors()));
  }
}
