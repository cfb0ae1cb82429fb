package org.diffgranger.internal.linalg;

import java.lang.ref.Cleaner;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * ND4J arrays that live as long as an object on the heap. The garbage collector cannot see their
 * size, so it is called whenever they have grown large and have doubled since its last run.
 */
final class CollectedArrays {
  /** A full collection takes less time than filling this many bytes with samples. */
  private static final long WORTH_COLLECTING = 1L << 30;

  private static final Cleaner CLEANER = Cleaner.create();

  private static long bytesHeld;

  /** The least that has been held since the last collection. */
  private static long bytesAtEbb;

  private CollectedArrays() {}

  static INDArray allocate(int rows, int columns) {
    if (isDue()) {
      System.gc();
    }
    return Nd4jArrays.allocate(rows, columns);
  }

  static void freeAfter(Object holder, INDArray array) {
    long bytes = array.length() * Double.BYTES;
    count(bytes);
    CLEANER.register(
        holder,
        () -> {
          array.close();
          count(-bytes);
        });
  }

  private static synchronized boolean isDue() {
    boolean due = bytesHeld > Math.max(WORTH_COLLECTING, 2 * bytesAtEbb);
    bytesAtEbb = due ? bytesHeld : bytesAtEbb;
    return due;
  }

  private static synchronized void count(long bytes) {
    bytesHeld += bytes;
    bytesAtEbb = Math.min(bytesAtEbb, bytesHeld);
  }
}
