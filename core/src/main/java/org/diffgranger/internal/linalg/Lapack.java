package org.diffgranger.internal.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeev;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dormtr_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpocon_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotri_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsytrd_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.IntPointer;
import org.diffgranger.internal.run.Workers;

/**
 * Factorisations through the LAPACKE bindings that ND4J ships, with every status checked.
 *
 * <p>LAPACKE copies row-major matrices, so they are passed as column-major: LAPACK then sees the
 * transpose, and its upper triangle is our lower one.
 */
public final class Lapack {
  private static final byte OUR_LOWER = 'U';

  /** At least the block size of the blocked routines. */
  private static final int BLOCK = 64;

  /**
   * A matrix whose reciprocal condition number is smaller, at unit diagonal, counts as singular.
   */
  private static final double SINGULAR = 1e-12;

  /** A smaller factor takes under two milliseconds. */
  private static final int WORTH_SPLITTING = 512;

  private Lapack() {}

  /** Eigenvalues in rising order, and the matching unit eigenvectors as rows. */
  public record Eigen(double[] values, double[][] vectors) {}

  /** {@code QᵀAQ} has this diagonal and subdiagonal. */
  public record Tridiagonal(double[] diagonal, double[] subdiagonal) {}

  /**
   * Overwrites the lower triangle of {@code a} with {@code L}, where {@code a = LLᵀ}.
   *
   * @return false if {@code a} is not positive definite
   */
  public static boolean cholesky(NativeMatrix a) {
    int status =
        BlasThreads.status(
            () ->
                LAPACKE_dpotrf_work(
                    LAPACK_COL_MAJOR, OUR_LOWER, a.rows(), a.pointer(), a.stride()));
    requireSuccess("dpotrf", Math.min(0, status));
    return status == 0;
  }

  /**
   * The same for a matrix that has both triangles, with three quarters of the work in products that
   * the workers share.
   */
  public static boolean cholesky(NativeMatrix a, Workers workers) {
    if (a.rows() < WORTH_SPLITTING) {
      return cholesky(a);
    }
    int top = a.rows() / 2;
    int rest = a.rows() - top;
    NativeMatrix beside = a.block(0, top, top, rest);
    if (!cholesky(a.block(0, 0, top, top))) {
      return false;
    }
    Blas.trsm(1, a.block(0, 0, top, top), Blas.Op.PLAIN, beside, workers);
    Elementwise.transpose(beside, a.block(top, 0, rest, top), workers);
    Blas.syrk(-1, beside, Blas.Op.TRANSPOSED, 1, a.block(top, top, rest, rest), workers);
    return cholesky(a.block(top, top, rest, rest));
  }

  /**
   * Overwrites a symmetric matrix with its inverse.
   *
   * @return false, and leaves {@code a} undefined, unless it is positive definite beyond rounding
   *     error
   */
  public static boolean invert(NativeMatrix a) {
    int n = a.rows();
    double[] scale = new double[n];
    for (int i = 0; i < n; i++) {
      if (!(a.get(i, i) > 0)) {
        return false;
      }
      scale[i] = 1 / Math.sqrt(a.get(i, i));
    }
    double norm = Elementwise.scaleBothSides(a, scale);
    if (!cholesky(a) || reciprocalCondition(a, norm) < SINGULAR) {
      return false;
    }
    check(
        "dpotri",
        () -> LAPACKE_dpotri_work(LAPACK_COL_MAJOR, OUR_LOWER, n, a.pointer(), a.stride()));
    Elementwise.mirrorLower(a);
    Elementwise.scaleBothSides(a, scale);
    return true;
  }

  /** Inverts two matrices side by side, and returns whether both have an inverse. */
  public static boolean invertBoth(NativeMatrix a, NativeMatrix b, Workers workers) {
    return !NativeRuntime.forBlasCalls(workers)
        .sizedFor(Math.pow(a.rows(), 3))
        .map(2, which -> invert(which == 0 ? a : b))
        .contains(false);
  }

  /** {@link #invert} for a matrix on the heap, which is left as it is. */
  public static Optional<double[][]> inverse(double[][] a, Workers workers) {
    try (NativeMatrix inverse = NativeMatrix.of(a)) {
      return invert(inverse) ? Optional.of(inverse.toArray(workers)) : Optional.empty();
    }
  }

  /** The lower triangular {@code L} with {@code a = LLᵀ}, if {@code a} is positive definite. */
  public static Optional<double[][]> choleskyFactor(double[][] a) {
    try (NativeMatrix factor = NativeMatrix.of(a)) {
      if (!cholesky(factor)) {
        return Optional.empty();
      }
      double[][] lower = new double[a.length][a.length];
      for (int i = 0; i < a.length; i++) {
        factor.getRow(i, lower[i], i + 1);
      }
      return Optional.of(lower);
    }
  }

