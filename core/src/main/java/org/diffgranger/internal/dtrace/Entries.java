package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import org.diffgranger.internal.linalg.SparseSymmetric;

/**
 * A working set: entries of the lower triangle of {@code D}, sorted by row and then column.
 *
 * <p>An entry off the diagonal stands for two, so its variable is {@code x = 2·D_ij}. The problem
 * is then a plain lasso in {@code x}, whose gradient is {@code G_ij} itself.
 *
 * @param screenedX the variables when the {@link Screen} was last refreshed
 * @param origins each entry's position in the working set before this one, or −1
 */
record Entries(
    int[] rows, int[] columns, double[] x, double[] gradient, double[] screenedX, int[] origins) {
  static final Entries NONE =
      new Entries(new int[0], new int[0], new double[0], new double[0], new double[0], new int[0]);

  int size() {
    return rows.length;
  }

  int nonzeros() {
    int count = 0;
    for (double value : x) {
      count += value == 0 ? 0 : 1;
    }
    return count;
  }

  /** The matrix that these variables stand for. */
  SparseSymmetric matrix(int order, double[] variables) {
    return SparseSymmetric.ofLower(order, rows, columns, variables, 0.5);
  }

  /** Collects entries in order, as the successor of another working set. */
  static final class Builder {
    private final Entries before;
    private int[] rows;
    private int[] columns;
    private int[] origins;
    private double[] gradient;
    private int size;

    Builder(Entries before) {
      this.before = before;
      int capacity = 2 * before.size() + 16;
      rows = new int[capacity];
      columns = new int[capacity];
      origins = new int[capacity];
      gradient = new double[capacity];
    }

    int size() {
      return size;
    }

    void add(int row, int column, int origin, double value) {
      if (size == rows.length) {
        rows = Arrays.copyOf(rows, 2 * size);
        columns = Arrays.copyOf(columns, 2 * size);
        origins = Arrays.copyOf(origins, 2 * size);
        gradient = Arrays.copyOf(gradient, 2 * size);
      }
      rows[size] = row;
      columns[size] = column;
      origins[size] = origin;
      gradient[size++] = value;
    }

    Entries build() {
      double[] x = new double[size];
      double[] screenedX = new double[size];
      for (int e = 0; e < size; e++) {
        if (origins[e] >= 0) {
          x[e] = before.x[origins[e]];
          screenedX[e] = before.screenedX[origins[e]];
        }
      }
      return new Entries(
          Arrays.copyOf(rows, size),
          Arrays.copyOf(columns, size),
          x,
          Arrays.copyOf(gradient, size),
          screenedX,
          Arrays.copyOf(origins, size));
    }
  }
}
