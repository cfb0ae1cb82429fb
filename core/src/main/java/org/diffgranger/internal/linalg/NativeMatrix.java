package org.diffgranger.internal.linalg;

import java.lang.ref.Reference;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.indexer.DoubleIndexer;
import org.diffgranger.internal.run.Workers;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A row-major ND4J array of doubles, or a rectangle of one, on which BLAS and LAPACK work in place.
 * Whoever allocates one closes it: ND4J frees a forgotten array only after a garbage collection.
 * Threads may use different entries at once.
 *
 * <p>A rectangle is only an offset here. A view made by ND4J would cost more than a small product.
 */
public final class NativeMatrix implements AutoCloseable {

  /** Enough work to be worth handing to a thread. */
  private static final int ROWS_PER_TASK = 64;

  private static final AtomicInteger OPEN = new AtomicInteger();
  private static final AtomicLong OPEN_ENTRIES = new AtomicLong();

  private final Storage storage;
  private final boolean owner;
  private final long offset;
  private final int rows;
  private final int columns;
  private final int stride;

  private NativeMatrix(
      Storage storage, boolean owner, long offset, int rows, int columns, int stride) {
    this.stride = stride;
    this.storage = storage;
    this.owner = owner;
    this.offset = offset;
    this.rows = rows;
    this.columns = columns;
  }

  /** A matrix of zeros. */
  public static NativeMatrix allocate(int rows, int columns) {
    // An empty ND4J array has no memory, and BLAS refuses a leading dimension of 0.
    Storage storage =
        new Storage(SpareArrays.take((long) Math.max(1, rows) * Math.max(1, columns)));
    OPEN.incrementAndGet();
    OPEN_ENTRIES.addAndGet((long) rows * columns);
    return new NativeMatrix(storage, true, 0, rows, columns, Math.max(1, columns));
  }

  /**
   * A matrix of zeros that nobody closes, for the samples of a series. It is freed some time after
   * the last view of it has become unreachable.
   */
  public static NativeMatrix collected(int rows, int columns) {
    INDArray array = CollectedArrays.allocate(rows, columns);
    Storage storage = new Storage(array);
    CollectedArrays.freeAfter(storage, array);
    return new NativeMatrix(storage, false, 0, rows, columns, columns);
  }

  /** How many matrices are allocated and not yet closed, for finding leaks. */
  public static int openCount() {
    return OPEN.get();
  }

  /** The bytes of their entries. */
  public static long openBytes() {
    return Double.BYTES * OPEN_ENTRIES.get();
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
        storage, false, offset + (long) top * stride + left, height, width, stride);
  }

  /** A view of one row as a matrix of this width. */
  public NativeMatrix rowAsMatrix(int row, int width) {
    return new NativeMatrix(storage, false, position(row, 0), columns / width, width, width);
  }

  /** A view of the first {@code height} rows. */
  public NativeMatrix topRows(int height) {
    return block(0, 0, height, columns);
  }

  /** One entry. A loop over a whole row is faster on a copy from {@link #getRow}. */
  public double get(int row, int column) {
    double entry = storage.open().entries.get(position(row, column));
    Reference.reachabilityFence(storage);
    return entry;
  }

  /** Sets {@code out[e]} to the entry in column {@code columns[e]}, for {@code count} columns. */
  public void gather(int row, int[] columns, int count, double[] out) {
    for (int e = 0; e < count; e++) {
      out[e] = get(row, columns[e]);
    }
  }

  public void set(int row, int column, double value) {
    storage.open().entries.put(position(row, column), value);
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

  /** Overwrites {@code count} entries of a row, from a column on. */
  public void put(int row, int column, double[] values, int count) {
    Objects.checkFromIndexSize(0, count, Math.min(columns - column, values.length));
    pointer(row, column).put(values, 0, count);
  }

  /** Copies {@code count} entries of a row, from a column on, into {@code values}. */
  public void get(int row, int column, double[] values, int count) {
    Objects.checkFromIndexSize(0, count, Math.min(columns - column, values.length));
    pointer(row, column).get(values, 0, count);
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

  /** Gives the array up, to be reused or freed. On a view, or a second time, it does nothing. */
  @Override
  public void close() {
    if (owner && !storage.closed) {
      storage.closed = true;
      SpareArrays.give(storage.array);
      OPEN.decrementAndGet();
      OPEN_ENTRIES.addAndGet(-(long) rows * columns);
    }
  }

  /** The whole ND4J array that holds this matrix. Unless it is collected, that is one long row. */
  INDArray array() {
    return storage.open().array;
  }

  /** The distance between rows: the leading dimension of BLAS and LAPACK. */
  int stride() {
    return stride;
  }

  /** Whether each row starts where the one before it ends. */
  boolean isPacked() {
    return stride == columns || rows == 1;
  }

  DoublePointer pointer() {
    return new Address(storage, offset);
  }

  long rowAddress(int row) {
    return rowPointer(row).address();
  }

  /** A pointer to one entry. */
  DoublePointer pointer(int row, int column) {
    return new Address(storage, position(row, column));
  }

  private DoublePointer rowPointer(int row) {
    return new Address(storage, offset + (long) Objects.checkIndex(row, rows) * stride());
  }

  private long position(int row, int column) {
    return offset
        + (long) Objects.checkIndex(row, rows) * stride()
        + Objects.checkIndex(column, columns);
  }

  /** What a matrix and its views share. */
  private static final class Storage {
    final INDArray array;
    final DoubleIndexer entries;
    final long address;
    boolean closed;

    Storage(INDArray array) {
      this.array = array;
      entries = (DoubleIndexer) array.data().indexer();
      address = entries.pointer().address();
    }

    /** Using freed memory would crash the JVM, or worse, not crash it. */
    Storage open() {
      if (closed) {
        throw new IllegalStateException("The matrix has been closed.");
      }
      return this;
    }
  }

  /** A pointer that frees nothing. It holds its array, lest ND4J collect that during a call. */
  private static final class Address extends DoublePointer {
    @SuppressWarnings("UnusedVariable")
    private final Storage held;

    Address(Storage storage, long offset) {
      held = storage.open();
      address = storage.address + offset * Double.BYTES;
    }
  }
}
