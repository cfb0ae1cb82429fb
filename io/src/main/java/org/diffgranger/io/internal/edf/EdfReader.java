package org.diffgranger.io.internal.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.diffgranger.io.internal.edf.EdfHeader.Signal;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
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
  private final SignalChoice choice;
  private final AnnotationLists lists;
  private final Pauses pauses = new Pauses();

  /** In each record, of each signal that is read. */
  private final int samples;

  private final double[][] values;
  private final double[] onsets;
  private final byte[] bytes;

  private EdfReader(String file, EdfHeader header, SignalChoice choice) {
    this.file = file;
    this.header = header;
    this.signals = header.signals();
    this.choice = choice;
    this.lists = new AnnotationLists(file);
    this.samples = signals.get(choice.wanted().nextSetBit(0)).samples();
    Limits.require(file, header.records() * samples, choice.wanted().cardinality() + 1L);
    int rows = (int) header.records() * samples;
    this.values = new double[signals.size()][];
    Arrays.setAll(values, s -> new double[choice.wanted().get(s) ? rows : 0]);
    this.onsets = new double[(int) header.records()];
    this.bytes = new byte[samples * header.sampleBytes()];
  }

  /**
   * Recorders write all sorts of things as the version, so a header is also known by its shape.
   * Text may start with a padded zero too, but it would not run on to the date without a break.
   */
  public static boolean recognises(Source source) {
    String head = new String(source.head(), ISO_8859_1);
    boolean named = source.file().matches("(?is).*\\.(edf|bdf|rec)(\\.gz)?");
    boolean dated =
        head.length() >= 184 && head.substring(168, 184).matches("(\\d\\d[.:]\\d\\d[.:]..){2}");
    return source.startsWith("\u00ffBIOSEMI")
        || (source.startsWith("0       ") && (named || dated))
        || (EdfHeader.isConsistent(source.head())
            && !head.startsWith("GDF")
            && (named || dated || head.lastIndexOf('\n', 255) < 0));
  }

  public static Table read(Source source, ReadOptions options, Remarks remarks) throws IOException {
    String file = source.file();
    long size = source.measure();
    EdfHeader header = EdfHeader.read(file, source.stream(), size, remarks);
    if (options.transposed()) {
      remarks.note(file, "it was not transposed, because EDF and BDF fix their layout.");
    }
    EdfReader reader =
        new EdfReader(file, header, new SignalChoice(file, header, options, remarks));
    DataInputStream in = new DataInputStream(new BufferedInputStream(source.stream(), 1 << 16));
    int records = 0;
    while (records < header.records() && reader.readRecord(in, records)) {
      records++;
    }
    reader.reportCount(records, remarks);
    return reader.table(records, remarks);
  }

  /** Returns false at something after the claimed records that is no record. */
  private boolean readRecord(DataInputStream in, int record) throws IOException {
    onsets[record] = Double.NaN;
    for (int s = 0; s < values.length; s++) {
      Signal signal = signals.get(s);
      int length = signal.samples() * header.sampleBytes();
      if (signal.annotations()) {
        byte[] text = in.readNBytes(length);
        boolean keepsTime = Double.isNaN(onsets[record]) && length > 0;
        if (keepsTime && header.claimed() > 0 && record >= header.claimed() && text[0] != '+') {
          return false;
        }
        double onset = lists.add(text, record);
        onsets[record] = keepsTime ? onset : onsets[record];
      } else if (header.isStatus(signal)) {
        readStatus(in.readNBytes(length), values[s], record);
      } else if (choice.wanted().get(s)) {
        in.readFully(bytes);
        decode(signal, values[s], record * samples);
      } else {
        in.skipNBytes(length);
      }
    }
    return true;
  }

  /** Scales to physical units, where the header says how. */
  private void decode(Signal signal, double[] into, int firstRow) {
    boolean scaled = !Double.isNaN(signal.gain());
    for (int i = 0; i < samples; i++) {
      int digital = digital(bytes, i);
      into[firstRow + i] =
          scaled ? signal.physicalMin() + (digital - signal.digitalMin()) * signal.gain() : digital;
    }
  }

  /** The low 16 bits are the trigger codes. The pauses count even if those are not wanted. */
  private void readStatus(byte[] stored, double[] into, int record) {
    int count = stored.length / header.sampleBytes();
    for (int i = 0; i < count; i++) {
      int status = digital(stored, i);
      int row = record * samples + (int) ((long) i * samples / count);
      pauses.add(status, row);
      if (into.length > 0) {
        into[row] = status & 0xffff;
      }
    }
  }

  /** Little-endian two's complement. */
  private int digital(byte[] stored, int sample) {
    int p = sample * header.sampleBytes();
    int high =
        header.sampleBytes() == 3
            ? stored[p + 2] << 16 | (stored[p + 1] & 0xff) << 8
            : stored[p + 1] << 8;
    return high | (stored[p] & 0xff);
  }

  private void reportCount(int read, Remarks remarks) {
    long claimed = header.claimed();
    if (claimed <= 0) {
      remarks.note(
          file,
          "the recorder did not write the number of records. The file holds %d whole ones.",
          read);
    } else if (read < claimed) {
      remarks.warn(
          "cut-short",
          file,
          "the header claims %s, but the file holds %d whole ones, which were read. The recording"
              + " broke off, or the file was not copied whole.",
          Phrases.count(claimed, "record"),
          read);
    } else if (read > claimed) {
      BitSet extra = new BitSet();
      extra.set((int) claimed * samples, read * samples);
      remarks.warnOfRows(
          "extra-records",
          file,
          extra,
          Remedy.SKIP_ROWS.with(extra),
          Phrases.format(
              "the header claims %s, but the file holds %d, as when a recording is not closed. All"
                  + " were read: check that the last ones hold data.",
              Phrases.count(claimed, "record"), read));
    } else if (read < header.records()) {
      remarks.warn(
          "unread-records",
          file,
          "what follows the %s that the header claims has no start time, and was not read.",
          Phrases.count(claimed, "record"));
    }
  }

  private Table table(int records, Remarks remarks) {
    List<Column> columns = new ArrayList<>();
    for (int s = 0; s < values.length; s++) {
      Signal signal = signals.get(s);
      if (!signal.annotations()) {
        Column.Kind kind = choice.isDropped(s) ? Column.Kind.PADDING : Column.Kind.NUMBER;
        String unit = Double.isNaN(signal.gain()) ? "" : signal.unit();
        columns.add(new Column(signal.label(), kind, values[s], List.of(), unit, null));
      }
    }
    int rows = records * samples;
    BitSet breaks = pauses.starts().get(0, rows);
    if (!breaks.isEmpty()) {
      remarks.note(
          file,
          "by its Status signal, the recording was resumed after a pause at %s. Each pause starts a"
              + " segment.",
          Phrases.rows(breaks));
    }
    double[] known = Arrays.copyOf(onsets, records);
    double duration = RecordTimes.duration(file, header, known, samples);
    if (Double.isNaN(duration)) {
      remarks.note(file, "the header gives a record no duration, so it has no sampling rate.");
      return new Table(file, columns, rows, breaks, null);
    }
    double[] seconds = RecordTimes.ofRows(file, header, known, samples, duration, breaks);
    List<Table.Annotation> annotations = lists.since(RecordTimes.origin(known));
    return new Table(
        file, columns, rows, breaks, new Table.Sampling(samples / duration, seconds, annotations));
  }
}
