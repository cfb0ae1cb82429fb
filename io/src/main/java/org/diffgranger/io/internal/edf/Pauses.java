package org.diffgranger.io.internal.edf;

import java.util.BitSet;

/** Finds where a BioSemi recording was resumed: bit 16 of its Status signal rises there. */
final class Pauses {
  private static final int NEW_EPOCH = 1 << 16;

  /** The speed mode, which is fixed in a true Status signal: bits 17 to 19, and 21. */
  private static final int SPEED = 0b10111 << 17;

  private final BitSet starts = new BitSet();
  private int previous;
  private boolean seen;
  private boolean genuine = true;

  /** Takes the next value of the signal, and the row at which it lies. */
  void add(int status, int row) {
    if (seen) {
      genuine &= ((status ^ previous) & SPEED) == 0;
      if ((status & ~previous & NEW_EPOCH) != 0) {
        starts.set(row);
      }
    }
    previous = status;
    seen = true;
  }

  /** The first row after each pause. */
  BitSet starts() {
    return genuine ? starts : new BitSet();
  }
}
