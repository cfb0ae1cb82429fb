package org.diffgranger.io.internal.array;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;

/**
 * Reads an array of two or three axes. The variables beside it, under their customary names, give
 * the channels' names and units, the sampling rate, the trials' conditions and the markers.
 */
public final class PlainArray {
  /** The axes of epochs as MNE holds them. */
  public static final List<Axis> NUMPY_TRIALS = List.of(Axis.TRIAL, Axis.CHANNEL, Axis.TIME);

  /** The axes of epochs as EEGLAB and most MATLAB toolboxes hold them. */
  public static final List<Axis> MATLAB_TRIALS = List.of(Axis.CHANNEL, Axis.TIME, Axis.TRIAL);

  private static final Pattern NAMES =
      Pattern.compile("(ch|chan|channel)(names?|labels?)|channels|names|labels?|columns");
  private static final Pattern UNITS = Pattern.compile("units?");
  private static final Pattern RATE =
      Pattern.compile("sfreq|fs|srate|fsample|sampl(e|ing)(rate|freq|frequency)");
  private static final Pattern CONDITIONS = Pattern.compile("conditions?");

  private final String file;
  private final Variable array;
  private final Variable parent;
  private final ReadOptions options;
  private final Remarks remarks;
  private final List<Axis> axes;

  private PlainArray(
      String file, Workspace.Entry entry, List<Axis> axes, ReadOptions options, Remarks remarks) {
    this.file = file;
    this.array = entry.variable();
    this.parent = entry.parent();
    this.axes = new ArrayList<>(axes);
    this.options = options;
    this.remarks = remarks;
  }

  /** Two axes are time × channels, and three are {@code trialAxes}, unless the names disagree. */
  public static Table read(
      String file,
      Workspace.Entry entry,
      List<Axis> trialAxes,
      ReadOptions options,
      Remarks remarks) {
    int rank = entry.variable().shape().size();
    if (rank > 3) {
      throw Phrases.invalid(
          file,
          "%s is %s. A recording has two axes, or three with its trials.",
          Phrases.quote(entry.path()),
          entry.variable().description());
    }
    List<Axis> axes = rank == 3 ? trialAxes : List.of(Axis.TIME, Axis.CHANNEL, Axis.TRIAL);
    return new PlainArray(file, entry, axes, options, remarks).read(entry.path());
  }

  private Table read(String path) {
    List<String> names = orient();
    long trials = length(Axis.TRIAL);
    long rows = (long) ((double) trials * length(Axis.TIME));
    if (names.isEmpty()) {
      Limits.require(file, rows, length(Axis.CHANNEL));
    }
    List<String> units =
        beside(UNITS).findFirst().map(name -> parent.field(name).texts()).orElse(List.of());
    double rate = rate();
    Signals signals =
        new Signals(
            file, Signals.channels(file, length(Axis.CHANNEL), names, units), rows, rate, options);
    List<Axis> stored = new ArrayList<>(axes);
    if (!array.rowMajor()) {
      Collections.reverse(stored);
    }
    signals.fill(array.numbers(), stored, (int) trials);
    if (!path.isEmpty() || array.shape().size() == 3) {
      remarks.note(
          file,
          "read %sas %s%s and %s.",
          path.isEmpty() ? "" : Phrases.quote(path) + " ",
          array.shape().size() == 3 ? Phrases.count(trials, "trial") + " of " : "",
          Phrases.count(length(Axis.CHANNEL), "channel"),
          Phrases.count(length(Axis.TIME), "time"));
    }
    mark(signals, rate);
    beside(CONDITIONS)
        .map(name -> parent.field(name).texts())
        .filter(labels -> trials > 1 && labels.size() == trials)
        .findFirst()
        .ifPresent(labels -> signals.labelSegments("condition", labels));
    return signals.table();
  }

  /** Settles which axis is time, and returns the channels' names if there are any. */
  private List<String> orient() {
    // MATLAB keeps a single series as a row more often than as a column.
    boolean row = array.shape().size() == 2 && array.length(0) == 1;
    if (options.transposed() || row) {
      swapTimeAndChannels();
    }
    List<String> misfits = new ArrayList<>();
    for (String name : beside(NAMES).toList()) {
      Variable list = parent.field(name);
      List<String> names = list.kind() == Variable.Kind.NUMBERS ? List.of() : list.texts();
      // A label for each time or trial repeats itself.
      boolean distinct = 2 * names.stream().distinct().count() > names.size();
      if (distinct && names.size() != length(Axis.CHANNEL) && names.size() == length(Axis.TIME)) {
        swapTimeAndChannels();
      }
      if (distinct && names.size() == length(Axis.CHANNEL)) {
        return names;
      }
      if (list.kind() == Variable.Kind.OTHER) {
        misfits.add(name + " holds " + list.description());
      } else if (distinct) {
        misfits.add(name + " has " + Phrases.count(names.size(), "name"));
      }
    }
    if (!misfits.isEmpty()) {
      remarks.note(file, "the channels were left unnamed: %s.", Phrases.list(misfits, 3));
    }
    return List.of();
  }

  private void swapTimeAndChannels() {
    Collections.swap(axes, axes.indexOf(Axis.TIME), axes.indexOf(Axis.CHANNEL));
  }

  private double rate() {
    for (String name : beside(RATE).toList()) {
      double rate = parent.field(name).scalar();
      if (Signals.isRate(rate)) {
        remarks.note(file, "%s gives the sampling rate, %s Hz.", name, Phrases.rounded(rate));
        return rate;
      }
    }
    return Double.NaN;
  }

  /** The three arrays of MNE's annotations, in seconds. */
  private void mark(Signals signals, double rate) {
    Variable onset = parent.field("onset");
    Variable duration = parent.field("duration");
    List<String> labels = onset.size() > 0 ? parent.field("description").texts() : List.of();
    if (!labels.isEmpty() && labels.size() == onset.size()) {
      Numbers onsets = onset.numbers();
      Numbers durations = (duration.size() == onset.size() ? duration : Variable.ABSENT).numbers();
      for (String label : labels) {
        double row = onsets.next() * rate;
        double length = durations.next() * rate;
        // MNE leaves these where it has joined two recordings.
        if (label.equals("EDGE boundary") || label.equals("BAD boundary")) {
          signals.startSegment(Math.rint(row));
        } else {
          signals.mark(label, row, length);
        }
      }
    }
  }

  private long length(Axis axis) {
    return array.length(axes.indexOf(axis));
  }

  /** The neighbours with such a name, whatever its case and underscores. */
  private Stream<String> beside(Pattern pattern) {
    return parent.fields().stream()
        .filter(name -> pattern.matcher(name.toLowerCase(Locale.ROOT).replace("_", "")).matches());
  }
}
