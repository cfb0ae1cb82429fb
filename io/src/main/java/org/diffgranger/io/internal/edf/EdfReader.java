package org.diffgranger.io.internal.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.diffgranger.io.internal.array.NumberType;
import org.diffgranger.io.internal.array.SampleFile;
import org.diffgranger.io.internal.edf.EdfHeader.Signal;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Description;
import org.diffgranger.io.internal.table.Description.Trait;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.MissingCodes;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Stored;
import org.diffgranger.io.internal.table.Table;

/**
 * Reads a file's header, annotations and pauses. The samples stay in the file until it is known
 * which rows are wanted. The signals that will not be used are columns without values, so that
 * options can still name them.
 */
public final class EdfReader {
  private final String file;
  private final EdfHeader header;
  private final List<Signal> signals;
  private final SignalChoice choice;
  private final AnnotationLists lists;
  private final Pauses pauses = new Pauses();

  /** In each record, of the fastest signal that is read. */
  private final int samples;

  /** The place of each signal within a record, in bytes, and last the length of a record. */
  private final long[] offsets;

  private final SampleFile stored;

  /** The trigger codes of each Status signal that is wanted. */
  private final double[][] codes;

  private final double[] onsets;

  private EdfReader(Source source, EdfHeader header, SignalChoice choice, ReadOptions options) {
    this.file = source.file();
    this.header = header;
    this.signals = header.signals();
    this.choice = choice;
    this.lists = new AnnotationLists(file);
    this.samples = choice.samples();
    Limits.requireStored(file, header.records() * samples, choice.wanted().cardinality());
    int rows = (int) header.records() * samples;
    this.offsets = new long[signals.size() + 1];
    this.codes = new double[signals.size()][];
    List<SampleFile.Signal> places = new ArrayList<>();
    for (int s = 0; s < signals.size(); s++) {
      Signal signal = signals.get(s);
      offsets[s + 1] = offsets[s] + (long) signal.samples() * header.sampleBytes();
      codes[s] = new double[header.isStatus(signal) && choice.wanted().get(s) ? rows : 0];
      // Values are in physical units, where the header says how.
      places.add(
          Double.isNaN(signal.gain())
              ? new SampleFile.Signal(offsets[s], 0, 0, 1)
              : new SampleFile.Signal(
                  offsets[s], signal.physicalMin(), signal.digitalMin(), signal.gain()));
    }
    this.stored =
        new SampleFile(
            file,
            source.bytes(),
            header.sampleBytes() == 3 ? NumberType.I3 : NumberType.I2,
            ByteOrder.LITTLE_ENDIAN,
            header.length(),
            offsets[signals.size()],
            samples,
            places,
            new MissingCodes(options));
    this.onsets = new double[(int) header.records()];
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

  /** {@code listed} has the traits that a table beside the file gives its channels. */
  public static Table read(
      Source source, Map<String, Trait> listed, ReadOptions options, Remarks remarks)
      throws IOException {
    String file = source.file();
    long size = source.measure();
    EdfHeader header = EdfHeader.read(file, source.stream(), size, remarks);
    if (options.transposed()) {
      remarks.note(file, "it was not transposed, because EDF and BDF fix their layout.");
    }
    EdfReader reader =
        new EdfReader(
            source, header, new SignalChoice(file, header, listed, options, remarks), options);
    int records = 0;
    try (SeekableByteChannel in = source.bytes().open()) {
      while (records < header.records() && reader.readRecord(in, records)) {
        records++;
      }
    }
    reader.reportCount(records, remarks);
    return reader.table(records, remarks);
  }

  /** Returns false at something after the claimed records that is no record. */
  private boolean readRecord(SeekableByteChannel in, int record) throws IOException {
    onsets[record] = Double.NaN;
    for (int s = 0; s < signals.size(); s++) {
      if (signals.get(s).annotations()) {
        byte[] text = bytesOf(in, s, record);
        boolean keepsTime = Double.isNaN(onsets[record]) && text.length > 0;
        if (keepsTime && header.claimed() > 0 && record >= header.claimed() && text[0] != '+') {
          return false;
        }
        double onset = lists.add(text, record);
        onsets[record] = keepsTime ? onset : onsets[record];
      } else if (header.isStatus(signals.get(s))) {
        readStatus(bytesOf(in, s, record), codes[s], record);
      }
    }
    return true;
  }

  private byte[] bytesOf(SeekableByteChannel in, int signal, int record) throws IOException {
    byte[] bytes = new byte[(int) (offsets[signal + 1] - offsets[signal])];
    SampleFile.load(
        in, stored.start() + record * stored.recordBytes() + offsets[signal], bytes, bytes.length);
    return bytes;
  }

  /** The low 16 bits are the trigger codes. The pauses count even if those are not wanted. */
  private void readStatus(byte[] bytes, double[] into, int record) {
    double[] statuses = new double[bytes.length / header.sampleBytes()];
    stored
        .type()
        .decode(bytes, 0, header.sampleBytes(), stored.order(), statuses, 0, statuses.length);
    for (int i = 0; i < statuses.length; i++) {
      int status = (int) statuses[i];
      int row = record * samples + (int) ((long) i * samples / statuses.length);
      pauses.add(status, row);
      if (into.length > 0) {
        int end = record * samples + (int) ((i + 1L) * samples / statuses.length);
        Arrays.fill(into, row, end, status & 0xffff);
      }
    }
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
    int rows = records * samples;
    List<Trait> traits = new ArrayList<>();
    Stored.Reader reader =
        new MixedRates(stored, signals.stream().mapToInt(Signal::samples).toArray());
    for (int s = 0; s < signals.size(); s++) {
      Signal signal = signals.get(s);
      if (!signal.annotations()) {
        traits.add(choice.trait(s));
        Column.Kind kind = choice.isDropped(s) ? Column.Kind.PADDING : Column.Kind.NUMBER;
        String unit = Double.isNaN(signal.gain()) ? "" : signal.unit();
        columns.add(
            choice.wanted().get(s) && !header.isStatus(signal)
                ? Column.ofStored(signal.label(), new Stored(reader, s, rows), unit)
                : new Column(signal.label(), kind, codes[s], List.of(), unit, choice.fault(s)));
      }
    }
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
    Description description =
        new Description(traits, lists.since(RecordTimes.origin(known)), List.of());
    if (Double.isNaN(duration)) {
      remarks.note(file, "the header gives a record no duration, so it has no sampling rate.");
      return new Table(file, columns, rows, breaks, null, Double.NaN, description);
    }
    double[] seconds = RecordTimes.ofRows(file, header, known, samples, duration, breaks);
    return new Table(
        file,
        columns,
        rows,
        breaks,
        new Table.Sampling(samples / duration, seconds),
        Double.NaN,
        description);
  }
}
