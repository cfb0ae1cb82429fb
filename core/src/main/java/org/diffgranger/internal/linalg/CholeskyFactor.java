package org.diffgranger.internal.linalg;

import java.util.Arrays;

/**
 * The factor {@code R} of a matrix {@code Q = RᵀR} that gains and loses one variable at a time,
 * each in O(size²). {@code R} is upper triangular and stored by rows, so that solves and rotations
 * all run along contiguous memory.
 *
 * <p>Vectors passed in are overwritten up to {@link #padded} of the size, so that the kernels need
 * no scalar tails.
 */
public final class CholeskyFactor {
  private static final Kernels KERNELS = Kernels.ACTIVE;

  /** The doubles in the widest vector register. */
  private static final int BLOCK = 8;

  private double[][] rows = new double[0][];
  private double[] inverseDiagonal = new double[0];
  private int size;

  /** The length that a vector needs for a factor of this size. */
  public static int padded(int size) {
    return (size + BLOCK - 1) & -BLOCK;
  }

  public int size() {
    return size;
  }

  /** Writes {@code Rᵀ} to the lower triangle of a matrix of this size. */
  public void transposeInto(NativeMatrix lower) {
    double[] row = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        row[j] = rows[j][i];
      }
      lower.putRow(i, row);
    }
  }

  public void clear() {
    size = 0;
  }

  /** {@code v ← R⁻ᵀv}. */
  public void solveLower(double[] v) {
    int end = padded(size);
    for (int top = 0; top < size; top += BLOCK) {
      int bottom = Math.min(size, top + BLOCK);
      for (int i = top; i < bottom; i++) {
        double value = v[i] * inverseDiagonal[i];
        v[i] = value;
        double[] row = rows[i];
        for (int j = i + 1; j < bottom; j++) {
          v[j] -= value * row[j];
        }
      }
      for (int i = top; bottom < size && i < bottom; i += 4) {
        KERNELS.axpy4(
            -v[i],
            rows[i],
            -v[i + 1],
            rows[i + 1],
            -v[i + 2],
            rows[i + 2],
            -v[i + 3],
            rows[i + 3],
            v,
            bottom,
            end);
      }
    }
    Arrays.fill(v, size, end, 0);
  }

  /** {@code v ← R⁻¹v}. */
  public void solveUpper(double[] v) {
    int end = padded(size);
    Arrays.fill(v, size, end, 0);
    for (int top = end - BLOCK; top >= 0; top -= BLOCK) {
      int bottom = Math.min(size, top + BLOCK);
      for (int i = top; bottom < size && i < bottom; i += 4) {
        KERNELS.subtractDots4(rows, i, v, bottom, end);
      }
      for (int i = bottom - 1; i >= top; i--) {
        double[] row = rows[i];
        double value = v[i];
        for (int j = bottom - 1; j > i; j--) {
          value -= row[j] * v[j];
        }
        v[i] = value * inverseDiagonal[i];
      }
    }
  }

  /** {@code v ← Q⁻¹v}. */
  public void solve(double[] v) {
    solveLower(v);
    solveUpper(v);
  }

  /**
   * The first half of adding a variable: turns its column of {@code Q} into its column of {@code
   * R}.
   *
   * @return the square of its pivot: the part of {@code diagonal} that the others do not explain
   */
  public double project(double[] column, double diagonal) {
    solveLower(column);
    return diagonal - KERNELS.dot(column, column, 0, padded(size));
  }

  /** The second half: adds the variable whose column {@link #project} has transformed. */
  public void append(double[] projected, double pivot) {
    if (size == rows.length) {
      grow();
    }
    for (int i = 0; i < size; i++) {
      rows[i][size] = projected[i];
    }
    rows[size][size] = pivot;
    inverseDiagonal[size++] = 1 / pivot;
  }

  /**
   * Removes a variable, and restores the triangle with Givens rotations. If {@code solved} was
   * {@code R⁻ᵀr}, it becomes the same for the new factor and {@code r} without that entry.
   */
  public void remove(int position, double[] solved) {
    int last = size - 1;
    for (int i = 0; i <= position; i++) {
      System.arraycopy(rows[i], position + 1, rows[i], position, last - position);
    }
    for (int i = position; i < last; i++) {
      double[] upper = rows[i];
      double[] lower = rows[i + 1];
      System.arraycopy(lower, i + 1, lower, i, last - i);
      double length = Math.sqrt(upper[i] * upper[i] + lower[i] * lower[i]);
      double inverse = 1 / length;
      double cos = upper[i] * inverse;
      double sin = lower[i] * inverse;
      KERNELS.rotate(cos, sin, upper, lower, i + 1, last);
      upper[i] = length;
      inverseDiagonal[i] = inverse;
      double old = solved[i];
      solved[i] = cos * old + sin * solved[i + 1];
      solved[i + 1] = cos * solved[i + 1] - sin * old;
    }
    size = last;
  }

  private void grow() {
    int capacity = padded(Math.max(2 * BLOCK, size + size / 2));
    rows = Arrays.copyOf(rows, capacity);
    for (int i = 0; i < capacity; i++) {
      rows[i] = i < size ? Arrays.copyOf(rows[i], capacity) : new double[capacity];
    }
    inverseDiagonal = Arrays.copyOf(inverseDiagonal, capacity);
  }
}
