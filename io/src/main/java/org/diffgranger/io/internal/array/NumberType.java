package org.diffgranger.io.internal.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** A binary number as NumPy names it: float, signed integer or unsigned, and a size in bytes. */
public enum NumberType {
  F2,
  F4,
  F8,
  I1,
  I2,
  /** The 24 bits of BDF, which NumPy lacks. */
  I3,
  I4,
  I8,
  U1,
  U2,
  U4,
  U8;

  private static final int BLOCK = 8192;

  private final int size = name().charAt(1) - '0';

  /** The type with a code such as {@code f8}. */
  public static Optional<NumberType> of(String code) {
    return Arrays.stream(values())
        .filter(type -> type != I3 && type.name().toLowerCase(Locale.ROOT).equals(code))
        .findFirst();
  }

  public int bytes() {
    return size;
  }

  public double get(ByteBuffer buffer) {
    return ofBits(
        switch (size) {
          case Long.BYTES -> buffer.getLong();
          case Integer.BYTES -> Integer.toUnsignedLong(buffer.getInt());
          case Short.BYTES -> Short.toUnsignedLong(buffer.getShort());
          case Byte.BYTES -> Byte.toUnsignedLong(buffer.get());
          default ->
              throw new IllegalStateException("No buffer holds numbers of type " + this + ".");
        });
  }

  /** Fills part of {@code out} with the numbers that start {@code step} bytes apart. */
  public void decode(
      byte[] stored, int start, int step, ByteOrder order, double[] out, int from, int to) {
    boolean little = order == ByteOrder.LITTLE_ENDIAN;
    if (little && this == I2) {
      for (int i = from, at = start; i < to; i++, at += step) {
        out[i] = stored[at + 1] << Byte.SIZE | stored[at] & 0xff;
      }
      return;
    }
    int highest = little ? size - 1 : 0;
    int down = little ? -1 : 1;
    for (int i = from, at = start + highest; i < to; i++, at += step) {
      long bits = 0;
      for (int b = 0; b < size; b++) {
        bits = bits << Byte.SIZE | stored[at + b * down] & 0xff;
      }
      out[i] = ofBits(bits);
    }
  }

  private double ofBits(long bits) {
    int unused = Long.SIZE - Byte.SIZE * size;
    return switch (this) {
      case F8 -> Double.longBitsToDouble(bits);
      case F4 -> Float.intBitsToFloat((int) bits);
      case F2 -> half((short) bits);
      case I1, I2, I3, I4, I8 -> (double) (bits << unused >> unused);
      case U1, U2, U4, U8 -> unsigned(bits);
    };
  }

  /** The next {@code count} numbers of a stream, which is read no further than that. */
  public Numbers from(InputStream in, ByteOrder order, long count) {
    return new Numbers() {
      private final byte[] stored = new byte[BLOCK * size];
      private final double[] block = new double[BLOCK];
      private long unread = count;
      private int filled;
      private int next;

      @Override
      public double next() {
        if (next == filled) {
          filled = (int) Math.min(BLOCK, unread);
          unread -= filled;
          next = 0;
          refill(stored, filled * size, in);
          if (order == ByteOrder.LITTLE_ENDIAN && NumberType.this == F8) {
            ByteBuffer.wrap(stored).order(order).asDoubleBuffer().get(block);
          } else {
            decode(stored, 0, size, order, block, 0, filled);
          }
        }
        return block[Objects.checkIndex(next++, filled)];
      }
    };
  }

  private static void refill(byte[] stored, int length, InputStream in) {
    try {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      }
      if (in.readNBytes(stored, 0, length) < length) {
        throw new EOFException("it holds fewer values than its header says");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2.0 * (double) (bits >>> 1 | (bits & 1));
  }

  /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = bits >> 10 & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (1024 + fraction), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }
}
