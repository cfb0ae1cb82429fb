package org.diffgranger.internal.linalg;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The arrays that were closed last, kept for the next matrix that fits in one. A new ND4J array
 * costs about 15 µs and a page fault for every 4 KiB, and fits ask for like sizes again and again.
 */
final class SpareArrays {

  /** Holds the matrices of a fit of several hundred channels, and is little for a host to spare. */
  private static final long MOST_BYTES = 128 << 20;

  /** The list is searched from end to end, so it is kept short. */
  private static final int MOST_ARRAYS = 128;

  /** Up to this many entries, lengths are powers of two, so that rising lag orders share arrays. */
  private static final int MOST_ROUNDED = 1 << 18;

  /** The newest first. */
  private static final Deque<Spare> SPARES = new ArrayDeque<>();

  private static long bytesKept;

  private SpareArrays() {}

  private record Spare(INDArray array, long length) {
    long bytes() {
      return length * Double.BYTES;
    }
  }

  /** One row that starts with this many zeros. */
  static INDArray take(long entries) {
    long length = entries > MOST_ROUNDED ? entries : Long.highestOneBit(2 * entries - 1);
    Spare spare = find(length);
    if (spare == null) {
      return Nd4jArrays.allocate(1, length);
    }
    Pointer.memset(spare.array.data().addressPointer(), 0, entries * Double.BYTES);
    return spare.array;
  }

  /** Keeps the array or frees it, and frees the oldest ones beyond the limits. */
  static void give(INDArray array) {
    Spare spare = new Spare(array, array.length());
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

  private static @Nullable Spare find(long length) {
    synchronized (SPARES) {
      for (Iterator<Spare> spares = SPARES.iterator(); spares.hasNext(); ) {
        Spare spare = spares.next();
        if (spare.length >= length && spare.length <= 2 * length) {
          spares.remove();
          bytesKept -= spare.bytes();
          return spare;
        }
      }
      return null;
    }
  }
}
