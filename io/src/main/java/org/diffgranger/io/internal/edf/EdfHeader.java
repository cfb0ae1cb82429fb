package org.diffgranger.io.internal.edf;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;

/**
 * The header of an EDF or BDF file (Kemp and others, 1992; Kemp and Olivan, 2003), checked against
 * the file's size.
 *
 * @param sampleBytes 2 for EDF, 3 for BDF
 * @param discontinuous whether records may have gaps between them
 * @param records the number of whole data records in the file
 * @param claimed the number that the header gives; 0 or −1 if it gives none
 * @param recordSeconds the duration of each; 0 if the header gives none
 * @param signals in the order in which each record stores them
 */
record EdfHeader(
    int sampleBytes,
    boolean discontinuous,
    long records,
    long claimed,
    double recordSeconds,
    List<Signal> signals) {
  private static final int BLOCK = 256;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?0?\\d\\d?)?");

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
      double gain) {
    /** Whether it only fills a place in a montage, as the signals called "-" do. */
    boolean isPlaceholder() {
      return samples == 0 || label.matches("[-.]+");
    }
  }

  /** The bytes before the first record. */
  long length() {
    return (signals.size() + 1L) * BLOCK;
  }

  /** Whether it is BioSemi's signal of trigger codes and of the device's state. */
  boolean isStatus(Signal signal) {
    return sampleBytes == 3 && signal.label().equalsIgnoreCase("Status");
  }

  /** Whether the header's length agrees with its number of signals, as in hardly anything else. */
  static boolean isConsistent(byte[] head) {
    return head.length >= BLOCK
        && number(LegacyText.field(head, 184, 8))
            == BLOCK * (number(LegacyText.field(head, 252, 4)) + 1)
        && !Double.isNaN(number(LegacyText.field(head, 244, 8)));
  }

  static EdfHeader read(String file, InputStream in, long size, Remarks remarks)
      throws IOException {
    if (size < BLOCK) {
      throw Phrases.invalid(file, "the file ends inside its EDF header. It is cut short.");
    }
    byte[] fixed = in.readNBytes(BLOCK);
    int count = whole(file, LegacyText.field(fixed, 252, 4), "number of signals", 1);
    long headerBytes = (count + 1L) * BLOCK;
    if (headerBytes > size) {
      throw Phrases.invalid(
          file,
          "the header lists %d signals, but the file ends before their descriptions do. It is cut"
              + " short or damaged.",
          count);
    }
    if (whole(file, LegacyText.field(fixed, 184, 8), "length", 0) != headerBytes) {
      throw Phrases.invalid(
          file,
          "the header is damaged: it gives its length as %s bytes, but %d signals need %d.",
          LegacyText.field(fixed, 184, 8),
          count,
          headerBytes);
    }
    List<Signal> signals = signals(file, in.readNBytes(count * BLOCK), count, remarks);
    if (signals.stream().allMatch(Signal::annotations)) {
      throw Phrases.invalid(file, "it holds annotations only, and no signals.");
    }
    double seconds = number(LegacyText.field(fixed, 244, 8));
    if (!(seconds >= 0)) {
      throw Phrases.invalid(
          file,
          "the duration of a record is %s. It must be a positive number of seconds.",
          Phrases.quote(LegacyText.field(fixed, 244, 8)));
    }
    String given = LegacyText.field(fixed, 236, 8);
    long claimed = given.isEmpty() ? -1 : whole(file, given, "number of records", -1);
    long samples = signals.stream().mapToLong(Signal::samples).sum();
    long dataBytes = size - headerBytes;
    String kind = LegacyText.field(fixed, 192, 44);
    boolean wide =
        fixed[0] == (byte) 0xff
            || (dataBytes == 3 * samples * claimed
                && (kind.matches("(?s)(24BIT|BDF).*") || file.matches("(?is).*\\.bdf(\\.gz)?")));
    int sampleBytes = wide ? 3 : 2;
    long held = dataBytes / Math.max(1, sampleBytes * samples);
    if (held == 0 || samples == 0) {
      throw Phrases.invalid(
          file,
          "the header describes records of %d bytes, and the file holds none. It is cut short or"
              + " damaged.",
          sampleBytes * samples);
    }
    if (claimed > 0 && dataBytes % (claimed * sampleBytes) == 0) {
      requireRightSamples(file, signals, dataBytes / (claimed * sampleBytes) - samples);
    }
    return new EdfHeader(
        sampleBytes, kind.matches("(?s)[EB]DF\\+D.*"), held, claimed, seconds, signals);
  }

  /**
   * A size that disagrees with the header is mostly a recording that was not closed. But if it
   * would agree with one signal at the rate of another, that signal's field is damaged, and every
   * record would be read out of step.
   *
   * @param surplus how many more samples each claimed record has than the header describes
   */
  private static void requireRightSamples(String file, List<Signal> signals, long surplus) {
    Map<Long, Long> rates =
        signals.stream()
            .filter(signal -> !signal.annotations())
            .collect(Collectors.groupingBy(s -> (long) s.samples(), Collectors.counting()));
    for (Signal signal : signals) {
      if (surplus != 0
          && rates.getOrDefault((long) signal.samples(), 0L) == 1
          && rates.containsKey(signal.samples() + surplus)) {
        throw Phrases.invalid(
            file,
            "the header is damaged: it gives %s %s in a record, but the size of the file says %d.",
            Phrases.quote(signal.label()),
            Phrases.count(signal.samples(), "sample"),
            signal.samples() + surplus);
      }
    }
  }

  /** Each field is stored for all signals in turn, so a field's offset scales with their count. */
  private static List<Signal> signals(String file, byte[] fields, int count, Remarks remarks) {
    List<Signal> signals = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (int s = 0; s < count; s++) {
      String given = Names.unpadded(LegacyText.field(fields, 16 * s, 16));
      boolean annotations = given.matches("(?i)[EB]DF[ _]Annotations?");
      String label = given.isEmpty() ? "signal " + (s + 1) : given;
      if (!annotations && !label.matches("[-.]+") && !taken.add(Names.key(label))) {
        label += "#" + (s + 1);
        remarks.note(
            file,
            "signal %d repeats the label %s, and is called %s.",
            s + 1,
            Phrases.quote(given),
            Phrases.quote(label));
      }
      double physicalMin = number(LegacyText.field(fields, 104 * count + 8 * s, 8));
      double physicalMax = number(LegacyText.field(fields, 112 * count + 8 * s, 8));
      double digitalMin = number(LegacyText.field(fields, 120 * count + 8 * s, 8));
      double digitalMax = number(LegacyText.field(fields, 128 * count + 8 * s, 8));
      double gain =
          digitalMax != digitalMin && physicalMax != physicalMin
              ? (physicalMax - physicalMin) / (digitalMax - digitalMin)
              : Double.NaN;
      int samples =
          whole(
              file,
              LegacyText.field(fields, 216 * count + 8 * s, 8),
              "number of samples of " + Phrases.quote(label),
              0);
      signals.add(
          new Signal(
              label,
              LegacyText.field(fields, 96 * count + 8 * s, 8),
              samples,
              annotations,
              physicalMin,
              digitalMin,
              gain));
    }
    return signals;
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
