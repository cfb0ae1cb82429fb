package org.diffgranger;

import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.MatrixStorage;

/**
 * The library's own kind of {@link Matrix}. It shares dense or sparse storage that is never written
 * again.
 */
final class StoredMatrix extends Matrix {
  private final MatrixStorage storage;

  StoredMatrix(MatrixStorage storage) {
    this.storage = storage;
  }

  StoredMatrix(double[][] rows) {
    this(Dense.view(rows));
  }

  @Override
  MatrixStorage storage() {
    return storage;
  }

  @Override
  public int rows() {
    return storage.rows();
  }

  @Override
  public int columns() {
    return storage.columns();
  }

  @Override
  public double get(int row, int column) {
    return storage.get(row, column);
  }

  @Override
  public double[][] toArray() {
    return storage.toArray();
  }
}
