package org.diffgranger.internal.linalg;

import java.util.Arrays;
import org.diffgranger.InvalidInputException;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Makes and reads ND4J arrays, whatever the host's default data type and workspace. */
public final class Nd4jArrays {
  private Nd4jArrays() {}

  public static double[][] toRows(INDArray array) {
    if (array.rank() != 2 || array.isEmpty() || !array.dataType().isNumerical()) {
      throw new InvalidInputException(
          "Expected a numeric array of rank 2, but got "
              + array.dataType()
              + " of shape "
              + Arrays.toString(array.shape())
              + ".");
    }
    double[][] rows = new double[array.rows()][array.columns()];
    try (INDArray packed = allocate(rows.length, array.columns())) {
      packed.assign(array);
      var values = packed.data().asNioDouble();
      for (int i = 0; i < rows.length; i++) {
        values.get(i * rows[i].length, rows[i]);
      }
    }
    return rows;
  }

  public static INDArray fromRows(double[][] rows) {
    INDArray array = allocate(rows.length, rows[0].length);
    var values = array.data().asNioDouble();
    for (int i = 0; i < rows.length; i++) {
      values.put(i * rows[i].length, rows[i]);
    }
    return array;
  }

  /** An uninitialised row-major array of doubles, outside any workspace. */
  static INDArray allocate(long rows, long columns) {
    try {
      return Nd4j.createUninitializedDetached(DataType.DOUBLE, 'c', rows, columns);
    } catch (LinkageError e) {
      throw NativeRuntime.failure("ND4J", e);
    }
  }
}
