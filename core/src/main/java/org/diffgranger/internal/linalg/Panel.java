package org.diffgranger.internal.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_spotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ssyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_strsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_strsv;

import java.util.Objects;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.diffgranger.internal.linalg.Blas.Op;

/**
 * A row-major block of a {@link NativeMatrix}'s memory in either {@link Precision}, with the BLAS
 * calls of a blocked factorisation. Each call runs on the caller's thread and overwrites this
 * panel. A vector is a panel of one row.
 */
final class Panel implements AutoCloseable {
  /** Added to each row, so that rows of a round length do not compete for the same cache sets. */
  private static final int PADDING = 16;

  private final NativeMatrix memory;
  private final Precision precision;
  private final long address;
  private final int rows;
  private final int columns;
  private final int stride;

  private Panel(
      NativeMatrix memory, Precision precision, long address, int rows, int columns, int stride) {
    this.memory = memory;
    this.precision = precision;
    this.address = address;
    this.rows = rows;
    this.columns = columns;
    this.stride = stride;
  }

  /** A panel with undefined entries. Closing it, or any view of it, frees its memory. */
  static Panel allocate(Precision precision, int rows, int columns) {
    int perDouble = Double.BYTES / precision.bytes();
    NativeMatrix memory = NativeMatrix.allocate(rows, (columns + PADDING) / perDouble);
    return new Panel(
        memory, precision, memory.rowAddress(0), rows, columns, perDouble * memory.stride());
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  /** A view of rows {@code top} to {@code bottom} and columns {@code left} to {@code right}. */
  Panel view(int top, int bottom, int left, int right) {
    Objects.checkFromToIndex(top, bottom, rows);
    Objects.checkFromToIndex(left, right, columns);
    long start = address + ((long) top * stride + left) * precision.bytes();
    return new Panel(memory, precision, start, bottom - top, right - left, stride);
  }

  /** A view of all rows, from column {@code left} to {@code right}. */
  Panel columns(int left, int right) {
    return view(0, rows, left, right);
  }

  /** Overwrites the first {@code count} entries of a row. */
  void put(int row, double[] values, int count) {
    Panel target = view(row, row + 1, 0, count);
    if (precision == Precision.DOUBLE) {
      target.doubles().put(values, 0, count);
      return;
    }
    float[] rounded = new float[count];
    for (int j = 0; j < count; j++) {
      rounded[j] = (float) values[j];
    }
    target.floats().put(rounded, 0, count);
  }

  /** Copies the first {@code count} entries of a row into {@code values}. */
  void get(int row, double[] values, int count) {
    Panel source = view(row, row + 1, 0, count);
    if (precision == Precision.DOUBLE) {
      source.doubles().get(values, 0, count);
      return;
    }
    float[] stored = new float[count];
    source.floats().get(stored, 0, count);
    for (int j = 0; j < count; j++) {
      values[j] = stored[j];
    }
  }

  void setToZero() {
    for (int i = 0; i < rows; i++) {
      Pointer.memset(view(i, i + 1, 0, columns).floats(), 0, (long) columns * precision.bytes());
    }
  }

  void setTo(Panel source) {
    require(source, source.rows == rows && source.columns == columns);
    for (int i = 0; i < rows; i++) {
      Pointer.memcpy(
          view(i, i + 1, 0, columns).floats(),
          source.view(i, i + 1, 0, columns).floats(),
          (long) columns * precision.bytes());
    }
  }

  /** {@code this ← alpha·a·bᵀ + beta·this}. */
  void addProduct(double alpha, Panel a, Panel b, double beta) {
    require(a, a.rows == rows);
    require(b, b.rows == columns && b.columns == a.columns);
    if (rows == 1 && a.columns > 0) {
      addVectorProduct(alpha, b, Op.PLAIN, a, beta);
      return;
    }
    if (precision == Precision.SINGLE) {
      BlasThreads.run(
          () ->
              cblas_sgemm(
                  CblasRowMajor,
                  CblasNoTrans,
                  CblasTrans,
                  rows,
                  columns,
                  a.columns,
                  (float) alpha,
                  a.floats(),
                  a.stride,
                  b.floats(),
                  b.stride,
                  (float) beta,
                  floats(),
                  stride));
    } else {
      BlasThreads.run(
          () ->
              cblas_dgemm(
                  CblasRowMajor,
                  CblasNoTrans,
                  CblasTrans,
                  rows,
                  columns,
                  a.columns,
                  alpha,
                  a.doubles(),
                  a.stride,
                  b.doubles(),
                  b.stride,
                  beta,
                  doubles(),
                  stride));
    }
  }

  /** {@code this ← alpha·op(a)·v + beta·this}, for vectors. */
  void addVectorProduct(double alpha, Panel a, Op op, Panel v, double beta) {
    boolean plain = op == Op.PLAIN;
    require(a, rows == 1 && columns == (plain ? a.rows : a.columns));
    require(v, v.rows == 1 && v.columns == (plain ? a.columns : a.rows));
    int code = plain ? CblasNoTrans : CblasTrans;
    if (precision == Precision.SINGLE) {
      BlasThreads.run(
          () ->
              cblas_sgemv(
                  CblasRowMajor,
                  code,
                  a.rows,
                  a.columns,
                  (float) alpha,
                  a.floats(),
                  a.stride,
                  v.floats(),
                  1,
                  (float) beta,
                  floats(),
                  1));
    } else {
      BlasThreads.run(
          () ->
              cblas_dgemv(
                  CblasRowMajor,
                  code,
                  a.rows,
                  a.columns,
                  alpha,
                  a.doubles(),
                  a.stride,
                  v.doubles(),
                  1,
                  beta,
                  doubles(),
                  1));
    }
  }

  /** The lower triangle of {@code this ← this − a·aᵀ}. */
  void subtractSquare(Panel a) {
    require(a, a.rows == rows && rows == columns);
    if (precision == Precision.SINGLE) {
      BlasThreads.run(
          () ->
              cblas_ssyrk(
                  CblasRowMajor,
                  CblasLower,
                  CblasNoTrans,
                  rows,
                  a.columns,
                  -1,
                  a.floats(),
                  a.stride,
                  1,
                  floats(),
                  stride));
    } else {
      BlasThreads.run(
          () ->
              cblas_dsyrk(
                  CblasRowMajor,
                  CblasLower,
                  CblasNoTrans,
                  rows,
                  a.columns,
                  -1,
                  a.doubles(),
                  a.stride,
                  1,
                  doubles(),
                  stride));
    }
  }

  /** Replaces each row {@code v} with {@code op(l)⁻¹v}, for the lower triangle of {@code l}. */
  void solveRows(Panel l, Op op) {
    require(l, l.rows == columns && l.columns == columns);
    if (rows == 1) {
      int code = op == Op.PLAIN ? CblasNoTrans : CblasTrans;
      if (precision == Precision.SINGLE) {
        BlasThreads.run(
            () ->
                cblas_strsv(
                    CblasRowMajor,
                    CblasLower,
                    code,
                    CblasNonUnit,
                    columns,
                    l.floats(),
                    l.stride,
                    floats(),
                    1));
      } else {
        BlasThreads.run(
            () ->
                cblas_dtrsv(
                    CblasRowMajor,
                    CblasLower,
                    code,
                    CblasNonUnit,
                    columns,
                    l.doubles(),
                    l.stride,
                    doubles(),
                    1));
      }
      return;
    }
    int code = op == Op.PLAIN ? CblasTrans : CblasNoTrans;
    if (precision == Precision.SINGLE) {
      BlasThreads.run(
          () ->
              cblas_strsm(
                  CblasRowMajor,
                  CblasRight,
                  CblasLower,
                  code,
                  CblasNonUnit,
                  rows,
                  columns,
                  1,
                  l.floats(),
                  l.stride,
                  floats(),
                  stride));
    } else {
      BlasThreads.run(
          () ->
              cblas_dtrsm(
                  CblasRowMajor,
                  CblasRight,
                  CblasLower,
                  code,
                  CblasNonUnit,
                  rows,
                  columns,
                  1,
                  l.doubles(),
                  l.stride,
                  doubles(),
                  stride));
    }
  }

  /** Like {@link Lapack#cholesky}. */
  boolean cholesky() {
    require(this, rows == columns);
    int status =
        BlasThreads.status(
            () ->
                precision == Precision.SINGLE
                    ? LAPACKE_spotrf_work(LAPACK_COL_MAJOR, (byte) 'U', rows, floats(), stride)
                    : LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'U', rows, doubles(), stride));
    require(this, status >= 0);
    return status == 0;
  }

  @Override
  public void close() {
    memory.close();
  }

  /** BLAS cannot see the sizes of its arrays, so a mismatch would read outside them. */
  private void require(Panel operand, boolean shapesMatch) {
    if (!shapesMatch || operand.precision != precision) {
      throw new IllegalStateException("The operands of a panel do not match.");
    }
  }

  private FloatPointer floats() {
    return new FloatAddress(address);
  }

  private DoublePointer doubles() {
    return new DoubleAddress(address);
  }

  /** A pointer that owns nothing. */
  private static final class FloatAddress extends FloatPointer {
    FloatAddress(long address) {
      this.address = address;
    }
  }

  private static final class DoubleAddress extends DoublePointer {
    DoubleAddress(long address) {
      this.address = address;
    }
  }
}
