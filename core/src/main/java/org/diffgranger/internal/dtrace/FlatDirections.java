package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import java.util.Optional;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.run.Workers;

/**
 * The symmetric {@code R} with {@code Σ1 R Σ2 = 0}, along which the loss has no curvature. They are
 * {@code N1 A N1ᵀ + N2 B N2ᵀ} for the null spaces {@code N1} and {@code N2} of the two matrices,
 * plus anything that involves a direction null in both. Bases are orthonormal, and stored as rows.
 */
final class FlatDirections {
  private static final double ZERO = 1e-11;

  private final double[][] common;
  private final double[][] first;
  private final double[][] second;

  /** {@code M = N1ᵀN2}. {@code N1} is rotated so that {@code MMᵀ} is diagonal. */
  private final double[][] overlap;

  private final double[] squaredCosines;
  private final Workers workers;

  private FlatDirections(double[][] common, double[][] first, double[][] second, Workers workers) {
    this.common = common;
    this.second = second;
    this.workers = workers;
    if (second.length == 0) {
      this.first = first;
      overlap = second;
      squaredCosines = new double[0];
      return;
    }
    double[][] unrotated = Blas.multiply(first, Op.PLAIN, second, Op.TRANSPOSED, workers);
    Lapack.Eigen angles =
        Lapack.eigen(Blas.multiply(unrotated, Op.PLAIN, unrotated, Op.TRANSPOSED, workers));
    this.first = Blas.multiply(angles.vectors(), first, workers);
    overlap = Blas.multiply(angles.vectors(), unrotated, workers);
    squaredCosines = angles.values();
  }

  /** For matrices of about unit diagonal. Empty if no flat direction can have a slope. */
  static Optional<FlatDirections> of(double[][] sigma1, double[][] sigma2, Workers workers) {
    if (Lapack.inverse(sigma1, workers).isPresent()
        && Lapack.inverse(sigma2, workers).isPresent()) {
      return Optional.empty();
    }
    double[][] sum = Dense.combine(1, sigma1, 1, sigma2);
    double[][] common =
        Lapack.inverse(sum, workers).isPresent() ? new double[0][] : nullSpace(sum, workers);
    double[][] projector =
        common.length == 0
            ? Dense.scaled(0, sum)
            : Blas.multiply(common, Op.TRANSPOSED, common, Op.PLAIN, workers);
    double[][] one = nullSpace(Dense.combine(1, sigma1, 1, projector), workers);
    double[][] two = nullSpace(Dense.combine(1, sigma2, 1, projector), workers);
    if (one.length + two.length == 0) {
      return Optional.empty();
    }
    return Optional.of(
        one.length == 0
            ? new FlatDirections(common, two, one, workers)
            : new FlatDirections(common, one, two, workers));
  }

  /** The nearest flat direction. */
  double[][] project(double[][] r) {
    double[][] a = sandwich(first, Op.PLAIN, r);
    double[][] flat;
    if (second.length == 0) {
      flat = sandwich(first, Op.TRANSPOSED, a);
    } else {
      // The normal equations are A + M B Mᵀ = N1ᵀ R N1 and Mᵀ A M + B = N2ᵀ R N2.
      double[][] b = sandwich(second, Op.PLAIN, r);
      a = Dense.combine(1, a, -1, sandwich(overlap, Op.PLAIN, b));
      for (int i = 0; i < a.length; i++) {
        for (int j = 0; j < a.length; j++) {
          a[i][j] /= Math.max(ZERO, 1 - squaredCosines[i] * squaredCosines[j]);
        }
      }
      b = Dense.combine(1, b, -1, sandwich(overlap, Op.TRANSPOSED, a));
      flat =
          Dense.combine(
              1, sandwich(first, Op.TRANSPOSED, a), 1, sandwich(second, Op.TRANSPOSED, b));
    }
    if (common.length == 0) {
      return flat;
    }
    // With P the projector on the common null space, that part is PR + RP − PRP.
    double[][] rows =
        Blas.multiply(common, Op.TRANSPOSED, Blas.multiply(common, r, workers), Op.PLAIN, workers);
    double[][] corner = sandwich(common, Op.TRANSPOSED, sandwich(common, Op.PLAIN, r));
    return Dense.combine(
        1, Dense.combine(1, flat, -1, corner), 1, Dense.combine(1, rows, 1, Dense.transpose(rows)));
  }

  private static double[][] nullSpace(double[][] symmetric, Workers workers) {
    workers.checkInterrupt();
    Lapack.Eigen eigen = Lapack.eigen(symmetric);
    double cut = ZERO * eigen.values()[symmetric.length - 1];
    return Arrays.copyOf(
        eigen.vectors(), (int) Arrays.stream(eigen.values()).filter(value -> value < cut).count());
  }

  /** {@code op(outer)·inner·op(outer)ᵀ}. */
  private double[][] sandwich(double[][] outer, Op op, double[][] inner) {
    return Blas.multiply(
        Blas.multiply(outer, op, inner, Op.PLAIN, workers),
        Op.PLAIN,
        outer,
        op == Op.PLAIN ? Op.TRANSPOSED : Op.PLAIN,
        workers);
  }
}