  /** The largest modulus of an eigenvalue of any square matrix. */
  public static double spectralRadius(double[][] square) {
    int n = square.length;
    try (NativeMatrix a = NativeMatrix.of(square);
        NativeMatrix parts = NativeMatrix.allocate(3, n)) {
      NativeMatrix unused = parts.block(2, 0, 1, n);
      check(
          "dgeev",
          () ->
              LAPACKE_dgeev(
                  LAPACK_COL_MAJOR,
                  (byte) 'N',
                  (byte) 'N',
                  n,
                  a.pointer(),
                  a.stride(),
                  parts.pointer(),
                  parts.block(1, 0, 1, n).pointer(),
                  unused.pointer(),
                  1,
                  unused.pointer(),
                  1));
      double[][] values = parts.topRows(2).toArray();
      return IntStream.range(0, n)
          .mapToDouble(i -> Math.hypot(values[0][i], values[1][i]))
          .max()
          .orElseThrow();
    }
  }

  public static Eigen eigen(double[][] symmetric) {
    int n = symmetric.length;
    try (NativeMatrix a = NativeMatrix.of(symmetric);
        NativeMatrix values = NativeMatrix.allocate(1, n)) {
      check(
          "dsyevd",
          () ->
              LAPACKE_dsyevd(
                  LAPACK_COL_MAJOR,
                  (byte) 'V',
                  (byte) 'L',
                  n,
                  a.pointer(),
                  a.stride(),
                  values.pointer()));
      return new Eigen(values.toArray()[0], a.toArray());
    }
  }

  /**
   * Reduces a symmetric matrix {@code A} to the tridiagonal {@code QᵀAQ}.
   *
   * @param reflectors {@code A}, which is overwritten
   * @param rotated {@code B}, which becomes {@code QᵀB}
   */
  public static Tridiagonal tridiagonalise(
      NativeMatrix reflectors, NativeMatrix rotated, Workers workers) {
    int n = reflectors.rows();
    try (NativeMatrix vectors = NativeMatrix.allocate(3, n);
        NativeMatrix work =
            NativeMatrix.allocate(BLOCK, Math.max(n, rotated.columns()) + BLOCK + 1)) {
      int workSize = work.rows() * work.columns();
      NativeMatrix tau = vectors.block(2, 0, 1, n);
      byte triangle = 'L';
      check(
          "dsytrd",
          () ->
              LAPACKE_dsytrd_work(
                  LAPACK_COL_MAJOR,
                  triangle,
                  n,
                  reflectors.pointer(),
                  reflectors.stride(),
                  vectors.pointer(),
                  vectors.block(1, 0, 1, n).pointer(),
                  tau.pointer(),
                  work.pointer(),
                  workSize));
      workers.checkInterrupt();
      // LAPACK sees bᵀ, and bᵀQ = (Qᵀb)ᵀ.
      check(
          "dormtr",
          () ->
              LAPACKE_dormtr_work(
                  LAPACK_COL_MAJOR,
                  (byte) 'R',
                  triangle,
                  (byte) 'N',
                  rotated.columns(),
                  n,
                  reflectors.pointer(),
                  reflectors.stride(),
                  tau.pointer(),
                  rotated.pointer(),
                  rotated.stride(),
                  work.pointer(),
                  workSize));
      double[] diagonal = new double[n];
      double[] subdiagonal = new double[n - 1];
      vectors.getRow(0, diagonal, n);
      vectors.getRow(1, subdiagonal, n - 1);
      return new Tridiagonal(diagonal, subdiagonal);
    }
  }

  private static double reciprocalCondition(NativeMatrix factor, double norm) {
    int n = factor.rows();
    // Rows: three of real workspace, one of integer workspace, and the result.
    try (NativeMatrix work = NativeMatrix.allocate(5, n)) {
      NativeMatrix result = work.block(4, 0, 1, 1);
      IntPointer integers = new IntPointer(work.block(3, 0, 1, n).pointer());
      check(
          "dpocon",
          () ->
              LAPACKE_dpocon_work(
                  LAPACK_COL_MAJOR,
                  OUR_LOWER,
                  n,
                  factor.pointer(),
                  factor.stride(),
                  norm,
                  result.pointer(),
                  work.pointer(),
                  integers));
      return result.get(0, 0);
    }
  }

  /** Makes a call, and throws unless its status is zero. */
  static void check(String routine, IntSupplier call) {
    requireSuccess(routine, BlasThreads.status(call));
  }

  private static void requireSuccess(String routine, int status) {
    if (status != 0) {
      throw new IllegalStateException(
          "LAPACK's " + routine + " failed with status " + status + ".");
    }
  }
}
