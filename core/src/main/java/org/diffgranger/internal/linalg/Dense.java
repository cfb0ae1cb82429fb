package org.diffgranger.internal.linalg;

import java.util.Arrays;
import org.diffgranger.InvalidInputException;

/** Entry-by-entry work on heap matrices. */
public final class Dense {

  /** The cache lines of this many rows stay in the first-level cache. */
  private static final int TILE = 32;

  private Dense() {}

  /** Shows an array as a {@link Matrix} without a copy. Nobody may write to it afterwards. */
  public static MatrixStorage view(double[][] rows) {
    return new View(rows);
  }

  /** The entries of a matrix, for reading only: a copy is made only if it is stored otherwise. */
  public static double[][] rowsOf(MatrixStorage matrix) {
    return matrix instanceof View view ? view.entries : matrix.toArray();
  }

  public static double[][] copy(double[][] a) {
    double[][] copy = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      copy[i] = a[i].clone();
    }
    return copy;
  }

  public static double[][] transpose(double[][] a) {
    double[][] t = new double[a[0].length][a.length];
    for (int top = 0; top < a.length; top += TILE) {
      int bottom = Math.min(a.length, top + TILE);
      for (int j = 0; j < t.length; j++) {
        double[] out = t[j];
        for (int i = top; i < bottom; i++) {
          out[i] = a[i][j];
        }
      }
    }
    return t;
  }

  /** Copies the lower triangle onto the upper one. */
  public static void mirrorLower(double[][] a) {
    for (int top = 0; top < a.length; top += TILE) {
      int bottom = Math.min(a.length, top + TILE);
      for (int j = 0; j < bottom; j++) {
        double[] out = a[j];
        for (int i = Math.max(top, j + 1); i < bottom; i++) {
          out[i] = a[i][j];
        }
      }
    }
  }

  /** {@code a ← diag(scale)·a·diag(scale)}. A symmetric matrix stays exactly symmetric. */
  public static void scaleBothSides(double[][] a, double[] scale) {
    for (int i = 0; i < a.length; i++) {
      double[] row = a[i];
      double own = scale[i];
      for (int j = 0; j < row.length; j++) {
        row[j] *= own * scale[j];
      }
    }
  }

  /** Returns {@code alpha·a}. */
  public static double[][] scaled(double alpha, double[][] a) {
    return combine(alpha, a, 0, a);
  }

  public static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  public static double maxAbs(double[][] a) {
    double max = 0;
    for (double[] row : a) {
      max = Math.max(max, Kernels.ACTIVE.maxAbs(row, 0, row.length));
    }
    return max;
  }

  /** Returns {@code alpha·a + beta·b}. */
  public static double[][] combine(double alpha, double[][] a, double beta, double[][] b) {
    double[][] sum = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      double[] x = a[i];
      double[] y = b[i];
      double[] out = new double[x.length];
      for (int j = 0; j < out.length; j++) {
        out[j] = alpha * x[j] + beta * y[j];
      }
      sum[i] = out;
    }
    return sum;
  }

  /** Throws unless the array is a rectangle of finite numbers. {@code what} starts the message. */
  public static void requireFiniteRectangle(double[][] a, String what) {
    if (a.length == 0 || a[0].length == 0) {
      throw new InvalidInputException(what + " is empty.");
    }
    for (int i = 0; i < a.length; i++) {
      if (a[i].length != a[0].length) {
        throw new InvalidInputException(
            what
                + " has "
                + a[i].length
                + " values in row "
                + (i + 1)
                + ", but "
                + a[0].length
                + " in row 1.");
      }
      for (int j = 0; j < a[i].length; j++) {
        if (!Double.isFinite(a[i][j])) {
          throw notFinite(what, a[i][j], i, j);
        }
      }
    }
  }

  /** The exception for a value that is not finite, at a place that is counted from 0. */
  public static InvalidInputException notFinite(String what, double value, int row, int column) {
    return new InvalidInputException(
        what
            + " has "
            + value
            + " in row "
            + (row + 1)
            + ", column "
            + (column + 1)
            + ". Values must be finite.");
  }

  /**
   * The entries of a caller's symmetric matrix, with any rounding error between its halves
   * averaged.
   */
  public static double[][] symmetric(MatrixStorage matrix, String name) {
    if (matrix.rows() != matrix.columns()) {
      throw new InvalidInputException(
          name + " must be square, but is " + matrix.rows() + " × " + matrix.columns() + ".");
    }
    double[][] a = rowsOf(matrix);
    double[][] mirrored = transpose(a);
    if (Arrays.deepEquals(a, mirrored)) {
      return a;
    }
    double allowed = 1e-6 * maxAbs(a);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < i; j++) {
        if (!(Math.abs(a[i][j] - a[j][i]) <= allowed)) {
          throw new InvalidInputException(
              name
                  + " is not symmetric: row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + " has "
                  + a[i][j]
                  + ", but its mirror image has "
                  + a[j][i]
                  + ".");
        }
      }
    }
    return combine(0.5, a, 0.5, mirrored);
  }

  /** Like {@link #symmetric}, for a matrix whose diagonal must be positive. */
  public static double[][] covariance(MatrixStorage matrix, String name) {
    double[][] a = symmetric(matrix, name);
    for (int i = 0; i < a.length; i++) {
      if (!(a[i][i] > 0)) {
        throw new InvalidInputException(
            name
                + " has "
                + a[i][i]
                + " on its diagonal in row "
                + (i + 1)
                + ", where a positive variance belongs.");
      }
    }
    return a;
  }

  private static final class View implements MatrixStorage {
    private final double[][] entries;

    View(double[][] entries) {
      this.entries = entries;
    }

    @Override
    public int rows() {
      return entries.length;
    }

    @Override
    public int columns() {
      return entries[0].length;
    }

    @Override
    public double get(int row, int column) {
      return entries[row][column];
    }

    @Override
    public double[][] toArray() {
      return copy(entries);
    }
  }
}
