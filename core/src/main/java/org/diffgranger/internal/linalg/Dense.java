package org.diffgranger.internal.linalg;

import org.diffgranger.InvalidInputException;
import org.diffgranger.Matrix;

/** Entry-by-entry work on heap matrices. */
public final class Dense {
  private static final int TILE = 32;

  private Dense() {}

  /** Shows an array as a {@link Matrix} without a copy. Nobody may write to it afterwards. */
  public static Matrix view(double[][] rows) {
    return new View(rows);
  }

  /** The entries of a matrix, for reading only: a copy is made only if it is stored otherwise. */
  public static double[][] rowsOf(Matrix matrix) {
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
          throw new InvalidInputException(
              what
                  + " has "
                  + a[i][j]
                  + " in row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + ". Values must be finite.");
        }
      }
    }
  }

  private static final class View extends Matrix {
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
