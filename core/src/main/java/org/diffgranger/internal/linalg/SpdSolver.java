package org.diffgranger.internal.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotri_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsymm;

import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.run.Workers;

/**
 * Systems that are positive definite by construction, so that no condition number need be
 * estimated. Only lower triangles are read and written.
 */
public final class SpdSolver {
  private SpdSolver() {}

  /** {@code b ← a⁻¹·b}, and {@code a} becomes its Cholesky factor. */
  public static void solve(NativeMatrix a, NativeMatrix b, Workers workers) {
    factorise(a);
    Blas.trsm(1, a, Op.PLAIN, b, workers);
    Blas.trsm(1, a, Op.TRANSPOSED, b, workers);
  }

  /** {@code a ← a⁻¹}. */
  public static void invert(NativeMatrix a) {
    factorise(a);
    Lapack.check(
        "dpotri",
        () -> LAPACKE_dpotri_work(LAPACK_COL_MAJOR, (byte) 'U', a.rows(), a.pointer(), a.stride()));
  }

  /** {@code product ← a·b}. */
  public static void multiply(NativeMatrix a, NativeMatrix b, NativeMatrix product) {
    if (a.columns() != b.rows() || a.rows() != product.rows() || b.columns() != product.columns()) {
      throw new IllegalStateException("The shapes of a product do not match.");
    }
    BlasThreads.run(
        () ->
            cblas_dsymm(
                CblasRowMajor,
                CblasLeft,
                CblasLower,
                product.rows(),
                product.columns(),
                1,
                a.pointer(),
                a.stride(),
                b.pointer(),
                b.stride(),
                0,
                product.pointer(),
                product.stride()));
  }

  private static void factorise(NativeMatrix a) {
    if (!Lapack.cholesky(a)) {
      throw new IllegalStateException("A matrix that should be positive definite is not.");
    }
  }
}
