package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import org.diffgranger.internal.linalg.SparseSymmetric;

/**
 * Some entries of the lower triangle of {@code D}, sorted by row and then column. They never
 * change.
 *
 * <p>An entry off the diagonal stands for two, so its variable is {@code x = 2·D_ij}. The problem
 * is then a plain lasso in {@code x}, whose gradient is {@code G_ij} itself.
 */
record Entries(int order, int[] rows, int[] columns) {
  static Entries none(int order) {
    return new Entries(order, new int[0], new int[0]);
  }

  static int nonzeros(double[] variables) {
    int count = 0;
    for (double value : variables) {
      count += value == 0 ? 0 : 1;
    }
    return count;
  }

  int size() {
    return rows.length;
  }

  /** The matrix that these variables stand for. */
  SparseSymmetric matrix(double[] variables) {
    return SparseSymmetric.ofLower(order, rows, columns, variables, 0.5);
  }

  /** The variable of entry {@code e} in a matrix. */
  double variable(SparseSymmetric d, int e) {
    return (rows[e] == columns[e] ? 1 : 2) * d.get(rows[e], columns[e]);
  }

  /**
   * The entries that the {@link Screen} has chosen to follow some others.
   *
   * @param origins each entry's position among those others, or −1
   * @param gradient the screen's gradient at each entry
   */
  record Selection(Entries entries, int[] origins, double[] gradient) {
    /** Carries values over from the entries before. A new entry gets zero. */
    double[] carry(double[] before) {
      double[] after = new double[origins.length];
      for (int e = 0; e < after.length; e++) {
        after[e] = origins[e] < 0 ? 0 : before[origins[e]];
      }
      return after;
    }
  }

  /** Collects a selection in order. */
  static final class Builder {
    private final int order;
    private int[] rows;
    private int[] columns;
    private int[] origins;
    private double[] gradient;
    private int size;

    Builder(Entries before) {
      order = before.order;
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

    Selection build() {
      return new Selection(
          new Entries(order, Arrays.copyOf(rows, size), Arrays.copyOf(columns, size)),
          Arrays.copyOf(origins, size),
          Arrays.copyOf(gradient, size));
    }
  }
}
