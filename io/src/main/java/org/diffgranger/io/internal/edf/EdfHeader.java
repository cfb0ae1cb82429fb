package org.diffgranger.io.internal.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;

/**
 * The header of an EDF or BDF file (Kemp and others, 1992; Kemp and Olivan, 2003), checked against
 * the file's size.
 *
 * @param sampleBytes 2 for EDF, 3 for BDF
 * @param discontinuous whether records may have gaps between them
 * @param records the number of data records
 * @param recordSeconds the duration of each
 * @param signals in the order in which each record stores them
 */
record EdfHeader(
    int sampleBytes,
    boolean discontinuous,
    long records,
    double recordSeconds,
    List<Signal> signals) {
  private static final int BLOCK = 256;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d\\d?)?");

  /**
   * One signal. Its physical value is {@code physicalMin + (digital − digitalMin) · gain}.
   *
   * @param samples in each record
   * @param gain NaN if the header gives no usable scale
   */
  record Signal(
      String label,
      String unit,
      int samples,
      boolean annotations,
      double physicalMin,
      double digitalMin,
      double gain) {}

  static EdfHeader read(String file, InputStream in, long size, Remarks remarks)
      throws IOException {
    if (size < BLOCK) {
      throw Phrases.invalid(file, "the file ends inside its EDF header. It is cut short.");
    }
    byte[] fixed = in.readNBytes(BLOCK);
    int count = whole(file, text(fixed, 252, 4), "number of signals", 1);
    long headerBytes = (count + 1L) * BLOCK;
    if (headerBytes > size) {
      throw Phrases.invalid(
          file,
          "the header lists %d signals, but the file ends before their descriptions do. It is cut"
              + " short or damaged.",
          count);
    }
    if (whole(file, text(fixed, 184, 8), "length", 0) != headerBytes) {
      throw Phrases.invalid(
          file,
          "the header is damaged: it gives its length as %s bytes, but %d signals need %d.",
          text(fixed, 184, 8),
          count,
          headerBytes);
    }
    List<Signal> signals = signals(file, in.readNBytes(count * BLOCK), count, remarks);
    if (signals.stream().allMatch(Signal::annotations)) {
      throw Phrases.invalid(file, "it holds annotations only, and no signals.");
    }
    double seconds = number(text(fixed, 244, 8));
    if (!(seconds > 0)) {
      throw Phrases.invalid(
          file,
          "the duration of a record is %s. It must be a positive number of seconds.",
          Phrases.quote(text(fixed, 244, 8)));
    }
    int sampleBytes = fixed[0] == '0' ? 2 : 3;
    long recordBytes = sampleBytes * signals.stream().mapToLong(Signal::samples).sum();
    long records =
        records(
            file,
            whole(file, text(fixed, 236, 8), "number of records", -1),
            size - headerBytes,
            recordBytes,
            remarks);
    return new EdfHeader(
        sampleBytes, text(fixed, 192, 5).matches("[EB]DF\\+D"), records, seconds, signals);
  }

  private static long records(
      String file, long claimed, long dataBytes, long recordBytes, Remarks remarks) {
    long held = dataBytes / recordBytes;
    if (held < claimed || held == 0) {
      throw Phrases.invalid(
          file,
          "the header claims %s of %d bytes, but the file holds %d. It is cut short or damaged.",
          claimed < 1 ? "records" : Phrases.count(claimed, "record"),
          recordBytes,
          held);
    }
    if (claimed <= 0) {
      remarks.note(
          file,
          "the recorder did not write the number of records. The file holds %d whole ones.",
          held);
      return held;
    }
    long extra = dataBytes - claimed * recordBytes;
    // A wrong number of samples per record would leave at least two bytes over for each record.
    if (extra % recordBytes != 0 && extra >= 2 * claimed) {
      throw Phrases.invalid(
          file,
          "the header claims %s of %d bytes, which leaves %d bytes unexplained. It is damaged.",
          Phrases.count(claimed, "record"),
          recordBytes,
          extra);
    }
    if (held > claimed) {
      remarks.warn(
          "unread-records",
          file,
          "the header claims %d records, but the file holds %d. The rest were not read: mend the"
              + " header to use them.",
          claimed,
          held);
    }
    return claimed;
  }

  /** Each field is stored for all signals in turn, so a field's offset scales with their count. */
  private static List<Signal> signals(String file, byte[] fields, int count, Remarks remarks) {
    List<Signal> signals = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (int s = 0; s < count; s++) {
      String given = Names.unpadded(text(fields, 16 * s, 16));
      boolean annotations = given.matches("[EB]DF Annotations");
      String label = given.isEmpty() ? "signal " + (s + 1) : given;
      if (!annotations && !taken.add(Names.key(label))) {
        label += "#" + (s + 1);
        remarks.note(
            file,
            "signal %d repeats the label %s, and is called %s.",
            s + 1,
            Phrases.quote(given),
            Phrases.quote(label));
      }
      double physicalMin = number(text(fields, 104 * count + 8 * s, 8));
      double physicalMax = number(text(fields, 112 * count + 8 * s, 8));
      double digitalMin = number(text(fields, 120 * count + 8 * s, 8));
      double digitalMax = number(text(fields, 128 * count + 8 * s, 8));
      double gain =
          digitalMax > digitalMin && physicalMax != physicalMin
              ? (physicalMax - physicalMin) / (digitalMax - digitalMin)
              : Double.NaN;
      int samples =
          whole(
              file,
              text(fields, 216 * count + 8 * s, 8),
              "number of samples of " + Phrases.quote(label),
              1);
      signals.add(
          new Signal(
              label,
              text(fields, 96 * count + 8 * s, 8),
              samples,
              annotations,
              physicalMin,
              digitalMin,
              gain));
    }
    return signals;
  }

  /** The standard asks for ASCII, but "µV" comes in both Latin-1 and UTF-8. */
  private static String text(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, UTF_8);
    return (text.indexOf('\ufffd') < 0 ? text : new String(bytes, offset, length, ISO_8859_1))
        .trim();
  }

  private static double number(String text) {
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
  }

  private static int whole(String file, String text, String field, int least) {
    double value = number(text);
    if (value != Math.rint(value) || value < least || value > 99_999_999) {
      throw Phrases.invalid(
          file, "the header is damaged: its %s is %s.", field, Phrases.quote(text));
    }
    return (int) value;
  }
}
