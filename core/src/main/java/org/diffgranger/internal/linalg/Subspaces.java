package org.diffgranger.internal.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqrf;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesdd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dorgqr;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpstrf;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import java.util.Arrays;
import org.bytedeco.javacpp.IntPointer;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.run.Workers;

/**
 * The ranges of semidefinite matrices, and the angles between them. A basis is stored as rows,
 * which LAPACK sees as columns.
 */
public final class Subspaces {
  private Subspaces() {}

  /**
   * A Cholesky factorisation that takes the least explained variable next, and so reveals the rank.
   * Row {@code i} of the factor {@code L} overwrites row {@code i} of {@code a}.
   *
   * @param floor it stops when no variable has more unexplained variance than this
   */
  public static Pivots pivotedCholesky(NativeMatrix a, double floor) {
    int n = a.rows();
    int[] integers = new int[n + 1];
    try (NativeMatrix memory = NativeMatrix.allocate(2, n)) {
      IntPointer order = new IntPointer(memory.pointer(0, 0));
      IntPointer rank = new IntPointer(memory.pointer(1, 0));
      // A positive status only says that the rank is not full.
      Lapack.check(
          "dpstrf",
          () ->
              Math.min(
                  0,
                  LAPACKE_dpstrf(
                      LAPACK_COL_MAJOR,
                      (byte) 'U',
                      n,
                      a.pointer(),
                      a.stride(),
                      order,
                      rank,
                      floor)));
      order.get(integers, 0, n);
      rank.get(integers, n, 1);
    }
    double[] variances = new double[integers[n]];
    Arrays.setAll(variances, k -> a.get(k, k) * a.get(k, k));
    return new Pivots(Arrays.stream(integers, 0, n).map(one -> one - 1).toArray(), variances);
  }

  /**
   * The result of {@link #pivotedCholesky}.
   *
   * @param variables the variable that each row of the factor stands for
   * @param variances the squared pivots above the floor, falling
   */
  public record Pivots(int[] variables, double[] variances) {}

  /** Replaces independent rows with an orthonormal basis of their span. */
  public static void orthonormalise(NativeMatrix rows) {
    int count = rows.rows();
    int length = rows.columns();
    try (NativeMatrix tau = NativeMatrix.allocate(1, count)) {
      Lapack.check(
          "dgeqrf",
          () ->
              LAPACKE_dgeqrf(
                  LAPACK_COL_MAJOR, length, count, rows.pointer(), rows.stride(), tau.pointer()));
      Lapack.check(
          "dorgqr",
          () ->
              LAPACKE_dorgqr(
                  LAPACK_COL_MAJOR,
                  length,
                  count,
                  count,
                  rows.pointer(),
                  rows.stride(),
                  tau.pointer()));
    }
  }

  /**
   * Rotates two orthonormal bases to their principal vectors, so that {@code one·twoᵀ} is diagonal.
   *
   * @return that diagonal: the cosines of the principal angles
   */
  public static double[] align(NativeMatrix one, NativeMatrix two, Workers workers) {
    try (MatrixScope scope = new MatrixScope()) {
      NativeMatrix overlap = scope.allocate(one.rows(), two.rows());
      NativeMatrix ofOne = scope.allocate(one.rows(), one.rows());
      NativeMatrix ofTwo = scope.allocate(two.rows(), two.rows());
      NativeMatrix cosines = scope.allocate(1, Math.min(one.rows(), two.rows()));
      Blas.gemm(1, one, Op.PLAIN, two, Op.TRANSPOSED, 0, overlap, workers);
      Lapack.check(
          "dgesdd",
          () ->
              LAPACKE_dgesdd(
                  LAPACK_COL_MAJOR,
                  (byte) 'A',
                  two.rows(),
                  one.rows(),
                  overlap.pointer(),
                  overlap.stride(),
                  cosines.pointer(),
                  ofTwo.pointer(),
                  ofTwo.stride(),
                  ofOne.pointer(),
                  ofOne.stride()));
      Blas.gemm(
          1, ofOne, Op.TRANSPOSED, scope.own(Elementwise.copy(one)), Op.PLAIN, 0, one, workers);
      Blas.gemm(1, ofTwo, Op.PLAIN, scope.own(Elementwise.copy(two)), Op.PLAIN, 0, two, workers);
      return cosines.toArray()[0];
    }
  }
}
