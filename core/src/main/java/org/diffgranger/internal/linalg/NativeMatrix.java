package org.diffgranger.internal.linalg;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;
import org.diffgranger.internal.run.Workers;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A row-major matrix in native memory, where BLAS and LAPACK work on it in place. Whoever allocates
 * one closes it. Threads may use different rows at once.
 */
public final class NativeMatrix implements AutoCloseable {
  /**
   * A matrix of this many entries or more is an ND4J array. A smaller one is plain memory: starting
   * ND4J takes longer than a whole fit on matrices so small, and so does its cost per array.
   */
  private static final long ND4J_ENTRIES = 1 << 18;

  private static final int ROWS_PER_TASK = 64;

  private static final AtomicInteger OPEN = new AtomicInteger();

  private final long address;
  private final int rows;
  private final int columns;
  private final int stride;
  private Runnable release;

  private NativeMatrix(long address, int rows, int columns, int stride, Runnable release) {
    this.address = address;
    this.rows = rows;
    this.columns = columns;
    this.stride = stride;
    this.release = release;
  }

  /** A matrix with undefined entries. */
  public static NativeMatrix allocate(int rows, int columns) {
    NativeRuntime.requireBlas();
    long entries = (long) rows * columns;
    if (entries >= ND4J_ENTRIES) {
      INDArray array = Nd4jArrays.allocate(rows, columns);
      return owning(array.data().addressPointer(), rows, columns, array::close);
    }
    Pointer memory = Pointer.malloc(Math.max(1, entries) * Double.BYTES);
    if (memory == null) {
      throw new OutOfMemoryError("No native memory for a " + rows + " × " + columns + " matrix.");
    }
    return owning(memory, rows, columns, () -> Pointer.free(memory));
  }

  private static NativeMatrix owning(Pointer memory, int rows, int columns, Runnable free) {
    OPEN.incrementAndGet();
    // BLAS refuses a leading dimension of 0, even for an empty matrix.
    return new NativeMatrix(
        memory.address(),
        rows,
        columns,
        Math.max(1, columns),
        () -> {
          free.run();
          OPEN.decrementAndGet();
        });
  }

  /** How many matrices are allocated and not yet closed, for finding leaks. */
  public static int openCount() {
    return OPEN.get();
  }

  public static NativeMatrix of(double[][] entries) {
    NativeMatrix matrix = allocate(entries.length, entries[0].length);
    for (int i = 0; i < entries.length; i++) {
      matrix.putRow(i, entries[i]);
    }
    return matrix;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** A view of a rectangle. It needs no closing, and lives as long as this matrix. */
  public NativeMatrix block(int top, int left, int height, int width) {
    Objects.checkFromIndexSize(top, height, rows);
    Objects.checkFromIndexSize(left, width, columns);
    return new NativeMatrix(
        address + ((long) top * stride + left) * Double.BYTES, height, width, stride, () -> {});
  }

  /** A view of the first {@code height} rows. */
  public NativeMatrix topRows(int height) {
    return block(0, 0, height, columns);
  }

  /** Overwrites a row with the first {@link #columns()} values. */
  public void putRow(int row, double[] values) {
    Objects.checkFromIndexSize(0, columns, values.length);
    rowPointer(row).put(values, 0, columns);
  }

  /** Copies the first {@code count} entries of a row into {@code values}. */
  public void getRow(int row, double[] values, int count) {
    Objects.checkFromIndexSize(0, count, Math.min(columns, values.length));
    rowPointer(row).get(values, 0, count);
  }

  public double[][] toArray() {
    return toArray(Workers.of(1));
  }

  public double[][] toArray(Workers workers) {
    double[][] entries = new double[rows][];
    workers
        .sizedFor(10.0 * rows * columns)
        .forEachRange(
            rows,
            ROWS_PER_TASK,
            (from, to) -> {
              for (int i = from; i < to; i++) {
                entries[i] = new double[columns];
                getRow(i, entries[i], columns);
              }
            });
    return entries;
  }

  /** The symmetric matrix whose lower triangle this one holds. */
  public double[][] toSymmetricArray(Workers workers) {
    double[][] entries = toArray(workers);
    Dense.mirrorLower(entries);
    return entries;
  }

  @Override
  public void close() {
    release.run();
    release = () -> {};
  }

  /** The distance between rows: the leading dimension of BLAS and LAPACK. */
  int stride() {
    return stride;
  }

  DoublePointer pointer() {
    return new Address(address);
  }

  long rowAddress(int row) {
    return address + (long) Objects.checkIndex(row, rows) * stride * Double.BYTES;
  }

  private DoublePointer rowPointer(int row) {
    return new Address(rowAddress(row));
  }

  /** A pointer that owns nothing. */
  private static final class Address extends DoublePointer {
    Address(long address) {
      this.address = address;
    }
  }
}
