package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Writes the EDF+ files that other writers will not: discontinuous ones, and damaged ones. */
final class EdfFile {
  private static final int ANNOTATION_SAMPLES = 40;

  private record Signal(String label, String unit, int samples) {}

  private final List<Signal> signals = new ArrayList<>();

  EdfFile signal(String label, String unit, int samples) {
    signals.add(new Signal(label, unit, samples));
    return this;
  }

  /** One record of a second for each annotation text. Sample t of every signal is ±t. */
  byte[] write(String kind, String... annotations) {
    List<Signal> all = new ArrayList<>(signals);
    all.add(new Signal("EDF Annotations", "", ANNOTATION_SAMPLES));
    StringBuilder header = new StringBuilder(pad("0", 168) + "01.01.2000.00.00");
    header.append(
        pad(256 * (all.size() + 1), 8)
            + pad(kind, 44)
            + pad(annotations.length, 8)
            + pad(1, 8)
            + pad(all.size(), 4));
    List<Function<Signal, String>> fields =
        List.of(
            s -> pad(s.label, 16),
            s -> pad("", 80),
            s -> pad(s.unit, 8),
            s -> pad(-1000, 8),
            s -> pad(1000, 8),
            s -> pad(-1000, 8),
            s -> pad(1000, 8),
            s -> pad("", 80),
            s -> pad(s.samples, 8),
            s -> pad("", 32));
    fields.forEach(field -> all.forEach(signal -> header.append(field.apply(signal))));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(header.toString().getBytes(ISO_8859_1));
    for (int record = 0; record < annotations.length; record++) {
      for (Signal signal : signals) {
        for (int t = record * signal.samples; t < (record + 1) * signal.samples; t++) {
          int value = t % 2 == 0 ? t : -t;
          out.write(value);
          out.write(value >> 8);
        }
      }
      // In the texts, ; stands for byte 20, ~ for byte 21 and | for byte 0.
      String lists =
          annotations[record].replace(';', '\u0014').replace('~', '\u0015').replace('|', '\0');
      out.writeBytes(Arrays.copyOf(lists.getBytes(UTF_8), 2 * ANNOTATION_SAMPLES));
    }
    return out.toByteArray();
  }

  /** A BioSemi file of one signal and its Status, both with four samples in a record. */
  static byte[] biosemi(int... status) {
    byte[] edf = new EdfFile().signal("A", "uV", 4).write("24BIT", new String[0]);
    byte[] header = withField(withField(edf, 0, 8, "\u00ffBIOSEMI"), 236, 8, status.length / 4);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(withField(withField(header, 272, 16, "Status"), 696, 8, 4));
    for (int i = 0; i < 2 * status.length; i++) {
      int t = i / 8 * 4 + i % 4;
      int value = i % 8 >= 4 ? status[t] : t % 2 == 0 ? t : -t;
      out.writeBytes(new byte[] {(byte) value, (byte) (value >> 8), (byte) (value >> 16)});
    }
    return out.toByteArray();
  }

  static byte[] withField(byte[] file, int offset, int width, Object value) {
    byte[] changed = file.clone();
    System.arraycopy(pad(value, width).getBytes(ISO_8859_1), 0, changed, offset, width);
    return changed;
  }

  private static String pad(Object value, int width) {
    return String.format(Locale.ROOT, "%-" + width + "s", value);
  }
}
