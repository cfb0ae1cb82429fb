package org.diffgranger.internal.linalg;

import java.util.Arrays;
import java.util.Objects;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.run.Workers;

/** A symmetric matrix as compressed sparse rows, with both triangles stored. */
public final class SparseSymmetric implements MatrixStorage {
  /** Above this share of nonzero entries in the active rows, BLAS beats the sparse product. */
  private static final double DENSE = 0.15;

  private final int[] starts;
  private final int[] indices;
  private final double[] values;
  private final int[] activeRows;

  private SparseSymmetric(int[] starts, int[] indices, double[] values) {
    this.starts = starts;
    this.indices = indices;
    this.values = values;
    int[] active = new int[starts.length - 1];
    int count = 0;
    for (int i = 0; i < active.length; i++) {
      if (starts[i + 1] > starts[i]) {
        active[count++] = i;
      }
    }
    this.activeRows = Arrays.copyOf(active, count);
  }

  /**
   * Builds the matrix from entries of its lower triangle, sorted by row and then column. Zeros are
   * left out.
   *
   * @param offDiagonalFactor multiplies every value that is not on the diagonal
   */
  public static SparseSymmetric ofLower(
      int size, int[] rows, int[] columns, double[] lower, double offDiagonalFactor) {
    int[] starts = new int[size + 1];
    for (int e = 0; e < lower.length; e++) {
      if (lower[e] != 0) {
        starts[rows[e] + 1]++;
        starts[columns[e] + 1] += rows[e] == columns[e] ? 0 : 1;
      }
    }
    for (int i = 0; i < size; i++) {
      starts[i + 1] += starts[i];
    }
    int[] next = Arrays.copyOf(starts, size);
    int[] indices = new int[starts[size]];
    double[] values = new double[starts[size]];
    for (int e = 0; e < lower.length; e++) {
      if (lower[e] != 0) {
        int i = rows[e];
        int j = columns[e];
        double value = i == j ? lower[e] : lower[e] * offDiagonalFactor;
        indices[next[i]] = j;
        values[next[i]++] = value;
        if (i != j) {
          indices[next[j]] = i;
          values[next[j]++] = value;
        }
      }
    }
    return new SparseSymmetric(starts, indices, values);
  }

  public static SparseSymmetric of(double[][] symmetric) {
    return of(symmetric, Workers.of(1));
  }

  public static SparseSymmetric of(double[][] symmetric, Workers workers) {
    SparseVector[] rows =
        workers
            .sizedFor(10.0 * symmetric.length * symmetric.length)
            .map(symmetric.length, i -> SparseVector.of(symmetric[i]))
            .toArray(new SparseVector[0]);
    int[] starts = new int[rows.length + 1];
    for (int i = 0; i < rows.length; i++) {
      starts[i + 1] = Math.addExact(starts[i], rows[i].size());
    }
    int[] indices = new int[starts[rows.length]];
    double[] values = new double[indices.length];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i].indices(), 0, indices, starts[i], rows[i].size());
      System.arraycopy(rows[i].values(), 0, values, starts[i], rows[i].size());
    }
    return new SparseSymmetric(starts, indices, values);
  }

  /** This matrix times a factor that is not zero. */
  public SparseSymmetric times(double factor) {
    return factor == 1
        ? this
        : new SparseSymmetric(
            starts, indices, Arrays.stream(values).map(value -> factor * value).toArray());
  }

  /** The number of nonzero entries, in both triangles. */
  public int nonzeros() {
    return values.length;
  }

  /** The rows that have a nonzero entry, rising. The array is shared. */
  public int[] activeRows() {
    return activeRows;
  }

  /** Writes the active rows of {@code this·b}, in order, into the top of {@code out}. */
  public NativeMatrix activeRowsTimes(double[][] b, NativeMatrix out, Workers workers) {
    NativeMatrix product = out.topRows(activeRows.length);
    if (values.length > DENSE * activeRows.length * b.length && b.length > Kernels.PANEL) {
      try (NativeMatrix dense = NativeMatrix.allocate(activeRows.length, b.length);
          NativeMatrix right = NativeMatrix.of(b)) {
        double[] row = new double[b.length];
        for (int r = 0; r < activeRows.length; r++) {
          scatterRow(activeRows[r], row);
          dense.putRow(r, row);
        }
        Blas.gemm(1, dense, Op.PLAIN, right, Op.PLAIN, 0, product, workers);
      }
      return product;
    }
    workers
        .sizedFor(8.0 * values.length * out.columns())
        .forEachRange(
            activeRows.length,
            32,
            (from, to) -> {
              double[] row = new double[out.columns()];
              for (int r = from; r < to; r++) {
                Arrays.fill(row, 0);
                Kernels.ACTIVE.addRows(
                    b, indices, values, starts[activeRows[r]], starts[activeRows[r] + 1], row);
                product.putRow(r, row);
              }
            });
    return product;
  }

  /**
   * Writes the rows of {@code b} that match the active rows, in order, into the top of {@code out}.
   */
  public NativeMatrix activeRowsOf(double[][] b, NativeMatrix out) {
    for (int r = 0; r < activeRows.length; r++) {
      out.putRow(r, b[activeRows[r]]);
    }
    return out.topRows(activeRows.length);
  }

  /** Writes a panel's width of one row of {@code this·b}, from column {@code start}. */
  public void rowTimesPanel(int row, double[][] b, int start, double[] out, int outOffset) {
    Kernels.ACTIVE.combinePanelRows(
        b, start, indices, values, starts[row], starts[row + 1], out, outOffset);
  }

  /** {@code ‖this‖∞}, which bounds the spectral norm of its absolute values. */
  public double largestRowSum() {
    double largest = 0;
    for (int row : activeRows) {
      double sum = 0;
      for (int e = starts[row]; e < starts[row + 1]; e++) {
        sum += Math.abs(values[e]);
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  @Override
  public int rows() {
    return starts.length - 1;
  }

  @Override
  public int columns() {
    return rows();
  }

  @Override
  public double get(int row, int column) {
    int position =
        Arrays.binarySearch(
            indices, starts[row], starts[row + 1], Objects.checkIndex(column, rows()));
    return position < 0 ? 0 : values[position];
  }

  @Override
  public double[][] toArray() {
    double[][] entries = new double[rows()][rows()];
    for (int row : activeRows) {
      scatterRow(row, entries[row]);
    }
    return entries;
  }

  private void scatterRow(int row, double[] out) {
    Arrays.fill(out, 0);
    for (int e = starts[row]; e < starts[row + 1]; e++) {
      out[indices[e]] = values[e];
    }
  }
}
