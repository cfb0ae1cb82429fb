package org.diffgranger.io.internal.array;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.table.Description;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Marker;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Table;

/**
 * Reads an array of two or three axes. The variables beside it, under their customary names, give
 * the channels' names and units, the sampling rate, and all else that a {@link Description} holds.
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
  private static final Pattern TYPES = Pattern.compile("(ch|chan|channel)types?");
  private static final Pattern BADS = Pattern.compile("bads|bad(chans|channels)");
  private static final Pattern FIRST_TIME = Pattern.compile("tmin");
  private static final Pattern EVENT_ROWS = Pattern.compile("eventsamples");

  /**
   * Trials are unrelated, so the steps across them are at least as large as those in time. Below
   * this ratio, in so many values, it is the trials that look like time.
   */
  private static final double SMOOTH_TRIALS = 0.7;

  private static final int FEWEST_JUDGED = 500;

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
          entry.path().isEmpty() ? "the array" : Phrases.quote(entry.path()),
          entry.variable().description());
    }
    List<Axis> axes = new ArrayList<>(rank == 3 ? trialAxes : List.of(Axis.TIME, Axis.CHANNEL));
    if (!options.axes().isEmpty()) {
      axes = Axis.parse(options.axes());
      if (rank > axes.size()) {
        throw Phrases.invalid(
            file, "the array is %s, but only two axes were named.", entry.variable().description());
      }
    }
    if (rank < 3) {
      axes.remove(Axis.TRIAL);
      axes.add(Axis.TRIAL);
    }
    return new PlainArray(file, entry, axes, options, remarks).read(entry.path());
  }

  private Table read(String path) {
    List<Axis> customary = List.copyOf(axes);
    List<String> names = orient();
    boolean guessed =
        array.shape().size() == 3
            && length(Axis.TRIAL) > 1
            && options.axes().isEmpty()
            && !(parent instanceof InMemory held && held.hasKnownAxes())
            && !options.transposed()
            && !options.upright();
    if (guessed && isOddShape(names, customary)) {
      throw axesInDoubt();
    }
    long trials = length(Axis.TRIAL);
    long rows = (long) ((double) trials * length(Axis.TIME));
    if (names.isEmpty()) {
      Limits.require(file, rows, length(Axis.CHANNEL));
    }
    List<String> units = first(UNITS).texts();
    double rate = rate();
    Signals signals =
        new Signals(
            file, Signals.channels(file, length(Axis.CHANNEL), names, units), rows, rate, options);
    List<Axis> stored = new ArrayList<>(axes);
    if (!array.rowMajor()) {
      Collections.reverse(stored);
    }
    signals.fill(array.numbers(), stored, (int) trials);
    if (guessed
        && array.size() >= FEWEST_JUDGED
        && signals.roughnessAcross((int) length(Axis.TIME)) < SMOOTH_TRIALS) {
      throw axesInDoubt();
    }
    if (!path.isEmpty() || array.shape().size() == 3) {
      remarks.note(
          file,
          "read %sas %s%s and %s.",
          path.isEmpty() ? "" : Phrases.quote(path) + " ",
          array.shape().size() == 3 ? Phrases.count(trials, "trial") + " of " : "",
          Phrases.count(length(Axis.CHANNEL), "channel"),
          Phrases.count(length(Axis.TIME), "time"));
    }
    describe(signals, rate);
    mark(signals);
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
    boolean free = options.axes().isEmpty();
    if (free && (options.transposed() || row)) {
      swapTimeAndChannels();
    }
    List<String> misfits = new ArrayList<>();
    for (String name : beside(NAMES).toList()) {
      Variable list = parent.field(name);
      List<String> names = list.kind() == Variable.Kind.NUMBERS ? List.of() : list.texts();
      // A label for each time or trial repeats itself.
      boolean distinct = 2 * names.stream().distinct().count() > names.size();
      if (free
          && distinct
          && names.size() != length(Axis.CHANNEL)
          && names.size() == length(Axis.TIME)) {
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

  /**
   * Whether the lengths of three axes speak against the order in which they are about to be read.
   */
  private boolean isOddShape(List<String> names, List<Axis> customary) {
    if (!names.isEmpty()) {
      return !axes.equals(customary) && length(Axis.TIME) < length(Axis.TRIAL);
    }
    return length(Axis.TIME) < length(Axis.CHANNEL)
        || beside(NAMES)
            .map(parent::field)
            .filter(list -> list.kind() != Variable.Kind.NUMBERS)
            .anyMatch(list -> Set.copyOf(list.texts()).size() == length(Axis.TRIAL));
  }

  /** Proposes the longest axis as time, and the shortest as the channels. */
  private InvalidInputException axesInDoubt() {
    List<Integer> byLength =
        Stream.of(0, 1, 2).sorted(Comparator.comparingLong(array::length)).toList();
    List<Axis> likely = new ArrayList<>(Collections.nCopies(3, Axis.TRIAL));
    likely.set(byLength.get(0), Axis.CHANNEL);
    likely.set(byLength.get(2), Axis.TIME);
    if (likely.equals(axes)) {
      Collections.swap(likely, axes.indexOf(Axis.TIME), axes.indexOf(Axis.TRIAL));
    }
    return Phrases.invalid(
        file,
        List.of(Remedy.NAME_AXES.with(likely.stream().map(Axis::word).toList())),
        "the axes of its array of %s are in doubt. By custom they are %s, but they look more like"
            + " %s.",
        array.description(),
        inWords(axes),
        inWords(likely));
  }

  private static String inWords(List<Axis> order) {
    return order.stream().map(Axis::word).collect(Collectors.joining(" x "));
  }

  private void describe(Signals signals, double rate) {
    signals.type(first(TYPES).texts());
    List<String> unknown = signals.condemn(first(BADS).texts());
    if (!unknown.isEmpty()) {
      remarks.warn(
          "unknown-channels",
          file,
          "it has no channel %s, which it lists as bad.",
          Phrases.list(unknown, 8));
    }
    double zero = -first(FIRST_TIME).scalar() * rate;
    double[] origins = first(EVENT_ROWS).doubles();
    signals.asTrials(
        (t, start, end) ->
            new Description.Trial(
                start,
                end,
                zero,
                origins.length == length(Axis.TRIAL) ? origins[t] : Double.NaN,
                false));
  }

  private Variable first(Pattern pattern) {
    return beside(pattern).findFirst().map(parent::field).orElse(Variable.ABSENT);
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
  private void mark(Signals signals) {
    Variable onset = parent.field("onset");
    Variable duration = parent.field("duration");
    List<String> labels = onset.size() > 0 ? parent.field("description").texts() : List.of();
    if (!labels.isEmpty() && labels.size() == onset.size()) {
      Numbers onsets = onset.numbers();
      Numbers durations = (duration.size() == onset.size() ? duration : Variable.ABSENT).numbers();
      for (String label : labels) {
        double start = onsets.next();
        double length = durations.next();
        signals.mark(Marker.of(start, length > 0 ? length : 0, label));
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
