package org.diffgranger.internal.baseline;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.diffgranger.internal.linalg.Kernels;

/**
 * A simplex basis of the Dantzig selector: a support {@code S}, as many tight constraints {@code
 * T}, and the inverse of {@code M = Σ[T, S]}, which each exchange updates in O(k²).
 */
final class Basis {
  private static final Kernels KERNELS = Kernels.ACTIVE;

  final Indices support;
  final Indices tight;

  private final double[][] sigma;
  private final double[] gathered;
  private final double[] column;
  private final double[] row;

  /** Rows go with the support, and columns with the tight constraints. */
  private double[][] inverse = new double[0][];

  private int size;
  private int updates;

  /** The members of {@code S} or {@code T} by position, with their signs and values. */
  static final class Indices {
    final int[] index;
    final double[] sign;

    /** β on the support; the multipliers {@code u} on the tight constraints. */
    final double[] value;

    /** The position of each index, or −1. */
    final int[] position;

    private Indices(int m) {
      index = new int[m];
      sign = new double[m];
      value = new double[m];
      position = new int[m];
    }

    private void put(int at, int member, double memberSign, double memberValue) {
      index[at] = member;
      sign[at] = memberSign;
      value[at] = memberValue;
      position[member] = at;
    }

    private void remove(int at, int last) {
      int member = index[at];
      put(at, index[last], sign[last], value[last]);
      position[member] = -1;
    }
  }

  Basis(double[][] sigma) {
    this.sigma = sigma;
    int m = sigma.length;
    support = new Indices(m);
    tight = new Indices(m);
    gathered = new double[m];
    column = new double[m];
    row = new double[m];
  }

  void clear() {
    size = 0;
    updates = 0;
    Arrays.fill(support.position, -1);
    Arrays.fill(tight.position, -1);
  }

  int size() {
    return size;
  }

  /** {@code out ← M⁻¹v}. */
  void solve(double[] v, double[] out) {
    for (int s = 0; s < size; s++) {
      out[s] = KERNELS.dot(inverse[s], v, 0, size);
    }
  }

  /** {@code out ← M⁻ᵀv}. */
  void solveTransposed(double[] v, double[] out) {
    Arrays.fill(out, 0, size, 0);
    for (int s = 0; s < size; s++) {
      if (v[s] != 0) {
        KERNELS.axpy(v[s], inverse[s], out, 0, size);
      }
    }
  }

  /** The entries of {@code v} at a side's members, in an array that the next call reuses. */
  double[] gather(double[] v, Indices side) {
    for (int e = 0; e < size; e++) {
      gathered[e] = v[side.index[e]];
    }
    return gathered;
  }

  /** Adds a variable at zero, and a constraint with its multiplier. */
  void grow(int variable, double variableSign, int constraint, double sign, double multiplier) {
    solve(gather(sigma[variable], tight), column);
    solveTransposed(gather(sigma[constraint], support), row);
    double pivot = sigma[constraint][variable] - KERNELS.dot(gathered, column, 0, size);
    reserve(size + 1);
    row[size] = -1;
    column[size] = -1;
    Arrays.fill(inverse[size], 0, size, 0);
    for (int s = 0; s <= size; s++) {
      inverse[s][size] = 0;
      KERNELS.axpy(column[s] / pivot, row, inverse[s], 0, size + 1);
    }
    support.put(size, variable, variableSign, 0);
    tight.put(size++, constraint, sign, multiplier);
    updates++;
  }

  void replaceConstraint(int at, int constraint, double sign, double multiplier) {
    solveTransposed(gather(sigma[constraint], support), row);
    for (int s = 0; s < size; s++) {
      double factor = inverse[s][at] / row[at];
      KERNELS.axpy(-factor, row, inverse[s], 0, size);
      inverse[s][at] = factor;
    }
    tight.position[tight.index[at]] = -1;
    tight.put(at, constraint, sign, multiplier);
    updates++;
  }

  void replaceVariable(int at, int variable, double sign) {
    solve(gather(sigma[variable], tight), column);
    eliminate(at);
    for (int t = 0; t < size; t++) {
      inverse[at][t] /= column[at];
    }
    support.position[support.index[at]] = -1;
    support.put(at, variable, sign, 0);
  }

  void shrink(int variableAt, int constraintAt) {
    for (int s = 0; s < size; s++) {
      column[s] = inverse[s][constraintAt];
    }
    eliminate(variableAt);
    int last = --size;
    double[] spare = inverse[variableAt];
    inverse[variableAt] = inverse[last];
    inverse[last] = spare;
    for (int s = 0; s < size; s++) {
      inverse[s][constraintAt] = inverse[s][last];
    }
    support.remove(variableAt, last);
    tight.remove(constraintAt, last);
  }

  /** Inverts {@code M} anew, to shed rounding error. Returns false if that can gain nothing. */
  boolean refactor() {
    if (updates == 0 || size == 0) {
      return false;
    }
    updates = 0;
    double[][] matrix = new double[size][];
    Arrays.setAll(matrix, t -> Arrays.copyOf(gather(sigma[tight.index[t]], support), size));
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL).getSolver();
    if (!solver.isNonSingular()) {
      return false;
    }
    double[][] fresh = solver.getInverse().getData();
    for (int s = 0; s < size; s++) {
      System.arraycopy(fresh[s], 0, inverse[s], 0, size);
    }
    return true;
  }

  /** The row operations that clear {@link #column} everywhere but at the pivot. */
  private void eliminate(int pivot) {
    for (int s = 0; s < size; s++) {
      if (s != pivot) {
        KERNELS.axpy(-column[s] / column[pivot], inverse[pivot], inverse[s], 0, size);
      }
    }
    updates++;
  }

  private void reserve(int needed) {
    if (needed > inverse.length) {
      int capacity = Math.min(sigma.length, Math.max(16, 2 * inverse.length));
      inverse = Arrays.copyOf(inverse, capacity);
      for (int s = 0; s < capacity; s++) {
        inverse[s] = s < size ? Arrays.copyOf(inverse[s], capacity) : new double[capacity];
      }
    }
  }
}
