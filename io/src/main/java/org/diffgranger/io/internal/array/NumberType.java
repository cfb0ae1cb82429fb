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
import java.util.Optional;

/** A binary number as NumPy names it: float, signed integer or unsigned, and a size in bytes. */
public enum NumberType {
  F2,
  F4,
  F8,
  I1,
  I2,
  I4,
  I8,
  U1,
  U2,
  U4,
  U8;

  private static final int BLOCK = 8192;

  /** The type with a code such as {@code f8}. */
  public static Optional<NumberType> of(String code) {
    return Arrays.stream(values())
        .filter(type -> type.name().toLowerCase(Locale.ROOT).equals(code))
        .findFirst();
  }

  public int bytes() {
    return name().charAt(1) - '0';
  }

  public double get(ByteBuffer buffer) {
    return switch (this) {
      case F8 -> buffer.getDouble();
      case F4 -> buffer.getFloat();
      case F2 -> half(buffer.getShort());
      case I8 -> (double) buffer.getLong();
      case I4 -> buffer.getInt();
      case I2 -> buffer.getShort();
      case I1 -> buffer.get();
      case U8 -> unsigned(buffer.getLong());
      case U4 -> (double) Integer.toUnsignedLong(buffer.getInt());
      case U2 -> Short.toUnsignedInt(buffer.getShort());
      case U1 -> Byte.toUnsignedInt(buffer.get());
    };
  }

  /** The next {@code count} numbers of a stream, which is read no further than that. */
  public Numbers from(InputStream in, ByteOrder order, long count) {
    return new Numbers() {
      private final ByteBuffer buffer = ByteBuffer.allocate(BLOCK * bytes()).order(order).limit(0);
      private long unread = count;

      @Override
      public double next() {
        if (!buffer.hasRemaining()) {
          int block = (int) Math.min(BLOCK, unread);
          refill(buffer.rewind().limit(block * bytes()), in);
          unread -= block;
        }
        return get(buffer);
      }
    };
  }

  private static void refill(ByteBuffer buffer, InputStream in) {
    try {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      }
      if (in.readNBytes(buffer.array(), 0, buffer.limit()) < buffer.limit()) {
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
