package org.diffgranger;

import java.util.Arrays;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.MatrixStorage;
import org.diffgranger.internal.linalg.Nd4jArrays;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/** An immutable matrix of finite numbers. It converts from and to arrays and ND4J arrays. */
public abstract class Matrix {
  /**
   * For the library only: users call {@link #of(double[][])}.
   *
   * @hidden
   */
  protected Matrix() {}

  /**
   * Copies an array.
   *
   * @param rows the matrix, row by row
   * @return the copy
   * @throws InvalidInputException if the array is empty or ragged, or an entry is not finite
   */
  public static Matrix of(double[][] rows) {
    Dense.requireFiniteRectangle(rows, "The matrix");
    return new StoredMatrix(Dense.copy(rows));
  }

  /**
   * Copies an ND4J array of any numeric type and order.
   *
   * @param array an array of rank 2
   * @return the copy
   * @throws InvalidInputException if the rank is not 2, or an entry is not finite
   */
  public static Matrix of(INDArray array) {
    return of(Nd4jArrays.toRows(array));
  }

  /** The entries of a subclass from elsewhere are copied, and checked as in {@link #of}. */
  MatrixStorage storage() {
    return of(toArray()).storage();
  }

  /** {@return the number of rows} */
  public abstract int rows();

  /** {@return the number of columns} */
  public abstract int columns();

  /**
   * Returns one entry.
   *
   * @param row from 0
   * @param column from 0
   * @return the entry
   * @throws IndexOutOfBoundsException if the position is outside the matrix
   */
  public abstract double get(int row, int column);

  /** {@return a new array with the entries, row by row} */
  public abstract double[][] toArray();

  /** {@return a new ND4J array of type DOUBLE, which belongs to the caller} */
  public final INDArray toINDArray() {
    return Nd4jArrays.fromRows(toArray());
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    if (!(other instanceof Matrix matrix)
        || rows() != matrix.rows()
        || columns() != matrix.columns()) {
      return false;
    }
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns(); j++) {
        if (get(i, j) != matrix.get(i, j)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public final int hashCode() {
    int hash = rows();
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns(); j++) {
        // Adding zero turns −0 into the 0 that it equals.
        hash = 31 * hash + Double.hashCode(get(i, j) + 0.0);
      }
    }
    return hash;
  }

  @Override
  public final String toString() {
    return (long) rows() * columns() <= 100
        ? Arrays.deepToString(toArray())
        : "Matrix " + rows() + " × " + columns();
  }
}
