package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import org.diffgranger.internal.linalg.SparseSymmetric;

/**
 * A working set: entries of the lower triangle of {@code D}, sorted by row and then column.
 *
 * <p>An entry off the diagonal stands for two, so its variable is {@code x = 2·D_ij}. The problem
 * is then a plain lasso in {@code x}, whose gradient is {@code G_ij} itself.
 */
record Entries(int[] rows, int[] columns, double[] x, double[] gradient) {
  static final Entries NONE = new Entries(new int[0], new int[0], new double[0], new double[0]);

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

  /** For each entry here, its position in {@code other}, or −1. */
  int[] positionsIn(Entries other) {
    int[] positions = new int[size()];
    int f = 0;
    for (int e = 0; e < size(); e++) {
      while (f < other.size() && other.key(f) < key(e)) {
        f++;
      }
      positions[e] = f < other.size() && other.key(f) == key(e) ? f : -1;
    }
    return positions;
  }

  private long key(int e) {
    return (long) rows[e] << 32 | columns[e];
  }

  /** Collects entries in order. */
  static final class Builder {
    private Entries entries;
    private int size;

    Builder(int capacity) {
      entries = NONE.resized(capacity);
    }

    void add(int row, int column, double x, double gradient) {
      if (size == entries.size()) {
        entries = entries.resized(2 * size + 16);
      }
      entries.rows[size] = row;
      entries.columns[size] = column;
      entries.x[size] = x;
      entries.gradient[size++] = gradient;
    }

    Entries build() {
      return entries.resized(size);
    }
  }

  private Entries resized(int size) {
    return new Entries(
        Arrays.copyOf(rows, size),
        Arrays.copyOf(columns, size),
        Arrays.copyOf(x, size),
        Arrays.copyOf(gradient, size));
  }
}
