package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/** The formulas written out on Commons Math, sharing no code with the solvers. */
public final class Naive {
  private Naive() {}

  public static RealMatrix real(double[][] entries) {
    return MatrixUtils.createRealMatrix(entries);
  }

  public static RealMatrix real(Matrix matrix) {
    return real(matrix.toArray());
  }

  public static Matrix matrix(RealMatrix real) {
    return Matrix.of(real.getData());
  }

  public static double[][] gaussian(int rows, int columns, Random random) {
    double[][] x = new double[rows][columns];
    for (double[] row : x) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    return x;
  }

  /** The covariance of {@code rows} draws in which neighbouring channels have this correlation. */
  public static Matrix covariance(int rows, int order, double correlation, Random random) {
    double[][] x = gaussian(rows, order, random);
    for (double[] row : x) {
      for (int j = 1; j < order; j++) {
        row[j] = correlation * row[j - 1] + Math.sqrt(1 - correlation * correlation) * row[j];
      }
    }
    return matrix(real(x).transpose().multiply(real(x)).scalarMultiply(1.0 / rows));
  }

  public static double dtraceViolation(Matrix sigma1, Matrix sigma2, Solution solution) {
    RealMatrix half = real(sigma1).multiply(real(solution.estimate())).multiply(real(sigma2));
    RealMatrix gradient =
        half.add(half.transpose()).scalarMultiply(0.5).subtract(real(sigma2)).add(real(sigma1));
    return violation(gradient, solution);
  }

  public static double lassoViolation(Matrix gram, Matrix targets, Solution solution) {
    return violation(
        real(gram).multiply(real(solution.estimate())).subtract(real(targets)), solution);
  }

  private static double violation(RealMatrix gradient, Solution solution) {
    double worst = 0;
    for (int i = 0; i < gradient.getRowDimension(); i++) {
      for (int j = 0; j < gradient.getColumnDimension(); j++) {
        double x = solution.estimate().get(i, j);
        double g = gradient.getEntry(i, j) / solution.penalty();
        worst = Math.max(worst, x == 0 ? Math.abs(g) - 1 : Math.abs(g + Math.signum(x)));
      }
    }
    return worst;
  }

  /**
   * The least {@code ‖G‖max} over all symmetric {@code D}: below it the D-trace lasso is unbounded.
   */
  public static double smallestBoundedNu(RealMatrix one, RealMatrix two) {
    int m = one.getRowDimension();
    List<LinearConstraint> constraints = new ArrayList<>();
    for (int i = 0; i < m; i++) {
      for (int j = 0; j <= i; j++) {
        for (int sign : new int[] {-1, 1}) {
          double[] row = new double[m * (m + 1) / 2 + 1];
          for (int k = 0; k < m; k++) {
            for (int l = 0; l < m; l++) {
              row[Math.max(k, l) * (Math.max(k, l) + 1) / 2 + Math.min(k, l)] +=
                  sign
                      * (one.getEntry(i, k) * two.getEntry(l, j)
                          + two.getEntry(i, k) * one.getEntry(l, j))
                      / 2;
            }
          }
          row[row.length - 1] = -1;
          constraints.add(
              new LinearConstraint(
                  row, Relationship.LEQ, sign * (two.getEntry(i, j) - one.getEntry(i, j))));
        }
      }
    }
    double[] cost = new double[m * (m + 1) / 2 + 1];
    cost[cost.length - 1] = 1;
    return new SimplexSolver(1e-8, 10, 1e-9)
        .optimize(new LinearObjectiveFunction(cost, 0), new LinearConstraintSet(constraints))
        .getValue();
  }

  /** The lags of a fit, one below the other. */
  public static double[][] stacked(Fit fit) {
    List<double[]> rows = new ArrayList<>();
    for (int lag = 1; lag <= fit.lags(); lag++) {
      rows.addAll(List.of(fit.delta(lag).toArray()));
    }
    return rows.toArray(new double[0][]);
  }

  public static void assertClose(double[][] actual, double[][] expected, double tolerance) {
    assertThat(actual).hasDimensions(expected.length, expected[0].length);
    double worst = 0;
    for (int i = 0; i < actual.length; i++) {
      for (int j = 0; j < actual[i].length; j++) {
        worst = Math.max(worst, Math.abs(actual[i][j] - expected[i][j]));
      }
    }
    assertThat(worst).as("largest difference").isLessThanOrEqualTo(tolerance);
  }
}
