package org.diffgranger.io.internal.array;

import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Description;
import org.diffgranger.io.internal.table.Description.Trait;
import org.diffgranger.io.internal.table.Description.Trial;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Marker;
import org.diffgranger.io.internal.table.MissingCodes;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Stored;
import org.diffgranger.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Collects channels, segments and markers, and makes a table of them. A named channel that will not
 * be used stays in the table without its values, and so takes no memory.
 */
public final class Signals {
  private static final int ROWS_JUDGED = 5000;

  private final String file;
  private final ReadOptions options;
  private final List<Channel> channels;
  private final double rate;
  private final int rows;
  private final double[][] values;
  private boolean allocated;
  private @Nullable SampleFile stored;
  private final BitSet breaks = new BitSet();
  private final List<Marker> markers = new ArrayList<>();
  private final List<Trial> trials = new ArrayList<>();
  private final List<Trait> traits;
  private final List<Column> trialLabels = new ArrayList<>();

  /**
   * What a file says of a channel.
   *
   * @param name empty if it has none
   * @param unit empty if it is not known
   * @param gain what turns a stored number into the unit
   */
  public record Channel(String name, String unit, double gain) {}

  /** The rate is in Hz, or NaN if it is not known. */
  public Signals(String file, List<Channel> channels, long rows, double rate, ReadOptions options) {
    this.file = file;
    this.options = options;
    this.channels = distinct(channels);
    this.rate = isRate(rate) ? rate : Double.NaN;
    if (rows < 1 || channels.isEmpty()) {
      throw Phrases.invalid(file, "the recording holds no samples.");
    }
    Limits.requireStored(file, rows, channels.size());
    this.rows = (int) rows;
    values = new double[channels.size()][0];
    traits = new ArrayList<>(Collections.nCopies(channels.size(), Trait.NONE));
  }

  public static boolean isRate(double hertz) {
    return hertz > 1e-12 && hertz < 1e12;
  }

  /** Channels that are stored in their units. Either list may be short, and one unit serves all. */
  public static List<Channel> channels(
      String file, long count, List<String> names, List<String> units) {
    Limits.require(file, 0, count);
    return IntStream.range(0, (int) count)
        .mapToObj(c -> new Channel(at(names, c), at(units, units.size() == 1 ? 0 : c), 1))
        .toList();
  }

  private static String at(List<String> texts, int index) {
    return index < texts.size() ? texts.get(index) : "";
  }

  /** A repeated name gets its channel's number. */
  private static List<Channel> distinct(List<Channel> channels) {
    Map<String, Integer> counts = new HashMap<>();
    channels.forEach(channel -> counts.merge(Names.unpadded(channel.name), 1, Integer::sum));
    List<Channel> renamed = new ArrayList<>();
    for (Channel channel : channels) {
      String name = Names.unpadded(channel.name);
      boolean repeated = !name.isEmpty() && counts.getOrDefault(name, 0) > 1;
      String number = repeated ? " (" + (renamed.size() + 1) + ")" : "";
      renamed.add(new Channel(name + number, channel.unit, channel.gain));
    }
    return renamed;
  }

  /** Without a rate, any column may turn out to be the time. */
  private BitSet used() {
    Names names = new Names(channels.stream().map(Channel::name).toList());
    BitSet used = new BitSet();
    used.set(0, channels.size());
    if (Double.isNaN(rate)
        || options.labelColumns().stream().anyMatch(handle -> handle.matches("\\d+"))
        || options.channels().stream().anyMatch(name -> names.indexOf(name) < 0)) {
      return used;
    }
    if (!options.channels().isEmpty()) {
      used.clear();
    }
    positions(names, options.channels()).forEach(used::set);
    positions(names, options.excluded()).forEach(used::clear);
    positions(names, options.labelColumns()).forEach(used::set);
    return used;
  }

  private static IntStream positions(Names names, List<String> wanted) {
    return wanted.stream().mapToInt(names::indexOf).filter(c -> c >= 0);
  }

  /** Gives the channels' types, if there is one for each. */
  public void type(List<String> types) {
    for (int c = 0; c < types.size() && types.size() == traits.size(); c++) {
      traits.set(c, traits.get(c).amended(new Trait(types.get(c), false)));
    }
  }

