package org.diffgranger.io.internal.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Phrases;

/**
 * The start of a .npy file of version 1, 2 or 3, checked against the file's size.
 *
 * @param type NumPy's code without the byte order, such as {@code f8}
 * @param order of the bytes in a value
 * @param fortranOrder whether the first index runs fastest
 * @param shape one to three positive lengths
 */
record NpyHeader(String type, ByteOrder order, boolean fortranOrder, List<Long> shape) {
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Set<String> TYPES =
      Set.of("f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8");
  private static final Pattern DESCR =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([<>|=]?)([^'\"]{1,20})['\"]|\\[)");
  private static final Pattern FORTRAN =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\sL,]{0,400})\\)");

  int valueBytes() {
    return type.charAt(1) - '0';
  }

  static NpyHeader read(String file, InputStream in, long size) throws IOException {
    byte[] start = in.readNBytes(8);
    if (size < 12) {
      throw Phrases.invalid(file, "the .npy header is cut short.");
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
    long dataBytes = size - 8 - lengthBytes - length;
    if (dataBytes < 0 || length > LONGEST_HEADER) {
      throw Phrases.invalid(
          file,
          "the .npy header claims to be %d bytes long, in a file of %d. The file is cut short or"
              + " damaged.",
          length,
          size);
    }
    NpyHeader header = parse(file, new String(in.readNBytes((int) length), ISO_8859_1));
    double claimed =
        header.shape.stream().mapToDouble(n -> n).reduce(header.valueBytes(), (a, b) -> a * b);
    if (claimed != dataBytes) {
      throw Phrases.invalid(
          file,
          "the header's shape %s needs %s bytes, but the file holds %d. %s",
          header.shape,
          Phrases.number(claimed),
          dataBytes,
          claimed > dataBytes
              ? "It is cut short or damaged."
              : "It is damaged, or holds several arrays.");
    }
    return header;
  }

  private static NpyHeader parse(String file, String text) {
    Matcher descr = DESCR.matcher(text);
    Matcher fortran = FORTRAN.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (!descr.find() || !fortran.find() || !shape.find()) {
      throw Phrases.invalid(
          file, "the .npy header is damaged: it needs descr, fortran_order and shape.");
    }
    String type = descr.group(2) == null ? "records" : descr.group(2);
    if (!TYPES.contains(type)) {
      throw Phrases.invalid(
          file,
          "the array holds %s, not floats or integers. Save a plain array, such as"
              + " x.astype(float).",
          Phrases.quote(type));
    }
    List<String> lengths =
        Arrays.stream(shape.group(1).split(","))
            .map(n -> n.strip().replace("L", ""))
            .filter(n -> !n.isEmpty())
            .toList();
    if (lengths.isEmpty()
        || lengths.size() > 3
        || !lengths.stream().allMatch(n -> n.matches("[1-9]\\d{0,17}"))) {
      throw Phrases.invalid(
          file,
          "the array has shape (%s). It must be time x channels, or trials x channels x time, and"
              + " not empty.",
          String.join(", ", lengths));
    }
    ByteOrder order = descr.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new NpyHeader(
        type, order, fortran.group(1).equals("True"), lengths.stream().map(Long::valueOf).toList());
  }
}
