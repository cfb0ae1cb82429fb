package org.diffgranger.io.internal.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.array.NumberType;
import org.diffgranger.io.internal.table.Phrases;

/**
 * The start of a .npy file of version 1, 2 or 3.
 *
 * @param type NumPy's code without the byte order, such as {@code f8} or {@code U12}
 * @param order of the bytes in a value
 * @param fortranOrder whether the first index runs fastest
 * @param shape the length of each axis
 * @param bytes how many bytes come before the values
 */
record NpyHeader(String type, ByteOrder order, boolean fortranOrder, List<Long> shape, long bytes) {
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern DESCR =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([<>|=]?)([^'\"]{1,20})['\"]|\\[)");
  private static final Pattern FORTRAN =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile(
          "['\"]shape['\"]\\s*:\\s*\\(((?:\\s*\\d{1,18}L?\\s*(?:,|(?=\\)))){0,32})\\s*\\)");

  static NpyHeader read(String file, InputStream in) throws IOException {
    byte[] start = in.readNBytes(8);
    if (start.length < 8 || !new String(start, ISO_8859_1).startsWith(NpyReader.MAGIC)) {
      throw Phrases.invalid(file, "the .npy header is cut short or damaged.");
    }
    if (start[6] < 1 || start[6] > 3) {
      throw Phrases.invalid(
          file, "version %d of the .npy format is not known; 1, 2 and 3 are.", start[6] & 0xff);
    }
    int lengthBytes = start[6] == 1 ? 2 : 4;
    long length =
        ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 8))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getLong();
    byte[] text = in.readNBytes((int) Math.min(length, LONGEST_HEADER));
    if (text.length < length) {
      throw Phrases.invalid(
          file,
          "the .npy header claims to be %d bytes long. The file is cut short or damaged.",
          length);
    }
    return parse(file, new String(text, ISO_8859_1), 8 + lengthBytes + length);
  }

  private static NpyHeader parse(String file, String text, long bytes) {
    Matcher descr = DESCR.matcher(text);
    Matcher fortran = FORTRAN.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (!descr.find() || !fortran.find() || !shape.find()) {
      throw Phrases.invalid(
          file, "the .npy header is damaged: it needs descr, fortran_order and shape.");
    }
    return new NpyHeader(
        descr.group(2) == null ? "records" : descr.group(2),
        ">".equals(descr.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        fortran.group(1).equals("True"),
        Arrays.stream(shape.group(1).split("\\D+"))
            .filter(length -> !length.isEmpty())
            .map(Long::valueOf)
            .toList(),
        bytes);
  }

  /** Empty for text, objects, complex numbers and the like. A capital U is text. */
  Optional<NumberType> numberType() {
    return NumberType.of(type);
  }

  /** Throws unless the values, at this many bytes each, fill a file of this size. */
  void requireSize(String file, long valueBytes, long size) {
    double claimed = shape.stream().mapToDouble(n -> n).reduce(valueBytes, (a, b) -> a * b);
    if (claimed != size - bytes) {
      throw Phrases.invalid(
          file,
          "the header's shape %s needs %s bytes, but the file holds %d. %s",
          shape,
          Phrases.number(claimed),
          size - bytes,
          claimed > size - bytes
              ? "It is cut short or damaged."
              : "It is damaged, or holds several arrays.");
    }
  }
}