  /** Marks channels as bad. Returns the names that no channel has. */
  public List<String> condemn(List<String> names) {
    Map<String, Trait> bad = new LinkedHashMap<>();
    names.forEach(name -> bad.put(name, new Trait("", true)));
    return Trait.amend(traits, channels.stream().map(Channel::name).toList(), bad);
  }

  /** The name of a channel, counted from 0; empty if there is none. */
  public String name(long channel) {
    return channel >= 0 && channel < channels.size() ? channels.get((int) channel).name : "";
  }

  /** Makes one trial of a segment, from its number, its first row and the row after its last. */
  public interface TrialFacts {
    Trial of(int number, int start, int end);
  }

  /** Says that the segments are trials, if there are several. */
  public void asTrials(TrialFacts facts) {
    for (int start = 0; start < rows && endOfSegment(0) < rows; start = endOfSegment(start)) {
      trials.add(facts.of(trials.size(), start, endOfSegment(start)));
    }
  }

  /** Starts a segment every so many rows. */
  public void cutEvery(long length) {
    for (long row = 0; length > 0 && row < rows; row += length) {
      breaks.set((int) row);
    }
  }

  /**
   * Leaves the samples in their file until it is known which rows are wanted. They are trials of
   * one length, each of which starts a segment.
   *
   * @param start the place of the first sample, in bytes
   * @param vectorised whether the file holds one whole channel after another
   */
  public void leaveIn(
      Path data, long start, NumberType type, ByteOrder order, boolean vectorised, int trials) {
    int perRecord = vectorised ? rows : 1;
    long each = (long) perRecord * type.bytes();
    List<SampleFile.Signal> signals =
        IntStream.range(0, values.length)
            .mapToObj(c -> new SampleFile.Signal(c * each, 0, 0, channels.get(c).gain))
            .toList();
    stored =
        new SampleFile(
            data.toString(),
            () -> Files.newByteChannel(data),
            type,
            order,
            start,
            each * values.length,
            perRecord,
            signals,
            new MissingCodes(options));
    for (int trial = 0; trial < trials; trial++) {
      startSegment(trial * (rows / trials));
    }
  }

  /** Checks the limits, and then allocates. */
  private void allocate() {
    if (!allocated) {
      BitSet used = used();
      Limits.require(file, rows, used.cardinality());
      Arrays.setAll(values, c -> new double[used.get(c) ? rows : 0]);
      allocated = true;
    }
  }

  /** Reads every row, as trials of one length. Each trial starts a segment. */
  public void fill(Numbers numbers, List<Axis> order, int trials) {
    fill(numbers, order, 0, trials, rows / trials);
  }

  /** Reads some trials of {@code times} rows each, the first of which starts at this row. */
  public void fill(Numbers numbers, List<Axis> order, int firstRow, int trials, int times) {
    allocate();
    int[] lengths = new int[3];
    int[] rowSteps = new int[3];
    int[] channelSteps = new int[3];
    lengths[order.indexOf(Axis.TRIAL)] = trials;
    lengths[order.indexOf(Axis.CHANNEL)] = values.length;
    lengths[order.indexOf(Axis.TIME)] = times;
    rowSteps[order.indexOf(Axis.TRIAL)] = times;
    rowSteps[order.indexOf(Axis.TIME)] = 1;
    channelSteps[order.indexOf(Axis.CHANNEL)] = 1;
    for (int i = 0; i < lengths[0]; i++) {
      for (int j = 0; j < lengths[1]; j++) {
        int row = firstRow + i * rowSteps[0] + j * rowSteps[1];
        int channel = i * channelSteps[0] + j * channelSteps[1];
        for (int k = 0; k < lengths[2]; k++, row += rowSteps[2], channel += channelSteps[2]) {
          double value = numbers.next();
          if (values[channel].length > 0) {
            values[channel][row] = value;
          }
        }
      }
    }
    for (int trial = 0; trial < trials; trial++) {
      startSegment(firstRow + trial * times);
    }
  }

  /** Says that a row, counted from 0, does not follow on from the one before. */
  public void startSegment(double row) {
    if (row >= 0 && row < rows) {
      breaks.set((int) row);
    }
  }

