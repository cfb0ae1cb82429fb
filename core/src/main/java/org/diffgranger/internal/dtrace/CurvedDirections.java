package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import java.util.Optional;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.Subspaces;
import org.diffgranger.internal.run.Workers;

/**
 * The range of the Hessian, the paper's equation (8): the symmetric parts of {@code U1ᵀ X U2},
 * where the rows of {@code U1} and {@code U2} span the ranges of Σ1 and Σ2. Along every symmetric
 * {@code R} that is orthogonal to it, {@code Σ1 R Σ2 = 0} and the loss is flat.
 *
 * <p>With the bases rotated so that {@code U1 U2ᵀ = diag(c)}, the normal equations for the {@code
 * X} nearest to {@code R} are {@code ½(X_ij + c_i c_j X_ji) = (U1 R U2ᵀ)_ij}, two entries at a
 * time.
 */
final class CurvedDirections {
  /** A share of a channel's variance that is rounding error in double precision. */
  private static final double ROUNDING = 1e-11;

  /**
   * The share that storing a recording in single precision, or with a few digits, can leave in the
   * directions that a filter has emptied.
   */
  private static final double NOISE_FLOOR = 1e-6;

  /**
   * A minimum along directions at the noise floor would fit that noise, with thousands of entries
   * that are a million times too large. From this many such directions on, they always count as
   * flat.
   */
  private static final int MANY = 45;

  /** A fall by this factor, to within this factor of the floor, is where that noise begins. */
  private static final double CLIFF = 100;

  private final NativeMatrix first;
  private final NativeMatrix second;
  private final double[] cosines;
  private final NativeMatrix half;
  private final NativeMatrix core;
  private final Workers workers;

  private CurvedDirections(
      NativeMatrix first, NativeMatrix second, MatrixScope scope, Workers workers) {
    this.first = first;
    this.second = second;
    this.workers = workers;
    Subspaces.orthonormalise(first);
    workers.checkInterrupt();
    Subspaces.orthonormalise(second);
    cosines = Subspaces.align(first, second, workers);
    half = scope.allocate(first.rows(), first.columns());
    core = scope.allocate(first.rows(), second.rows());
  }

  /**
   * The directions for channels multiplied by {@code scale}, or nothing if all directions are
   * curved. Their matrices live as long as the scope.
   *
   * @param noiseIsFlat whether directions at the noise floor count as flat, however few they are
   */
  static Optional<CurvedDirections> of(
      Covariances covariances,
      double[] scale,
      boolean noiseIsFlat,
      MatrixScope scope,
      Workers workers) {
    try (NativeMatrix one = NativeMatrix.of(covariances.first());
        NativeMatrix two = NativeMatrix.of(covariances.second())) {
      Range first = Range.of(one, noiseIsFlat);
      workers.checkInterrupt();
      Range second = Range.of(two, noiseIsFlat);
      if (first.rank == scale.length && second.rank == scale.length) {
        return Optional.empty();
      }
      Range narrow = first.rank <= second.rank ? first : second;
      Range wide = first.rank <= second.rank ? second : first;
      return Optional.of(
          new CurvedDirections(
              narrow.basis(scale, scope), wide.basis(scale, scope), scope, workers));
    }
  }

  /** The smaller of the two ranks. */
  int rank() {
    return first.rows();
  }

  boolean hasRanksOf(CurvedDirections other) {
    return first.rows() == other.first.rows() && second.rows() == other.second.rows();
  }

  /** Writes the lower triangle of the curved part of a symmetric {@code r}. */
  void project(NativeMatrix r, NativeMatrix out) {
    Blas.gemm(1, first, Op.PLAIN, r, Op.PLAIN, 0, half, workers);
    Blas.gemm(2, half, Op.PLAIN, second, Op.TRANSPOSED, 0, core, workers);
    for (int i = 0; i < cosines.length; i++) {
      for (int j = 0; j <= i; j++) {
        double coupling = cosines[i] * cosines[j];
        double even = (core.get(i, j) + core.get(j, i)) / (2 + 2 * coupling);
        // Between two directions that both ranges share, the odd part has no effect.
        double odd =
            1 - coupling < ROUNDING ? 0 : (core.get(i, j) - core.get(j, i)) / (2 - 2 * coupling);
        core.set(i, j, even + odd);
        core.set(j, i, even - odd);
      }
    }
    Blas.gemm(1, core, Op.PLAIN, second, Op.PLAIN, 0, half, workers);
    Blas.syr2k(0.5, first, half, out, workers);
  }

  /** The first {@code rank} columns of the pivoted factor of a matrix scaled to unit diagonal. */
  private record Range(NativeMatrix factor, int[] channels, double[] toUnit, int rank) {
    static Range of(NativeMatrix overwritten, boolean noiseIsFlat) {
      double[] toUnit =
          Arrays.stream(Elementwise.diagonal(overwritten)).map(v -> 1 / Math.sqrt(v)).toArray();
      Elementwise.scaleBothSides(overwritten, toUnit);
      Subspaces.Pivots pivots = Subspaces.pivotedCholesky(overwritten, ROUNDING);
      return new Range(
          overwritten,
          pivots.variables(),
          toUnit,
          rank(pivots.variances(), toUnit.length, noiseIsFlat));
    }

    private static int rank(double[] variances, int order, boolean noiseIsFlat) {
      int clear = (int) Arrays.stream(variances).filter(v -> v > NOISE_FLOOR).count();
      if (!noiseIsFlat && order - clear < MANY) {
        return variances.length;
      }
      for (int k = 1; k < clear; k++) {
        if (variances[k] < CLIFF * NOISE_FLOOR && CLIFF * variances[k] < variances[k - 1]) {
          return k;
        }
      }
      return clear;
    }

    NativeMatrix basis(double[] scale, MatrixScope scope) {
      NativeMatrix basis = scope.allocate(rank, scale.length);
      for (int k = 0; k < rank; k++) {
        double[] row = new double[scale.length];
        for (int i = k; i < row.length; i++) {
          int channel = channels[i];
          row[channel] = factor.get(i, k) / toUnit[channel] * scale[channel];
        }
        basis.putRow(k, row);
      }
      return basis;
    }
  }
}
