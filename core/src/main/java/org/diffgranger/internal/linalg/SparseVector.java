package org.diffgranger.internal.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The nonzero entries of a vector.
 *
 * @param indices their positions, rising
 * @param values their values
 */
public record SparseVector(int[] indices, double[] values) {
  public static final SparseVector EMPTY = new SparseVector(new int[0], new double[0]);

  public static SparseVector of(double[] dense) {
    int[] indices = new int[Math.min(dense.length, 16)];
    int count = 0;
    int end = dense.length;
    for (int i = Kernels.ACTIVE.nextAbove(dense, 0, 0, end);
        i < end;
        i = Kernels.ACTIVE.nextAbove(dense, 0, i + 1, end)) {
      if (count == indices.length) {
        indices = Arrays.copyOf(indices, Math.min(end, 4 * count));
      }
      indices[count++] = i;
    }
    double[] values = new double[count];
    for (int e = 0; e < count; e++) {
      values[e] = dense[indices[e]];
    }
    return new SparseVector(Arrays.copyOf(indices, count), values);
  }

  public int size() {
    return indices.length;
  }

  public double get(int index) {
    int position = Arrays.binarySearch(indices, index);
    return position < 0 ? 0 : values[position];
  }

  public double[] toDense(int length) {
    double[] dense = new double[length];
    for (int e = 0; e < indices.length; e++) {
      dense[indices[e]] = values[e];
    }
    return dense;
  }

  /** Hard thresholding: the entries with {@code |value| > threshold}. */
  public SparseVector above(double threshold) {
    int[] kept = IntStream.range(0, size()).filter(e -> Math.abs(values[e]) > threshold).toArray();
    return new SparseVector(
        Arrays.stream(kept).map(e -> indices[e]).toArray(),
        Arrays.stream(kept).mapToDouble(e -> values[e]).toArray());
  }
}
