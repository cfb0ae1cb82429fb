package org.diffgranger.io.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.diffgranger.Series;

/** Writes simulated series as the files that people have, for rehearsals and benchmarks. */
public final class SampleFiles {
  private static final int EDF_BLOCK = 256;

  private SampleFiles() {}

  /** A NumPy array of time × channels. */
  public static Path npy(Path file, Series series) throws IOException {
    int d = series.channels().size();
    String shape =
        "{'descr': '<f8', 'fortran_order': False, 'shape': (" + series.rows() + ", " + d + "), }";
    String header = field(shape, 117) + "\n";
    ByteBuffer bytes =
        ByteBuffer.allocate(128 + Double.BYTES * d * series.rows()).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1));
    bytes.putShort((short) header.length()).put(header.getBytes(StandardCharsets.ISO_8859_1));
    Arrays.stream(series.toArray()).forEach(bytes.asDoubleBuffer()::put);
    return Files.write(file, bytes.array());
  }

  /**
   * An EDF file of one-second records, in which the parts follow each other.
   *
   * @param parts each a whole number of seconds long
   * @param limit the size of the largest value that the 16 bits hold
   */
  public static Path edf(Path file, List<Series> parts, int hertz, int limit) throws IOException {
    List<String> names = parts.get(0).channels();
    int d = names.size();
    int records = parts.stream().mapToInt(Series::rows).sum() / hertz;
    StringBuilder header =
        new StringBuilder(field("0", 168) + "01.01.0000.00.00" + field(EDF_BLOCK * (d + 1), 52));
    header.append(field(records, 8)).append(field(1, 8)).append(field(d, 4));
    names.forEach(name -> header.append(field(name, 16)));
    header.append(field("", 80 * d));
    Stream.of("uV", -limit, limit, -Short.MAX_VALUE, Short.MAX_VALUE)
        .forEach(value -> header.append(field(value, 8).repeat(d)));
    header.append(field("", 80 * d)).append(field(hertz, 8).repeat(d)).append(field("", 32 * d));
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(header.toString().getBytes(StandardCharsets.ISO_8859_1));
      for (Series part : parts) {
        ByteBuffer bytes =
            ByteBuffer.allocate(Short.BYTES * d * part.rows()).order(ByteOrder.LITTLE_ENDIAN);
        for (int c = 0; c < d; c++) {
          double[] values = part.channel(c);
          for (int t = 0; t < values.length; t++) {
            long digital =
                Math.round(Math.max(-1, Math.min(1, values[t] / limit)) * Short.MAX_VALUE);
            bytes.putShort(
                Short.BYTES * ((t / hertz * d + c) * hertz + t % hertz), (short) digital);
          }
        }
        out.write(bytes.array());
      }
    }
    return file;
  }

  private static String field(Object value, int width) {
    return value + " ".repeat(width - value.toString().length());
  }
}
