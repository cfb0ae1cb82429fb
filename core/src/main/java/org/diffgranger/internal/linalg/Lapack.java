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
import java.util.stream.IntStream;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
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

  private Lapack() {}

  /** Eigenvalues in rising order, and the matching unit eigenvectors as rows. */
  public record Eigen(double[] values, double[][] vectors) {}

  /** {@code QᵀAQ} has this diagonal and subdiagonal; {@code rotated} is {@code QᵀB}. */
  public record Tridiagonal(double[] diagonal, double[] subdiagonal, double[][] rotated) {}

  static void load() {
    Loader.load(openblas.class);
  }

  /**
   * Overwrites the lower triangle of {@code a} with {@code L}, where {@code a = LLᵀ}.
   *
   * @return false if {@code a} is not positive definite
   */
  public static boolean cholesky(NativeMatrix a) {
    int status =
        LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, OUR_LOWER, a.rows(), a.pointer(), a.stride());
    check("dpotrf", Math.min(0, status));
    return status == 0;
  }

  /** The inverse of a symmetric matrix, if it is positive definite beyond rounding error. */
  public static Optional<double[][]> inverse(double[][] a, Workers workers) {
    int n = a.length;
    double[] scale = new double[n];
    for (int i = 0; i < n; i++) {
      if (!(a[i][i] > 0)) {
        return Optional.empty();
      }
      scale[i] = 1 / Math.sqrt(a[i][i]);
    }
    try (NativeMatrix factor = NativeMatrix.allocate(n, n)) {
      double norm = 0;
      double[] row = new double[n];
      for (int i = 0; i < n; i++) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
          row[j] = a[i][j] * scale[i] * scale[j];
          sum += Math.abs(row[j]);
        }
        norm = Math.max(norm, sum);
        factor.putRow(i, row);
      }
      if (!cholesky(factor) || reciprocalCondition(factor, norm) < SINGULAR) {
        return Optional.empty();
      }
      check(
          "dpotri",
          LAPACKE_dpotri_work(LAPACK_COL_MAJOR, OUR_LOWER, n, factor.pointer(), factor.stride()));
      double[][] inverse = factor.toSymmetricArray(workers);
      Dense.scaleBothSides(inverse, scale);
      return Optional.of(inverse);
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

  /** Reduces a symmetric {@code a} to tridiagonal form, and rotates {@code b} along with it. */
  public static Tridiagonal tridiagonalise(double[][] a, double[][] b, Workers workers) {
    int n = a.length;
    try (NativeMatrix reflectors = NativeMatrix.of(a);
        NativeMatrix vectors = NativeMatrix.allocate(3, n);
        NativeMatrix rotated = NativeMatrix.of(b);
        NativeMatrix work = NativeMatrix.allocate(BLOCK, Math.max(n, b[0].length) + BLOCK + 1)) {
      int workSize = work.rows() * work.columns();
      NativeMatrix tau = vectors.block(2, 0, 1, n);
      byte triangle = 'L';
      check(
          "dsytrd",
          LAPACKE_dsytrd_work(
              LAPACK_COL_MAJOR,
              triangle,
              n,
              reflectors.pointer(),
              n,
              vectors.pointer(),
              vectors.block(1, 0, 1, n).pointer(),
              tau.pointer(),
              work.pointer(),
              workSize));
      workers.checkInterrupt();
      // LAPACK sees bᵀ, and bᵀQ = (Qᵀb)ᵀ.
      check(
          "dormtr",
          LAPACKE_dormtr_work(
              LAPACK_COL_MAJOR,
              (byte) 'R',
              triangle,
              (byte) 'N',
              rotated.columns(),
              n,
              reflectors.pointer(),
              n,
              tau.pointer(),
              rotated.pointer(),
              rotated.stride(),
              work.pointer(),
              workSize));
      double[] diagonal = new double[n];
      double[] subdiagonal = new double[n - 1];
      vectors.getRow(0, diagonal, n);
      vectors.getRow(1, subdiagonal, n - 1);
      return new Tridiagonal(diagonal, subdiagonal, rotated.toArray());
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
      return result.toArray()[0][0];
    }
  }

  private static void check(String routine, int status) {
    if (status != 0) {
      throw new IllegalStateException(
          "LAPACK's " + routine + " failed with status " + status + ".");
    }
  }
}
