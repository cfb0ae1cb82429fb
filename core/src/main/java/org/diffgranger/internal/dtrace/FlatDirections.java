package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import java.util.Optional;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.run.Workers;

/**
 * The directions {@code R} in which the loss has no curvature. One with {@code ⟨R, Σ2 − Σ1⟩ >
 * ν|R|₁} proves that the problem is unbounded at ν.
 *
 * <p>In a basis {@code V} with {@code VᵀΣ1V = diag(a)} and {@code VᵀΣ2V = diag(1 − a)}, the Hessian
 * is diagonal. It vanishes at the entries whose row and column both have {@code a = 0}, or both
 * {@code a = 1}. Directions that both matrices annihilate are flat too, but have no slope.
 */
final class FlatDirections {
  private static final double ZERO = 1e-11;

  private final Covariances covariances;
  private final Workers workers;

  /** The rows of {@code Vᵀ}. */
  private final double[][] basis;

  /** The rows of {@code Vᵀ(Σ1 + Σ2)}, which give a matrix's coordinates in that basis. */
  private final double[][] dual;

  private final double[] share;

  private FlatDirections(
      Covariances covariances, double[][] basis, double[][] dual, double[] share, Workers workers) {
    this.covariances = covariances;
    this.basis = basis;
    this.dual = dual;
    this.share = share;
    this.workers = workers;
  }

  /** Empty if no flat direction has a slope, so that the problem is bounded at every ν. */
  static Optional<FlatDirections> of(Covariances covariances, Workers workers) {
    if (Lapack.inverse(covariances.first(), workers).isPresent()
        && Lapack.inverse(covariances.second(), workers).isPresent()) {
      return Optional.empty();
    }
    double[][] sum = Dense.combine(1, covariances.first(), 1, covariances.second());
    double[][] whitening = whitening(sum);
    workers.checkInterrupt();
    Lapack.Eigen shares = Lapack.eigen(sandwich(whitening, Op.PLAIN, covariances.first(), workers));
    if (Arrays.stream(shares.values()).allMatch(a -> side(a) == 0)) {
      return Optional.empty();
    }
    double[][] basis = Blas.multiply(shares.vectors(), whitening, workers);
    return Optional.of(
        new FlatDirections(
            covariances, basis, Blas.multiply(basis, sum, workers), shares.values(), workers));
  }

  /** Removes the curved part of a direction, and returns the ν below which the rest is a ray. */
  double unboundedBelow(double[][] direction) {
    double[][] curved = sandwich(dual, Op.PLAIN, direction, workers);
    for (int i = 0; i < share.length; i++) {
      for (int j = 0; j < share.length; j++) {
        if (side(share[i]) * side(share[j]) > 0) {
          curved[i][j] = 0;
        }
      }
    }
    double[][] flat =
        Dense.combine(1, direction, -1, sandwich(basis, Op.TRANSPOSED, curved, workers));
    double slope = 0;
    double length = 0;
    for (int i = 0; i < flat.length; i++) {
      for (int j = 0; j <= i; j++) {
        double copies = i == j ? 1 : 2;
        slope += copies * flat[i][j] * covariances.difference()[i][j];
        length += copies * Math.abs(flat[i][j]);
      }
    }
    return length > 0 ? slope / length : 0;
  }

  /** −1 where Σ1 vanishes, 1 where Σ2 does, else 0. */
  private static int side(double share) {
    return share < ZERO ? -1 : share > 1 - ZERO ? 1 : 0;
  }

  /**
   * Rows {@code W} that span the range of {@code sum}, with {@code W·sum·Wᵀ = I}. Overwrites
   * nothing.
   */
  private static double[][] whitening(double[][] sum) {
    double[] scale = new double[sum.length];
    Arrays.setAll(scale, i -> 1 / Math.sqrt(sum[i][i]));
    double[][] correlation = Dense.copy(sum);
    Dense.scaleBothSides(correlation, scale);
    Lapack.Eigen eigen = Lapack.eigen(correlation);
    double[] values = eigen.values();
    int first = 0;
    while (values[first] < ZERO * values[values.length - 1]) {
      first++;
    }
    for (int k = first; k < values.length; k++) {
      for (int i = 0; i < scale.length; i++) {
        eigen.vectors()[k][i] *= scale[i] / Math.sqrt(values[k]);
      }
    }
    return Arrays.copyOfRange(eigen.vectors(), first, values.length);
  }

  /** {@code op(outer)·inner·op(outer)ᵀ}. */
  private static double[][] sandwich(double[][] outer, Op op, double[][] inner, Workers workers) {
    return Blas.multiply(
        Blas.multiply(outer, op, inner, Op.PLAIN, workers),
        Op.PLAIN,
        outer,
        op == Op.PLAIN ? Op.TRANSPOSED : Op.PLAIN,
        workers);
  }
}
