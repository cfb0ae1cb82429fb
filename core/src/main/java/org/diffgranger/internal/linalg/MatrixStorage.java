package org.diffgranger.internal.linalg;

/** One way to store the entries of a public matrix. */
public interface MatrixStorage {
  int rows();

  int columns();

  double get(int row, int column);

  /** A new array with the entries, row by row. */
  double[][] toArray();
}
