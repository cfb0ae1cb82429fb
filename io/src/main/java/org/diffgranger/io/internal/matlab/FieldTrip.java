package org.diffgranger.io.internal.matlab;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.diffgranger.io.internal.array.Axis;
import org.diffgranger.io.internal.array.Numbers;
import org.diffgranger.io.internal.array.Signals;
import org.diffgranger.io.internal.array.Variable;
import org.diffgranger.io.internal.array.Variable.Kind;
import org.diffgranger.io.internal.table.Description;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;

/**
 * Reads FieldTrip's raw data, whose trials are cells of channels × time, and its time-locked data,
 * whose trials are one array of trials × channels × time.
 */
final class FieldTrip {
  private static final int MOST_INFO_COLUMNS = 1000;

  private FieldTrip() {}

  static boolean describes(Variable struct) {
    return struct.fields().containsAll(List.of("label", "trial"))
        && struct.field("label").kind() == Kind.CELLS
        && (struct.field("trial").kind() == Kind.CELLS
            || struct.field("dimord").text().equals("rpt_chan_time"));
  }

  static Table read(String file, Variable data, ReadOptions options, Remarks remarks) {
    List<String> labels = data.field("label").texts();
    List<Signals.Channel> channels =
        Signals.channels(file, labels.size(), labels, fromHeader(data, "chanunit", labels));
    Variable trials = data.field("trial");
    Signals signals;
    if (trials.kind() == Kind.CELLS) {
      signals = new Signals(file, channels, rows(file, trials, labels), rate(data), options);
      for (int t = 0, row = 0; t < trials.size(); t++) {
        Variable trial = trials.element(t);
        signals.fill(trial.numbers(), Axis.MULTIPLEXED, row, 1, (int) trial.length(1));
        row += (int) trial.length(1);
      }
    } else {
      requireChannels(file, "the array of trials", trials, 3, labels);
      signals = new Signals(file, channels, trials.size() / labels.size(), rate(data), options);
      signals.fill(
          trials.numbers(), List.of(Axis.TIME, Axis.CHANNEL, Axis.TRIAL), (int) trials.length(0));
    }
    long count = trials.kind() == Kind.CELLS ? trials.size() : trials.length(0);
    label(file, signals, data.field("trialinfo"), (int) count, options, remarks);
    signals.type(fromHeader(data, "chantype", labels));
    describeTrials(signals, data, (int) count);
    return signals.table();
  }

  /** The two columns of sampleinfo are each trial's first and last sample in its recording. */
  private static void describeTrials(Signals signals, Variable data, int count) {
    double rate = rate(data);
    Variable time = data.field("time");
    double[] samples = data.field("sampleinfo").doubles();
    double sharedStart = firstOf(time);
    signals.asTrials(
        (t, start, end) -> {
          double first =
              time.kind() == Kind.CELLS && t < time.size() ? firstOf(time.element(t)) : sharedStart;
          // Resampling leaves sampleinfo at the old rate.
          boolean placed =
              samples.length == 2L * count && samples[count + t] - samples[t] + 1 == end - start;
          return new Description.Trial(
              start, end, -first * rate, placed ? samples[t] : Double.NaN, false);
        });
  }

  private static double firstOf(Variable times) {
    return times.size() > 0 ? times.numbers().next() : Double.NaN;
  }

  private static long rows(String file, Variable trials, List<String> labels) {
    long rows = 0;
    for (int t = 0; t < trials.size(); t++) {
      requireChannels(file, "trial " + (t + 1), trials.element(t), 2, labels);
      rows += Math.min(trials.element(t).length(1), Limits.ROWS + 1L);
    }
    return rows;
  }

  /** The channels are the last axis but one. */
  private static void requireChannels(
      String file, String what, Variable array, int axes, List<String> labels) {
    if (array.kind() != Kind.NUMBERS
        || array.size() == 0
        || array.shape().size() > axes
        || array.length(axes - 2) != labels.size()) {
      throw Phrases.invalid(
          file,
          "%s is %s, where FieldTrip has real numbers for each of the %s.",
          what,
          array.description(),
          Phrases.count(labels.size(), "label"));
    }
  }

  /** Without fsample, the times give the rate. Single precision rounds their noise away. */
  private static double rate(Variable data) {
    Variable time = data.field("time");
    Variable times = time.kind() == Kind.CELLS && time.size() > 0 ? time.element(0) : time;
    double stated = data.field("fsample").scalar();
    if (Signals.isRate(stated) || times.size() < 2 || times.size() > Limits.ROWS) {
      return stated;
    }
    Numbers seconds = times.numbers();
    double first = seconds.next();
    double last = first;
    for (long i = times.size(); i > 1; i--) {
      last = seconds.next();
    }
    return (float) ((times.size() - 1) / (last - first));
  }

  /** The header and the sensors are those of the original recording, so names are looked up. */
  private static List<String> fromHeader(Variable data, String field, List<String> labels) {
    Map<String, String> byName = new HashMap<>();
    List<Variable> sources =
        field.equals("chantype")
            ? List.of(data, data.field("hdr"), data.field("elec"), data.field("grad"))
            : List.of(data.field("hdr"));
    for (Variable source : sources) {
      List<String> names = source.field("label").texts();
      List<String> values = source.field(field).texts();
      for (int c = 0; c < names.size() && names.size() == values.size(); c++) {
        if (!values.get(c).equals("unknown")) {
          byName.putIfAbsent(names.get(c), values.get(c));
        }
      }
    }
    return labels.stream().map(label -> byName.getOrDefault(label, "")).toList();
  }

  /** The first column of trialinfo is always kept, and a later one where it is asked for. */
  private static void label(
      String file,
      Signals signals,
      Variable info,
      int trials,
      ReadOptions options,
      Remarks remarks) {
    if (info.kind() == Kind.OTHER && info != Variable.ABSENT) {
      remarks.note(file, "trialinfo was not read: it holds %s.", info.description());
    }
    List<String> cells = info.length(0) == trials ? info.texts() : List.of();
    int columns = cells.isEmpty() ? 0 : Math.min(MOST_INFO_COLUMNS, cells.size() / trials);
    for (int c = 0; c < columns; c++) {
      String name = c == 0 ? "trialinfo" : "trialinfo" + (c + 1);
      if (c == 0 || options.labelColumns().stream().anyMatch(name::equalsIgnoreCase)) {
        signals.labelSegments(name, cells.subList(c * trials, (c + 1) * trials));
      }
    }
    if (columns > 1) {
      remarks.note(
          file,
          "trialinfo has %d columns. As conditions they are called trialinfo, trialinfo2 and so"
              + " on.",
          columns);
    }
  }
}
