package org.diffgranger.internal.linalg;

import java.util.List;
import java.util.Objects;

/** A matrix stored as sparse columns, as the column lassos produce it. */
public final class SparseColumns implements MatrixStorage {
  private final int rows;
  private final List<SparseVector> columns;

  public SparseColumns(int rows, List<SparseVector> columns) {
    this.rows = rows;
    this.columns = List.copyOf(columns);
  }

  public List<SparseVector> columnList() {
    return columns;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns.size();
  }

  @Override
  public double get(int row, int column) {
    return columns.get(column).get(Objects.checkIndex(row, rows));
  }

  @Override
  public double[][] toArray() {
    double[][] entries = new double[rows][columns.size()];
    for (int j = 0; j < columns.size(); j++) {
      SparseVector column = columns.get(j);
      for (int e = 0; e < column.size(); e++) {
        entries[column.indices()[e]][j] = column.values()[e];
      }
    }
    return entries;
  }
}
