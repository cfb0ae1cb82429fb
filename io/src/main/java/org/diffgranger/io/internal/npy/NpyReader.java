package org.diffgranger.io.internal.npy;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Table;

/** Reads an array of time × channels, or of trials × channels × time as MNE saves epochs. */
public final class NpyReader {
  public static final String MAGIC = "\u0093NUMPY";

  private final InputStream in;
  private final NpyHeader header;
  private final ByteBuffer buffer;

  private NpyReader(InputStream in, NpyHeader header) {
    this.in = in;
    this.header = header;
    this.buffer = ByteBuffer.allocate(1 << 16).order(header.order()).limit(0);
  }

  public static Table read(Source source, ReadOptions options, Remarks remarks) throws IOException {
    String file = source.file();
    long size = source.measure();
    NpyHeader header = NpyHeader.read(file, source.stream(), size);
    List<Long> shape = header.shape();
    boolean epochs = shape.size() == 3;
    // Every array is taken as trials × a × b, where either a or b is time.
    long trials = epochs ? shape.get(0) : 1;
    long a = shape.get(epochs ? 1 : 0);
    long b = shape.size() == 1 ? 1 : shape.get(shape.size() - 1);
    boolean timeLast = epochs != options.transposed();
    long times = timeLast ? b : a;
    Limits.require(file, trials * times, timeLast ? a : b);

    int rows = (int) (trials * times);
    double[][] channels = new double[(int) (timeLast ? a : b)][rows];
    new NpyReader(source.stream(), header).fill(channels, (int) trials, (int) a, (int) b, timeLast);
    BitSet breaks = new BitSet();
    for (int row = 0; row < rows; row += (int) times) {
      breaks.set(row);
    }
    if (epochs) {
      remarks.note(
          file,
          "read as %s of %s and %s. --transpose swaps the last two.",
          Phrases.count(trials, "trial"),
          Phrases.count(channels.length, "channel"),
          Phrases.count(times, "time"));
    }
    List<Column> columns = new ArrayList<>();
    for (double[] values : channels) {
      columns.add(column(values, columns.size(), options));
    }
    return new Table(file, columns, rows, breaks, null);
  }

  private static Column column(double[] values, int index, ReadOptions options) {
    boolean infinityIsMissing =
        options.missing().stream().anyMatch(code -> code.matches("(?i)[+-]?inf(inity)?"));
    for (int row = 0; row < values.length; row++) {
      if (Double.isInfinite(values[row])) {
        if (!infinityIsMissing) {
          return Column.ofNumbers(
              "",
              values,
              "",
              Phrases.format(
                  "row %d, column %d is infinite. Mend it, or count it as missing with"
                      + " --missing=inf",
                  row + 1, index + 1));
        }
        values[row] = Double.NaN;
      }
    }
    return Column.ofNumbers("", values, "", null);
  }

  private void fill(double[][] channels, int trials, int a, int b, boolean timeLast)
      throws IOException {
    boolean fortran = header.fortranOrder();
    for (int outer = 0; outer < (fortran ? b : trials); outer++) {
      for (int i = 0; i < a; i++) {
        for (int inner = 0; inner < (fortran ? trials : b); inner++) {
          int trial = fortran ? inner : outer;
          int j = fortran ? outer : inner;
          channels[timeLast ? i : j][timeLast ? trial * b + j : trial * a + i] = next();
        }
      }
    }
  }

  private double next() throws IOException {
    if (!buffer.hasRemaining()) {
      buffer.rewind().limit(in.readNBytes(buffer.array(), 0, buffer.capacity()));
      if (!buffer.hasRemaining()) {
        throw new EOFException();
      }
    }
    return switch (header.type()) {
      case "f8" -> buffer.getDouble();
      case "f4" -> buffer.getFloat();
      case "f2" -> half(buffer.getShort());
      case "i8" -> (double) buffer.getLong();
      case "i4" -> buffer.getInt();
      case "i2" -> buffer.getShort();
      case "i1" -> buffer.get();
      case "u8" -> unsigned(buffer.getLong());
      case "u4" -> (double) Integer.toUnsignedLong(buffer.getInt());
      case "u2" -> Short.toUnsignedInt(buffer.getShort());
      default -> Byte.toUnsignedInt(buffer.get());
    };
  }

  private static double unsigned(long bits) {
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
