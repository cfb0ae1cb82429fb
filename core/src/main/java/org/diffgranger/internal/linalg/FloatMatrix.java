package org.diffgranger.internal.linalg;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ssyr2k;

import java.util.Objects;
import org.bytedeco.javacpp.FloatPointer;
import org.diffgranger.internal.run.Workers;

/** A row-major matrix of floats, two to each double of a {@link NativeMatrix}. */
public final class FloatMatrix implements AutoCloseable {
  private final NativeMatrix memory;
  private final int stride;

  private FloatMatrix(NativeMatrix memory) {
    this.memory = memory;
    this.stride = 2 * memory.stride();
  }

  /** A matrix with undefined entries. */
  public static FloatMatrix allocate(int rows, int columns) {
    return new FloatMatrix(NativeMatrix.allocate(rows, (columns + 1) / 2));
  }

  /** A view of some rows. It needs no closing. */
  public FloatMatrix rows(int top, int height) {
    return new FloatMatrix(memory.block(top, 0, height, memory.columns()));
  }

  /** Overwrites the start of a row. */
  public void putRow(int row, float[] values) {
    Objects.checkFromIndexSize(0, values.length, stride);
    pointer(row, 0).put(values, 0, values.length);
  }

  /** Copies the first {@code count} entries of a row into {@code values}. */
  public void getRow(int row, float[] values, int count) {
    Objects.checkFromIndexSize(0, count, Math.min(stride, values.length));
    pointer(row, 0).get(values, 0, count);
  }

  /**
   * Sets the lower triangle to that of {@code ½(aᵀb + bᵀa)}, using the first {@code order} columns.
   */
  public void setToSymmetricProduct(int order, FloatMatrix a, FloatMatrix b, Workers workers) {
    int depth = a.memory.rows();
    Objects.checkFromIndexSize(
        0, order, Math.min(Math.min(memory.rows(), stride), Math.min(a.stride, b.stride)));
    Objects.checkFromIndexSize(0, depth, b.memory.rows());
    Tiles.lowerTriangle(
        order,
        depth,
        workers,
        (top, left, height, width) -> {
          FloatPointer tile = pointer(top, left);
          if (top == left) {
            cblas_ssyr2k(
                CblasRowMajor,
                CblasLower,
                CblasTrans,
                height,
                depth,
                0.5f,
                a.pointer(0, top),
                a.stride,
                b.pointer(0, top),
                b.stride,
                0,
                tile,
                stride);
          } else {
            for (int term = 0; term < 2; term++) {
              FloatMatrix x = term == 0 ? a : b;
              FloatMatrix y = term == 0 ? b : a;
              cblas_sgemm(
                  CblasRowMajor,
                  CblasTrans,
                  CblasNoTrans,
                  height,
                  width,
                  depth,
                  0.5f,
                  x.pointer(0, top),
                  x.stride,
                  y.pointer(0, left),
                  y.stride,
                  term,
                  tile,
                  stride);
            }
          }
        });
  }

  @Override
  public void close() {
    memory.close();
  }

  private FloatPointer pointer(int row, int column) {
    return new Address(memory.rowAddress(row) + (long) column * Float.BYTES);
  }

  /** A pointer that owns nothing. */
  private static final class Address extends FloatPointer {
    Address(long address) {
      this.address = address;
    }
  }
}
