package org.diffgranger.internal.linalg;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The arrays that were closed last, kept for the next matrix of their shape. A new ND4J array costs
 * about 15 µs and a page fault for every 4 KiB, and fits ask for the same shapes again and again.
 */
final class SpareArrays {

  /** Holds the matrices of a fit of several hundred channels, and is little for a host to spare. */
  private static final long MOST_BYTES = 128 << 20;

  /** The list is searched from end to end, so it is kept short. */
  private static final int MOST_ARRAYS = 128;

  /** The newest first. */
  private static final Deque<Spare> SPARES = new ArrayDeque<>();

  private static long bytesKept;

  private SpareArrays() {}

  private record Spare(INDArray array, int rows, int columns) {
    long bytes() {
      return (long) rows * columns * Double.BYTES;
    }
  }

  /** An array of zeros, as a new one is. */
  static INDArray take(int rows, int columns) {
    Spare spare = find(rows, columns);
    if (spare == null) {
      return Nd4jArrays.allocate(rows, columns);
    }
    Pointer.memset(spare.array.data().addressPointer(), 0, spare.bytes());
    return spare.array;
  }

  /** Keeps the array or frees it, and frees the oldest ones beyond the limits. */
  static void give(INDArray array) {
    Spare spare = new Spare(array, array.rows(), array.columns());
    if (spare.bytes() > MOST_BYTES / 4) {
      array.close();
      return;
    }
    synchronized (SPARES) {
      SPARES.addFirst(spare);
      bytesKept += spare.bytes();
      while (bytesKept > MOST_BYTES || SPARES.size() > MOST_ARRAYS) {
        Spare oldest = SPARES.removeLast();
        bytesKept -= oldest.bytes();
        oldest.array.close();
      }
    }
  }

  private static @Nullable Spare find(int rows, int columns) {
    synchronized (SPARES) {
      for (Iterator<Spare> spares = SPARES.iterator(); spares.hasNext(); ) {
        Spare spare = spares.next();
        if (spare.rows == rows && spare.columns == columns) {
          spares.remove();
          bytesKept -= spare.bytes();
          return spare;
        }
      }
      return null;
    }
  }
}
