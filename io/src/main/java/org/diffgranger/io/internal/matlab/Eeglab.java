package org.diffgranger.io.internal.matlab;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.diffgranger.io.internal.array.Axis;
import org.diffgranger.io.internal.array.NumberType;
import org.diffgranger.io.internal.array.Signals;
import org.diffgranger.io.internal.array.Variable;
import org.diffgranger.io.internal.array.Variable.Kind;
import org.diffgranger.io.internal.container.Siblings;
import org.diffgranger.io.internal.table.Description;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;

/** Reads an EEGLAB dataset: channels × time × epochs in µV, held in the .set file or beside it. */
final class Eeglab {
  private final Path path;
  private final String file;
  private final Variable eeg;
  private final long channels;
  private final long times;
  private final long epochs;
  private final double rate;

  private Eeglab(Path path, Variable eeg) {
    this.path = path;
    this.file = path.toString();
    this.eeg = eeg;
    // EEGLAB, too, believes the array where the counts beside it are out of date.
    Variable data = eeg.field("data");
    boolean inside = data.kind() == Kind.NUMBERS;
    this.channels = inside ? data.length(0) : count("nbchan");
    boolean flattened =
        inside && data.size() == (double) channels * scalar("pnts") * scalar("trials");
    this.times = inside && !flattened ? data.length(1) : count("pnts");
    this.epochs = inside && !flattened ? data.length(2) : count("trials");
    this.rate = scalar("srate");
  }

  static boolean describes(Variable struct) {
    return struct.fields().containsAll(List.of("data", "srate", "nbchan", "pnts"));
  }

  static Table read(Path path, Variable eeg, ReadOptions options, Remarks remarks)
      throws IOException {
    return new Eeglab(path, eeg).read(options, remarks);
  }

  private double scalar(String field) {
    return eeg.field(field).scalar();
  }

  private long count(String field) {
    double count = field.equals("trials") && eeg.field(field).size() == 0 ? 1 : scalar(field);
    if (!(count >= 1 && count <= Integer.MAX_VALUE && count == Math.rint(count))) {
      throw Phrases.invalid(file, "the dataset's %s is not a positive whole number.", field);
    }
    return (long) count;
  }

  private Table read(ReadOptions options, Remarks remarks) throws IOException {
    if (!Signals.isRate(rate)) {
      throw Phrases.invalid(file, "the dataset's srate is not a sampling rate.");
    }
    Variable data = eeg.field("data");
    Signals signals;
    if (data.kind() == Kind.TEXT) {
      signals = readBeside(Siblings.required(path, data.text(), remarks), options, remarks);
    } else if (data.kind() == Kind.NUMBERS && data.shape().size() <= 3) {
      signals = allocate(options, remarks);
      signals.fill(data.numbers(), Axis.MULTIPLEXED, (int) epochs);
    } else {
      throw Phrases.invalid(file, "the dataset's data is %s, not samples.", data.description());
    }
    Variable events = eeg.field("event");
    long count = events.fields().contains("latency") ? events.size() : 0;
    List<Variable> list = new ArrayList<>();
    for (int e = 0; e < count; e++) {
      list.add(events.element(e));
    }
    if (epochs > 1) {
      markEpochs(signals, list, options, remarks);
    } else {
      list.forEach(event -> mark(signals, event));
    }
    return signals.table();
  }

  private Signals allocate(ReadOptions options, Remarks remarks) {
    Limits.require(file, 0, channels);
    Variable places = eeg.field("chanlocs");
    List<String> names = new ArrayList<>();
    List<String> types = new ArrayList<>();
    for (int c = 0; c < channels && places.size() == channels; c++) {
      names.add(places.element(c).field("labels").text());
      types.add(places.element(c).field("type").text());
    }
    if (names.isEmpty() && !places.fields().isEmpty()) {
      remarks.note(
          file,
          "the channels were left unnamed: there are %d, but chanlocs has %d.",
          channels,
          places.size());
    }
    long rows = (long) ((double) times * epochs);
    Signals signals =
        new Signals(
            file, Signals.channels(file, channels, names, List.of("\u00b5V")), rows, rate, options);
    signals.type(types);
    return signals;
  }

  /** Both hold single-precision numbers; a .dat file is the transpose of a .fdt file. */
  private Signals readBeside(Path samples, ReadOptions options, Remarks remarks)
      throws IOException {
    double bytes = (double) Float.BYTES * channels * times * epochs;
    if (bytes != Files.size(samples)) {
      throw Phrases.invalid(
          file,
          "%s of %s need %s bytes, but %s holds %d. It is cut short, or belongs to another"
              + " dataset.",
          Phrases.count(channels, "channel"),
          Phrases.count(times * epochs, "sample"),
          Phrases.number(bytes),
          samples.getFileName(),
          Files.size(samples));
    }
    Signals signals = allocate(options, remarks);
    boolean transposed = samples.toString().toLowerCase(Locale.ROOT).endsWith(".dat");
    signals.leaveIn(samples, 0, NumberType.F4, ByteOrder.LITTLE_ENDIAN, transposed, (int) epochs);
    return signals;
  }

  /** Latencies count from 1, and run on across epochs. */
  static double row(Variable event) {
    return event.field("latency").scalar() - 1;
  }

  /**
   * A boundary lies half a sample before the row that follows the cut, or on it. Where types are
   * numbers, its type is −99. An importer gives a point event a duration of one sample.
   */
  private static void mark(Signals signals, Variable event) {
    String type = event.field("type").text();
    if (type.equalsIgnoreCase("boundary") || type.equals("-99")) {
      signals.startSegment(Math.ceil(row(event) - 1e-6));
    } else {
      double duration = event.field("duration").scalar();
      signals.mark(type, row(event), duration > 1 ? duration : 0);
    }
  }

  /**
   * The event that is nearest to an epoch's time zero labels all of it: by its type, and by any
   * other field that is asked for as a condition.
   */
  private void markEpochs(
      Signals signals, List<Variable> events, ReadOptions options, Remarks remarks) {
    double zero = -scalar("xmin") * rate;
    BitSet rejected = rejected();
    signals.asTrials(
        (t, start, end) -> new Description.Trial(start, end, zero, Double.NaN, rejected.get(t)));
    EpochEvents sorted =
        new EpochEvents(events, (int) epochs, times, Double.isFinite(zero) ? zero : 0);
    Variable[] locking = sorted.locking(file, remarks);
    for (int epoch = 0; epoch < epochs; epoch++) {
      signals.markSegment(locking[epoch].field("type").text(), (double) epoch * times);
    }
    sorted.verdicts().forEach(event -> mark(signals, event));
    List<String> fields = eeg.field("event").fields();
    for (String wanted : options.labelColumns()) {
      int index = new Names(fields).indexOf(wanted);
      if (index >= 0) {
        String name = fields.get(index);
        signals.labelSegments(
            name, Arrays.stream(locking).map(event -> event.field(name).text()).toList());
      }
    }
  }

  /**
   * Each method of rejection keeps a flag for each epoch, for the channels and for the components.
   */
  private BitSet rejected() {
    Variable reject = eeg.field("reject");
    BitSet rejected = new BitSet();
    for (String method : reject.fields()) {
      if (method.matches("(ica)?rej(manual|thresh|const|jp|kurt|freq|global)")) {
        double[] flags = reject.field(method).doubles();
        IntStream.range(0, flags.length == epochs ? flags.length : 0)
            .filter(e -> flags[e] > 0)
            .forEach(rejected::set);
      }
    }
    return rejected;
  }
}
