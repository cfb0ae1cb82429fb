package org.diffgranger.internal.linalg;

import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;

import java.lang.ref.Reference;
import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.diffgranger.InvalidInputException;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Makes and reads ND4J arrays, whatever the host's default data type and workspace. */
public final class Nd4jArrays {
  /** A caller's array is converted in stretches, so that it needs no second native copy. */
  private static final int ENTRIES_AT_ONCE = 1 << 20;

  /** The longest Java array. */
  private static final int LONGEST = Integer.MAX_VALUE - 8;

  private Nd4jArrays() {}

  /** The transpose of a caller's array, of any numeric type and layout, in one copy. */
  public static NativeMatrix transposed(INDArray array) {
    requireMatrix(array);
    NativeMatrix copy = NativeMatrix.collected(array.columns(), array.rows());
    copy.array().assign(array.transpose());
    Reference.reachabilityFence(copy);
    return copy;
  }

  private static void requireMatrix(INDArray array) {
    if (array.rank() != 2 || array.isEmpty() || !array.dataType().isNumerical()) {
      throw new InvalidInputException(
          "Expected a numeric array of rank 2, but got "
              + array.dataType()
              + " of shape "
              + Arrays.toString(array.shape())
              + ".");
    }
    if (array.size(0) > LONGEST || array.size(1) > LONGEST) {
      throw new InvalidInputException(
          "An array of shape "
              + Arrays.toString(array.shape())
              + " is too large: a side can have at most "
              + LONGEST
              + " entries.");
    }
  }

  /** Copies a caller's array, of any numeric type and layout. */
  public static double[][] toRows(INDArray array) {
    requireMatrix(array);
    int height = array.rows();
    int width = array.columns();
    double[][] rows = new double[height][width];
    int step = Math.min(height, Math.max(1, ENTRIES_AT_ONCE / width));
    try (NativeMatrix packed = NativeMatrix.allocate(step, width)) {
      INDArray stretch =
          packed.array().get(all(), interval(0, (long) step * width)).reshape('c', step, width);
      for (int done = 0; done < height; done += step) {
        // The last stretch overlaps the one before, so that all have one shape.
        int top = Math.min(done, height - step);
        stretch.assign(step == height ? array : array.get(interval(top, top + step), all()));
        for (int i = done; i < top + step; i++) {
          packed.getRow(i - top, rows[i], width);
        }
      }
    }
    return rows;
  }

  /** A new array, which belongs to the caller. */
  public static INDArray fromRows(double[][] rows) {
    INDArray array = allocate(rows.length, rows[0].length);
    // A pointer, because an NIO buffer ends at 2 GiB.
    DoublePointer values = new DoublePointer(array.data().addressPointer());
    for (int i = 0; i < rows.length; i++) {
      values.position((long) i * rows[i].length).put(rows[i]);
    }
    return array;
  }

  /** An uninitialised row-major array of doubles, outside any workspace. */
  static INDArray allocate(long rows, long columns) {
    NativeRuntime.start();
    AddressSpace.requireForMatrix(rows * columns * Double.BYTES);
    return Nd4j.createUninitializedDetached(DataType.DOUBLE, 'c', rows, columns);
  }
}
