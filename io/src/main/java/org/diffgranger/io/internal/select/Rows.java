package org.diffgranger.io.internal.select;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Rows of a file in time order, cut into segments.
 *
 * @param indices their places among the file's data rows, from 0
 * @param starts the positions in {@code indices} at which a segment starts, 0 among them
 */
record Rows(int[] indices, BitSet starts) {
  static Rows of(Selection selection) {
    RowOrder order = selection.recording().order();
    BitSet starts = (BitSet) order.starts().clone();
    starts.set(0);
    for (int i = 0; i < order.rows().length && !selection.starts().isEmpty(); i++) {
      if (selection.starts().get(order.rows()[i])) {
        starts.set(i);
      }
    }
    BitSet others = (BitSet) selection.rows().clone();
    others.flip(0, selection.recording().table().rows());
    return new Rows(order.rows(), starts).without(others);
  }

  int size() {
    return indices.length;
  }

  /** Leaves rows out. The row after each hole starts a segment. */
  Rows without(BitSet fileRows) {
    if (fileRows.isEmpty()) {
      return this;
    }
    int[] kept = new int[indices.length];
    BitSet keptStarts = new BitSet();
    int count = 0;
    for (int i = 0; i < indices.length; i++) {
      if (!fileRows.get(indices[i])) {
        if (starts.get(i) || fileRows.get(indices[i - 1])) {
          keptStarts.set(count);
        }
        kept[count++] = indices[i];
      }
    }
    return new Rows(Arrays.copyOf(kept, count), keptStarts);
  }

  /** Keeps rows {@code offset}, {@code offset + step}, … of each segment. */
  Rows every(int step, int offset) {
    if (step == 1 && offset == 0) {
      return this;
    }
    int[] kept = new int[indices.length];
    BitSet keptStarts = new BitSet();
    int count = 0;
    int start = 0;
    for (int length : segmentLengths()) {
      if (length > offset) {
        keptStarts.set(count);
      }
      for (long t = offset; t < length; t += step) {
        kept[count++] = indices[start + (int) t];
      }
      start += length;
    }
    return new Rows(Arrays.copyOf(kept, count), keptStarts);
  }

  int[] segmentLengths() {
    int[] first = starts.get(0, indices.length).stream().toArray();
    int[] lengths = new int[first.length];
    Arrays.setAll(lengths, s -> (s + 1 < first.length ? first[s + 1] : indices.length) - first[s]);
    return lengths;
  }

  /** Drops the rows of each segment that come before the first with this property. */
  Rows startingAt(IntPredicate canStart) {
    BitSet early = new BitSet();
    boolean waiting = true;
    for (int i = 0; i < indices.length; i++) {
      waiting = (waiting || starts.get(i)) && !canStart.test(indices[i]);
      early.set(indices[i], waiting);
    }
    return without(early);
  }
}
