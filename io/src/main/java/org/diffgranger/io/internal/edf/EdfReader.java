package org.diffgranger.io.internal.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.diffgranger.io.internal.edf.EdfHeader.Signal;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Table;

/**
 * Reads the signals that will be used, which must share one sampling rate. The others stay in the
 * table as columns without values, so that options can still name them.
 */
public final class EdfReader {
  private final String file;
  private final EdfHeader header;
  private final List<Signal> signals;

  private EdfReader(String file, EdfHeader header) {
    this.file = file;
    this.header = header;
    this.signals = header.signals();
  }

  /** Text may start with a padded zero too, but it would not run on to the date without a break. */
  public static boolean recognises(Source source) {
    String head = new String(source.head(), ISO_8859_1);
    return source.startsWith("\u00ffBIOSEMI")
        || (source.startsWith("0       ")
            && (source.file().matches("(?is).*\\.(edf|rec)(\\.gz)?")
                || (head.length() >= 184
                    && head.substring(168, 184).matches("(\\d\\d[.:]\\d\\d[.:]..){2}"))));
  }

  public static Table read(Source source, ReadOptions options, Remarks remarks) throws IOException {
    long size = source.measure();
    EdfHeader header = EdfHeader.read(source.file(), source.stream(), size, remarks);
    if (options.transposed()) {
      remarks.note(source.file(), "--transpose does not apply to EDF and BDF files.");
    }
    EdfReader reader = new EdfReader(source.file(), header);
    return reader.readRecords(
        new DataInputStream(new BufferedInputStream(source.stream(), 1 << 16)),
        reader.wanted(options));
  }

  private BitSet wanted(ReadOptions options) {
    List<String> labels = signals.stream().map(s -> s.annotations() ? "" : s.label()).toList();
    Names names = new Names(labels);
    BitSet wanted = new BitSet();
    for (String channel : options.channels()) {
      if (names.indexOf(channel) < 0) {
        throw Phrases.invalid(
            file,
            "there is no channel %s. The channels are %s.",
            Phrases.quote(channel),
            Phrases.list(labels.stream().filter(l -> !l.isEmpty()).toList(), 30));
      }
      wanted.set(names.indexOf(channel));
    }
    for (int s = 0; s < labels.size() && options.channels().isEmpty(); s++) {
      wanted.set(s, !labels.get(s).isEmpty());
    }
    options.excluded().stream().mapToInt(names::indexOf).filter(s -> s >= 0).forEach(wanted::clear);
    options.labelColumns().stream()
        .mapToInt(names::indexOf)
        .filter(s -> s >= 0)
        .forEach(wanted::set);
    if (wanted.isEmpty()) {
      throw Phrases.invalid(file, "no channel is left after --exclude.");
    }
    requireOneRate(wanted);
    return wanted;
  }

  private void requireOneRate(BitSet wanted) {
    Map<Integer, List<String>> byRate = new TreeMap<>(Comparator.reverseOrder());
    wanted.stream()
        .mapToObj(signals::get)
        .forEach(s -> byRate.computeIfAbsent(s.samples(), n -> new ArrayList<>()).add(s.label()));
    if (byRate.size() > 1) {
      List<String> groups = new ArrayList<>();
      byRate.forEach(
          (samples, labels) ->
              groups.add(
                  Phrases.rounded(samples / header.recordSeconds())
                      + " Hz ("
                      + Phrases.list(labels, 12)
                      + ")"));
      throw Phrases.invalid(
          file,
          "the channels have different sampling rates: %s. Choose channels of one rate with"
              + " --channels, or leave the others out with --exclude.",
          String.join("; ", groups.subList(0, Math.min(12, groups.size()))));
    }
  }

  private Table readRecords(DataInputStream in, BitSet wanted) throws IOException {
    int samples = signals.get(wanted.nextSetBit(0)).samples();
    Limits.require(file, header.records() * samples, wanted.cardinality() + 1L);
    int rows = (int) header.records() * samples;
    double[][] values = new double[signals.size()][];
    for (int s = 0; s < values.length; s++) {
      values[s] = new double[wanted.get(s) ? rows : 0];
    }
    AnnotationLists lists = new AnnotationLists(file);
    double[] onsets = new double[(int) header.records()];
    byte[] bytes = new byte[samples * header.sampleBytes()];
    for (int record = 0; record < onsets.length; record++) {
      onsets[record] = Double.NaN;
      for (int s = 0; s < values.length; s++) {
        Signal signal = signals.get(s);
        if (wanted.get(s)) {
          in.readFully(bytes);
          decode(bytes, signal, values[s], record * samples);
        } else if (signal.annotations()) {
          double onset = lists.add(in.readNBytes(signal.samples() * header.sampleBytes()), record);
          onsets[record] = Double.isNaN(onsets[record]) ? onset : onsets[record];
        } else {
          in.skipNBytes((long) signal.samples() * header.sampleBytes());
        }
      }
    }
    List<Column> columns = new ArrayList<>();
    for (int s = 0; s < values.length; s++) {
      Signal signal = signals.get(s);
      if (!signal.annotations()) {
        String fault =
            Double.isNaN(signal.gain())
                ? "the header gives "
                    + Phrases.quote(signal.label())
                    + " no usable physical and digital range. Mend the header"
                : null;
        columns.add(Column.ofNumbers(signal.label(), values[s], signal.unit(), fault));
      }
    }
    BitSet breaks = new BitSet();
    double origin = Double.isNaN(onsets[0]) ? 0 : onsets[0];
    double[] seconds = rowTimes(onsets, origin, samples, breaks);
    return new Table(
        file,
        columns,
        rows,
        breaks,
        new Table.Sampling(samples / header.recordSeconds(), seconds, lists.since(origin)));
  }

  /** Little-endian two's complement, scaled to physical units. */
  private void decode(byte[] bytes, Signal signal, double[] into, int firstRow) {
    boolean wide = header.sampleBytes() == 3;
    // BioSemi keeps trigger codes in the low 16 bits of Status, and the device's state above them.
    boolean status = wide && signal.label().equals("Status");
    int row = firstRow;
    for (int p = 0; p < bytes.length; p += header.sampleBytes()) {
      int digital = wide ? bytes[p + 2] << 16 | (bytes[p + 1] & 0xff) << 8 : bytes[p + 1] << 8;
      digital |= bytes[p] & 0xff;
      into[row++] =
          status
              ? digital & 0xffff
              : signal.physicalMin() + (digital - signal.digitalMin()) * signal.gain();
    }
  }

  /** The time of each row. A record that starts more than half a sample late starts a segment. */
  private double[] rowTimes(double[] onsets, double origin, int samples, BitSet breaks) {
    double step = header.recordSeconds() / samples;
    double slack = Math.max(step / 2, header.discontinuous() ? 0 : header.recordSeconds() / 100);
    double[] seconds = new double[onsets.length * samples];
    double expected = 0;
    for (int record = 0; record < onsets.length; record++) {
      double onset = onsets[record] - origin;
      if (header.discontinuous() && !(onset > expected - slack)) {
        throw Phrases.invalid(
            file,
            "record %d %s. The file is damaged.",
            record + 1,
            Double.isNaN(onset)
                ? "has no start time, which EDF+D requires"
                : "starts before the one before it ends");
      }
      double start = onset > expected - slack ? onset : expected;
      breaks.set(record * samples, start > expected + slack);
      for (int i = 0; i < samples; i++) {
        seconds[record * samples + i] = start + i * step;
      }
      expected = start + header.recordSeconds();
    }
    return seconds;
  }
}
