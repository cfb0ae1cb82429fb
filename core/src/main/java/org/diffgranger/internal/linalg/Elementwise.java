package org.diffgranger.internal.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dlacpy_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_daxpy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dcopy;

import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.diffgranger.internal.run.Workers;

/**
 * Entry-by-entry work on native matrices, a row at a time. ND4J's own operations are not used: they
 * run on a pool of threads that the host controls. Each method overwrites its last matrix.
 */
public final class Elementwise {

  /** Enough work to be worth handing to a thread. */
  private static final int ROWS_PER_TASK = 64;

  /** A transposition takes this many rows at a time, so that their cache lines are used up. */
  private static final int STRIP = 256;

  /** OpenBLAS adds up to this many entries on the calling thread. */
  private static final int UNSHARED = 10_000;

  private Elementwise() {}

  /** {@code out ← a}. */
  public static NativeMatrix copy(NativeMatrix a, NativeMatrix out) {
    requireSameShape(a, out);
    if (a.rows() > 0 && a.columns() > 0) {
      // LAPACK sees the transposes.
      LAPACKE_dlacpy_work(
          LAPACK_COL_MAJOR,
          (byte) 'A',
          a.columns(),
          a.rows(),
          a.pointer(),
          a.stride(),
          out.pointer(),
          out.stride());
    }
    return out;
  }

  /** A new matrix with the same entries, which the caller closes. */
  public static NativeMatrix copy(NativeMatrix a) {
    return copy(a, NativeMatrix.allocate(a.rows(), a.columns()));
  }

  /** {@code out ← alpha·a + beta·b}, where {@code out} may be {@code a} or {@code b}. */
  public static void combine(
      double alpha,
      NativeMatrix a,
      double beta,
      NativeMatrix b,
      NativeMatrix out,
      Workers workers) {
    requireSameShape(a, out);
    requireSameShape(b, out);
    int width = out.columns();
    workers
        .sizedFor(10.0 * out.rows() * width)
        .forEachRange(
            out.rows(),
            ROWS_PER_TASK,
            (from, to) -> {
              double[] x = new double[width];
              double[] y = new double[width];
              for (int i = from; i < to; i++) {
                a.getRow(i, x, width);
                b.getRow(i, y, width);
                combine(alpha, x, beta, y);
                out.putRow(i, y);
              }
            });
  }

  /** {@code sum ← sum + alpha·a}. */
  public static void add(double alpha, NativeMatrix a, NativeMatrix sum) {
    requireSameShape(a, sum);
    int rows =
        a.isPacked() && sum.isPacked()
            ? Math.max(1, Math.min(a.rows(), UNSHARED / a.columns()))
            : 1;
    for (int i = 0; i < a.rows(); i += rows) {
      int count = Math.min(rows, a.rows() - i) * a.columns();
      DoublePointer x = a.pointer(i, 0);
      DoublePointer y = sum.pointer(i, 0);
      if (count <= UNSHARED) {
        cblas_daxpy(count, alpha, x, 1, y, 1);
      } else {
        BlasThreads.run(() -> cblas_daxpy(count, alpha, x, 1, y, 1));
      }
    }
  }

  /** Adds the square of each entry to the total of its column. */
  public static void addSquares(NativeMatrix a, double[] totals) {
    double[] row = new double[a.columns()];
    for (int i = 0; i < a.rows(); i++) {
      a.getRow(i, row, row.length);
      addSquares(row, totals);
    }
  }

  private static void addSquares(double[] row, double[] totals) {
    for (int j = 0; j < row.length; j++) {
      totals[j] += row[j] * row[j];
    }
  }

  /** {@code out ← alpha·a}. */
  public static void scale(double alpha, NativeMatrix a, NativeMatrix out, Workers workers) {
    combine(alpha, a, 0, a, out, workers);
  }

  /** Sets every entry to zero. */
  public static void clear(NativeMatrix out) {
    double[] zeros = new double[out.columns()];
    for (int i = 0; i < out.rows(); i++) {
      out.putRow(i, zeros);
    }
  }

  /** {@code a ← a + value·I}. */
  public static void addToDiagonal(double value, NativeMatrix a) {
    for (int i = 0; i < a.rows(); i++) {
      a.set(i, i, a.get(i, i) + value);
    }
  }

  public static double[] diagonal(NativeMatrix a) {
    double[] diagonal = new double[a.rows()];
    Arrays.setAll(diagonal, i -> a.get(i, i));
    return diagonal;
  }

  /**
   * {@code a ← diag(scale)·a·diag(scale)}. A symmetric matrix stays exactly symmetric.
   *
   * @return the largest sum of absolute values in a row of the result
   */
  public static double scaleBothSides(NativeMatrix a, double[] scale) {
    double[] row = new double[a.columns()];
    double norm = 0;
    for (int i = 0; i < a.rows(); i++) {
      a.getRow(i, row, row.length);
      norm = Math.max(norm, scaleRow(scale[i], scale, row));
      a.putRow(i, row);
    }
    return norm;
  }

  /** {@code out ← aᵀ}, for two matrices that do not overlap. */
  public static void transpose(NativeMatrix a, NativeMatrix out, Workers workers) {
    workers
        .sizedFor(10.0 * a.rows() * a.columns())
        .forEachRange(
            out.rows(),
            ROWS_PER_TASK,
            (from, to) ->
                transpose(
                    a.block(0, from, a.rows(), to - from),
                    out.block(from, 0, to - from, out.columns())));
  }

  /** The same on the calling thread. */
  public static void transpose(NativeMatrix a, NativeMatrix out) {
    if (a.rows() != out.columns() || a.columns() != out.rows()) {
      throw new IllegalStateException("The shapes of a transposition do not match.");
    }
    for (int top = 0; top < a.rows(); top += STRIP) {
      int height = Math.min(STRIP, a.rows() - top);
      for (int j = 0; j < a.columns(); j++) {
        cblas_dcopy(height, a.pointer(top, j), a.stride(), out.pointer(j, top), 1);
      }
    }
  }

  /** Copies the lower triangle of a square matrix onto the upper one. */
  public static void mirrorLower(NativeMatrix a) {
    for (int top = 0; top < a.rows(); top += STRIP) {
      int bottom = Math.min(a.rows(), top + STRIP);
      for (int j = 0; j < bottom - 1; j++) {
        int first = Math.max(top, j + 1);
        cblas_dcopy(bottom - first, a.pointer(first, j), a.stride(), a.pointer(j, first), 1);
      }
    }
  }

  private static void combine(double alpha, double[] x, double beta, double[] y) {
    for (int j = 0; j < y.length; j++) {
      y[j] = alpha * x[j] + beta * y[j];
    }
  }

  private static double scaleRow(double own, double[] scale, double[] row) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      row[j] *= own * scale[j];
      sum += Math.abs(row[j]);
    }
    return sum;
  }

  private static void requireSameShape(NativeMatrix a, NativeMatrix b) {
    if (a.rows() != b.rows() || a.columns() != b.columns()) {
      throw new IllegalStateException("The shapes of two matrices do not match.");
    }
  }
}
