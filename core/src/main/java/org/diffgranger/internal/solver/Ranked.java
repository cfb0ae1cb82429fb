package org.diffgranger.internal.solver;

import java.util.Arrays;

/** Indices, each with a weight of at least 0, to be taken heaviest first. */
final class Ranked {
  private long[] keys = new long[16];
  private int size;

  void add(int index, double weight) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
    }
    // Positive doubles sort like their bits; the lower half makes room for the index.
    keys[size++] = Double.doubleToRawLongBits(weight) & 0x7fffffff00000000L | index;
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  /** At most {@code count} indices, heaviest first. */
  int[] largest(int count) {
    Arrays.sort(keys, 0, size);
    int[] indices = new int[Math.min(count, size)];
    for (int k = 0; k < indices.length; k++) {
      indices[k] = (int) keys[size - 1 - k];
    }
    return indices;
  }
}
