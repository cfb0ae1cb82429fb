package org.diffgranger.internal.linalg;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyr2k;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;

import org.diffgranger.internal.run.Workers;

/**
 * Dense products through the CBLAS bindings that ND4J ships. ND4J's own wrappers are not used:
 * {@code syrk} and {@code trsm} pass wrong dimensions in 1.0.0-M2.1.
 *
 * <p>Each product is cut into {@link Tiles}. Each method overwrites its last matrix.
 */
public final class Blas {
  private Blas() {}

  /** Whether an operand is read as it is or transposed. */
  public enum Op {
    PLAIN,
    TRANSPOSED;

    private int code() {
      return this == PLAIN ? CblasNoTrans : CblasTrans;
    }

    private Op flipped() {
      return this == PLAIN ? TRANSPOSED : PLAIN;
    }

    private int rows(NativeMatrix a) {
      return this == PLAIN ? a.rows() : a.columns();
    }

    private int columns(NativeMatrix a) {
      return flipped().rows(a);
    }

    /** The part of {@code a} that holds these rows of {@code op(a)}. */
    private NativeMatrix rowRange(NativeMatrix a, int from, int count) {
      return this == PLAIN
          ? a.block(from, 0, count, a.columns())
          : a.block(0, from, a.rows(), count);
    }
  }

  /** {@code c ← alpha·opA(a)·opB(b) + beta·c}. */
  public static void gemm(
      double alpha,
      NativeMatrix a,
      Op opA,
      NativeMatrix b,
      Op opB,
      double beta,
      NativeMatrix c,
      Workers workers) {
    requireShapes(
        opA.rows(a) == c.rows() && opB.columns(b) == c.columns() && opA.columns(a) == opB.rows(b));
    Tiles.rectangle(
        c.rows(),
        c.columns(),
        opA.columns(a),
        workers,
        (top, left, height, width) ->
            gemmTile(
                alpha,
                opA.rowRange(a, top, height),
                opA,
                opB.flipped().rowRange(b, left, width),
                opB,
                beta,
                c.block(top, left, height, width)));
  }

  /** The lower triangle of {@code c ← alpha·op(a)·op(a)ᵀ + beta·c}. */
  public static void syrk(
      double alpha, NativeMatrix a, Op op, double beta, NativeMatrix c, Workers workers) {
    requireShapes(op.rows(a) == c.rows() && c.rows() == c.columns());
    Tiles.lowerTriangle(
        c.rows(),
        op.columns(a),
        workers,
        (top, left, height, width) -> {
          NativeMatrix rows = op.rowRange(a, top, height);
          NativeMatrix tile = c.block(top, left, height, width);
          if (top == left) {
            cblas_dsyrk(
                CblasRowMajor,
                CblasLower,
                op.code(),
                height,
                op.columns(a),
                alpha,
                rows.pointer(),
                a.stride(),
                beta,
                tile.pointer(),
                c.stride());
          } else {
            gemmTile(alpha, rows, op, op.rowRange(a, left, width), op.flipped(), beta, tile);
          }
        });
  }

  /** The lower triangle of {@code c ← alpha·(aᵀb + bᵀa)}. */
  public static void syr2k(
      double alpha, NativeMatrix a, NativeMatrix b, NativeMatrix c, Workers workers) {
    requireShapes(
        a.rows() == b.rows()
            && a.columns() == c.rows()
            && b.columns() == c.rows()
            && c.rows() == c.columns());
    Op op = Op.TRANSPOSED;
    Tiles.lowerTriangle(
        c.rows(),
        2 * a.rows(),
        workers,
        (top, left, height, width) -> {
          NativeMatrix ofA = op.rowRange(a, top, height);
          NativeMatrix ofB = op.rowRange(b, top, height);
          NativeMatrix tile = c.block(top, left, height, width);
          if (top == left) {
            cblas_dsyr2k(
                CblasRowMajor,
                CblasLower,
                CblasTrans,
                height,
                a.rows(),
                alpha,
                ofA.pointer(),
                a.stride(),
                ofB.pointer(),
                b.stride(),
                0,
                tile.pointer(),
                c.stride());
          } else {
            gemmTile(alpha, ofA, op, op.rowRange(b, left, width), Op.PLAIN, 0, tile);
            gemmTile(alpha, ofB, op, op.rowRange(a, left, width), Op.PLAIN, 1, tile);
          }
        });
  }

  /** {@code b ← alpha·op(l)⁻¹·b}, for the lower triangle of {@code l}. */
  public static void trsm(double alpha, NativeMatrix l, Op op, NativeMatrix b, Workers workers) {
    requireShapes(l.rows() == l.columns() && l.rows() == b.rows());
    Tiles.columns(
        b.rows(),
        b.columns(),
        workers,
        (top, left, height, width) ->
            cblas_dtrsm(
                CblasRowMajor,
                CblasLeft,
                CblasLower,
                op.code(),
                CblasNonUnit,
                height,
                width,
                alpha,
                l.pointer(),
                l.stride(),
                b.block(top, left, height, width).pointer(),
                b.stride()));
  }

  /** Returns {@code opA(a)·opB(b)} for matrices on the heap. */
  public static double[][] multiply(double[][] a, Op opA, double[][] b, Op opB, Workers workers) {
    try (NativeMatrix left = NativeMatrix.of(a);
        NativeMatrix right = NativeMatrix.of(b);
        NativeMatrix product = NativeMatrix.allocate(opA.rows(left), opB.columns(right))) {
      gemm(1, left, opA, right, opB, 0, product, workers);
      return product.toArray(workers);
    }
  }

  /** Returns {@code a·b} for matrices on the heap. */
  public static double[][] multiply(double[][] a, double[][] b, Workers workers) {
    return multiply(a, Op.PLAIN, b, Op.PLAIN, workers);
  }

  private static void gemmTile(
      double alpha, NativeMatrix a, Op opA, NativeMatrix b, Op opB, double beta, NativeMatrix c) {
    cblas_dgemm(
        CblasRowMajor,
        opA.code(),
        opB.code(),
        c.rows(),
        c.columns(),
        opA.columns(a),
        alpha,
        a.pointer(),
        a.stride(),
        b.pointer(),
        b.stride(),
        beta,
        c.pointer(),
        c.stride());
  }

  /** BLAS cannot see the sizes of its arrays, so a mismatch would read outside them. */
  private static void requireShapes(boolean match) {
    if (!match) {
      throw new IllegalStateException("The shapes of a product do not match.");
    }
  }
}