  /** Labels {@code length} rows from a row on. With no length, the label lasts until the next. */
  public void mark(String label, double row, double length) {
    if (row < rows) {
      mark(Marker.of(row / rate, length > 0 ? length / rate : 0, label));
    }
  }

  /** Adds a marker whose times are in seconds. */
  public void mark(Marker marker) {
    if (!marker.text().isEmpty() && Double.isFinite(marker.onset())) {
      markers.add(marker);
    }
  }

  /** Labels the whole of the segment that holds a row. */
  public void markSegment(String label, double row) {
    if (row >= 0 && row < rows) {
      int start = Math.max(0, breaks.previousSetBit((int) row));
      mark(label, start, endOfSegment(start) - start);
    }
  }

  private int endOfSegment(int start) {
    int next = breaks.nextSetBit(start + 1);
    return next < 0 ? rows : next;
  }

  /**
   * Adds a column with a label for each segment, or an empty one for none. In a file without
   * markers, the first such column stands in for them.
   */
  public void labelSegments(String name, List<String> labels) {
    boolean asMarkers =
        markers.stream().noneMatch(one -> Marker.isEvent(one.text())) && trialLabels.isEmpty();
    Limits.require(
        file, rows, (stored == null ? used().cardinality() : 0) + trialLabels.size() + 1L);
    Map<String, Integer> codes = new LinkedHashMap<>();
    double[] column = new double[rows];
    for (int start = 0, segment = 0; start < rows; start = endOfSegment(start), segment++) {
      String label = at(labels, segment);
      double code = label.isEmpty() ? Double.NaN : codes.computeIfAbsent(label, l -> codes.size());
      Arrays.fill(column, start, endOfSegment(start), code);
      if (asMarkers) {
        markSegment(label, start);
      }
    }
    trialLabels.add(
        new Column(name, Column.Kind.LABEL, column, List.copyOf(codes.keySet()), "", null));
  }

  /** The mean squared step from trial to trial, as a multiple of that from row to row. */
  double roughnessAcross(int trialRows) {
    int count = (int) Math.min(rows - trialRows, Math.max(ROWS_JUDGED, 2L * trialRows));
    return Arrays.stream(values)
        .filter(x -> x.length > 0)
        .mapToDouble(
            x ->
                meanSquare(x, trialRows, count, row -> true)
                    / meanSquare(x, 1, count, row -> (row + 1) % trialRows > 0))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static double meanSquare(double[] x, int apart, int count, IntPredicate counts) {
    return IntStream.range(0, count)
        .filter(counts)
        .mapToDouble(row -> Math.pow(x[row + apart] - x[row], 2))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** The table. Its time runs on across the gaps between segments. Call this once. */
  public Table table() {
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < values.length; c++) {
      columns.add(column(c));
    }
    columns.addAll(trialLabels);
    Table.Sampling sampling =
        Double.isNaN(rate)
            ? null
            : new Table.Sampling(
                rate, IntStream.range(0, rows).mapToDouble(row -> row / rate).toArray());
    return new Table(
        file,
        columns,
        rows,
        breaks,
        sampling,
        Double.NaN,
        new Description(traits, markers, trials));
  }

  private Column column(int index) {
    boolean infinityIsMissing = new MissingCodes(options).includeInfinity();
    Channel channel = channels.get(index);
    // A table with any name has no channels that are matched by position.
    String name =
        channel.name.isEmpty() && !trialLabels.isEmpty() ? "x" + (index + 1) : channel.name;
    if (stored != null) {
      return Column.ofStored(name, new Stored(stored, index, rows), channel.unit);
    }
    double[] column = values[index];
    for (int row = 0; row < column.length; row++) {
      column[row] *= channel.gain;
      if (Double.isInfinite(column[row]) && !infinityIsMissing) {
        String fault = Phrases.format("row %d, column %d is infinite", row + 1, index + 1);
        return Column.ofNumbers(name, column, channel.unit, fault)
            .advising(List.of(Remedy.COUNT_AS_MISSING.with("inf")));
      }
    }
    return Column.ofNumbers(name, column, channel.unit, null);
  }
}
