package org.diffgranger.bench.peer;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Optimality;

/**
 * The ADMM of Yuan, Xi, Chen and Deng (2017), which solves {@code Σ1 X Σ2 + ρX = C} in the
 * eigenvectors of both matrices and then soft-thresholds. Its two smooth copies of the unknown are
 * each other's transposes, so only one is computed here: four products a step in place of eight. It
 * is over-relaxed, and checks its stopping rule on every fourth step.
 */
public final class Admm extends DensePeer {
  private static final double RELAXATION = 1.7;
  private static final int STEPS_PER_CHECK = 4;

  private final double rho;
  private final double[][] inverseCurvature;
  private final NativeMatrix left;
  private final NativeMatrix right;
  private final NativeMatrix a;
  private final NativeMatrix b;
  private final double[][] sparse;
  private final double[][] dual;
  private final double[][] gradient;

  /** The step ρ is {@code relativeStep} times the product of the two mean eigenvalues. */
  public Admm(double[][] first, double[][] second, double relativeStep, Workers workers) {
    super(first, second, workers);
    List<Lapack.Eigen> eigen = workers.map(2, l -> Lapack.eigen(l == 0 ? first : second));
    double[] one = eigen.get(0).values();
    double[] two = eigen.get(1).values();
    rho =
        relativeStep
            * Arrays.stream(one).average().orElseThrow()
            * Arrays.stream(two).average().orElseThrow();
    inverseCurvature = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        inverseCurvature[i][j] = 1 / (one[i] * two[j] + rho);
      }
    }
    left = own(NativeMatrix.of(eigen.get(0).vectors()));
    right = own(NativeMatrix.of(eigen.get(1).vectors()));
    a = own(NativeMatrix.allocate(order, order));
    b = own(NativeMatrix.allocate(order, order));
    sparse = new double[order][order];
    // The scaled dual at the solution for ν_max.
    dual = Dense.scaled(1 / rho, difference);
    gradient = Dense.scaled(-1, difference);
  }

  @Override
  protected boolean solve(double nu, double tolerance) {
    while (!isOptimal(sparse, gradient, nu, tolerance)) {
      if (!hasTime()) {
        return false;
      }
      for (int step = 0; step < STEPS_PER_CHECK; step++) {
        solveSmooth();
        threshold(nu);
      }
      gradient(sparse, gradient);
    }
    return true;
  }

  /** Solves for {@code X}, and adds its over-relaxed value to the dual. */
  private void solveSmooth() {
    forRows(
        (from, to) -> {
          double[] row = new double[order];
          for (int i = from; i < to; i++) {
            for (int j = 0; j < order; j++) {
              row[j] = difference[i][j] + rho * (sparse[i][j] - dual[i][j]);
            }
            a.putRow(i, row);
          }
        });
    Blas.gemm(1, left, Op.PLAIN, a, Op.PLAIN, 0, b, workers);
    Blas.gemm(1, b, Op.PLAIN, right, Op.TRANSPOSED, 0, a, workers);
    forRows(
        (from, to) -> {
          double[] row = new double[order];
          for (int i = from; i < to; i++) {
            a.getRow(i, row, order);
            for (int j = 0; j < order; j++) {
              row[j] *= inverseCurvature[i][j];
            }
            a.putRow(i, row);
          }
        });
    Blas.gemm(1, left, Op.TRANSPOSED, a, Op.PLAIN, 0, b, workers);
    Blas.gemm(1, b, Op.PLAIN, right, Op.PLAIN, 0, a, workers);
    forRows(
        (from, to) -> {
          double[] row = new double[order];
          for (int i = from; i < to; i++) {
            a.getRow(i, row, order);
            for (int j = 0; j < order; j++) {
              dual[i][j] += RELAXATION * row[j] + (1 - RELAXATION) * sparse[i][j];
            }
          }
        });
  }

  private void threshold(double nu) {
    forRows(
        (from, to) -> {
          for (int j = 0; j < order; j++) {
            for (int i = from; i < to; i++) {
              sparse[i][j] = Optimality.softThreshold((dual[i][j] + dual[j][i]) / 2, nu / rho);
            }
          }
        });
    forRows(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            for (int j = 0; j < order; j++) {
              dual[i][j] -= sparse[i][j];
            }
          }
        });
  }

  @Override
  protected double[][] solution() {
    return sparse;
  }
}
