package org.diffgranger.io.internal.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Looks at text eight bytes at a time. It is a class of its own so that it loads only when it pays,
 * since linking the handle takes longer than reading a small file.
 */
final class Words {
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long HIGH_BITS = EACH_BYTE << 7;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  /** The position of the first byte that is no digit, or one at most seven short of the end. */
  static int afterDigits(byte[] bytes, int from, int end) {
    int p = from;
    for (; p + Long.BYTES <= end; p += Long.BYTES) {
      long word = (long) LONGS.get(bytes, p);
      long found = ((word + EACH_BYTE * (0x7f - '9')) | (word - EACH_BYTE * '0')) & HIGH_BITS;
      if (found != 0) {
        return p + Long.numberOfTrailingZeros(found) / Byte.SIZE;
      }
    }
    return p;
  }

  /** The position of the first line end or quote, or one at most seven short of the end. */
  static int beforeLineEndOrQuote(byte[] bytes, int from, int end) {
    int p = from;
    for (; p + Long.BYTES <= end; p += Long.BYTES) {
      long word = (long) LONGS.get(bytes, p);
      long found = matches(word, '\n') | matches(word, '\r') | matches(word, '"');
      if (found != 0) {
        return p + Long.numberOfTrailingZeros(found) / Byte.SIZE;
      }
    }
    return p;
  }

  /** A word whose lowest set bit lies in the first byte that equals {@code wanted}. */
  private static long matches(long word, char wanted) {
    long difference = word ^ (EACH_BYTE * wanted);
    return (difference - EACH_BYTE) & ~difference & HIGH_BITS;
  }
}
