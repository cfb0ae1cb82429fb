package org.diffgranger.internal.linalg;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import org.bytedeco.javacpp.Pointer;
import org.diffgranger.InvalidInputException;

/**
 * Keeps room for the native libraries. OpenBLAS maps a work buffer for each call in progress, and
 * ends the whole process if it cannot, as under {@code ulimit -v}. So the room is tried first, with
 * an allocation that is never written to and therefore takes no memory.
 */
final class AddressSpace {
  private static final long MIB = 1 << 20;

  /** OpenBLAS's buffer of 128 MiB, and the 64 MiB that the C library maps for a new thread. */
  private static final long PER_CALL = 192 * MIB;

  /** The code of ND4J and OpenBLAS, and a first buffer. */
  private static final long LIBRARIES = 448 * MIB + PER_CALL;

  /** Matrices may take this much between two trials. */
  private static final long BETWEEN_TRIALS = 16 * MIB;

  private static final AtomicInteger CALLS = new AtomicInteger();
  private static final AtomicLong SINCE_TRIAL = new AtomicLong();
  private static volatile int mostCalls;

  private AddressSpace() {}

  static void requireForLibraries() {
    require(LIBRARIES, "Loading ND4J and OpenBLAS");
  }

  /** Throws unless a matrix of this size leaves room for the buffers. */
  static void requireForMatrix(long bytes) {
    if (SINCE_TRIAL.addAndGet(bytes) > BETWEEN_TRIALS) {
      SINCE_TRIAL.set(0);
      require(bytes + BETWEEN_TRIALS + mostCalls * PER_CALL, "The next matrix");
    }
  }

  /** Buffers are kept and reused, so only more calls at once than ever before need new room. */
  static int withBlasBuffer(IntSupplier call) {
    try {
      int calls = CALLS.incrementAndGet();
      if (calls > mostCalls) {
        require(BETWEEN_TRIALS + calls * PER_CALL, "OpenBLAS");
        mostCalls = calls;
      }
      return call.getAsInt();
    } finally {
      CALLS.decrementAndGet();
    }
  }

  private static synchronized void require(long bytes, String user) {
    Pointer room = Pointer.malloc(bytes);
    if (room == null || room.isNull()) {
      throw new InvalidInputException(
          user
              + " needs "
              + bytes / MIB
              + " MiB more of native memory, which the system refuses. Raise the limit on virtual"
              + " memory (ulimit -v), give the Java heap less of it (-Xmx), or use fewer threads,"
              + " channels or lags.");
    }
    Pointer.free(room);
  }
}
