package org.diffgranger.io.internal.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.io.internal.select.Channels.Channel;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Copies the chosen values out of their tables. In order: it drops mostly empty and constant
 * channels, leaves out rows with missing values, thins, applies the {@link Treatment}, and evens
 * out the {@link Levels} of runs.
 */
public final class Extraction {
  private final List<Selection> selections;
  private final Choice choice;
  private final Remarks remarks;
  private final List<Rows> rows;
  private final Map<String, String> leftOut = new LinkedHashMap<>();
  private final List<Samples> samples = new ArrayList<>();
  private final List<Channel> channels;

  private Extraction(
      List<Selection> selections, Choice choice, @Nullable Set<String> absent, Remarks remarks) {
    this.selections =
        selections.stream().map(one -> Stretches.within(one, choice.window(), remarks)).toList();
    this.choice = choice;
    this.remarks = remarks;
    List<Recording> recordings = selections.stream().map(Selection::recording).toList();
    if (choice.resamples()) {
      Agreement.requireResamplable(recordings, choice);
    } else {
      Agreement.requireOneRate(
          recordings.get(0), recordings.get(recordings.size() - 1), choice.every());
    }
    this.channels = Channels.match(recordings, choice, absent, leftOut, remarks);
    this.rows = Sifting.rows(this.selections, channels, choice, remarks);
  }

  /**
   * One side for each selection, all with the same channels. {@code absent} takes the exclusions
   * that one file of many lacks; if it is null, they are an error.
   */
  public static List<Excerpt> sides(
      List<Selection> selections, Choice choice, @Nullable Set<String> absent, Remarks remarks) {
    return new Extraction(selections, choice, absent, remarks).extract(choice.resampledRate());
  }

  /** The same sides at their own rates, before the filter has smeared any artefact; or none. */
  public static List<Excerpt> beforeResampling(List<Selection> selections, Choice choice) {
    if (!choice.resamples()) {
      return List.of();
    }
    Extraction extraction = new Extraction(selections, choice, null, new Remarks());
    boolean oneRate =
        extraction.channels.stream()
            .flatMap(one -> one.strides().stream())
            .allMatch(stride -> stride == 1);
    return oneRate ? extraction.extract(Double.NaN) : List.of();
  }

  private List<Excerpt> extract(double wantedRate) {
    for (int s = 0; s < rows.size(); s++) {
      requirePair(s, rows.get(s));
      samples.add(
          new Samples(selections.get(s).recording().table().file(), channels, s, rows.get(s)));
      dropMostlyEmpty(s);
    }
    // A constant channel goes before its holes can cost the others their rows.
    for (int s = 0; s < rows.size(); s++) {
      dropConstant(s, rows.get(s));
    }
    boolean differences = channels.stream().anyMatch(one -> one.change() != Choice.Change.NONE);
    List<Treatment> treatments = new ArrayList<>();
    for (int s = 0; s < rows.size(); s++) {
      rows.set(s, onSharedSamples(s, complete(s)).every(choice.every(), 0));
      Rate rate = selections.get(s).recording().rate().every(choice.every());
      treatments.add(new Treatment(rows.get(s), rate, wantedRate, differences));
      requirePair(s, treatments.get(s).result());
      dropConstant(s, rows.get(s));
      warnOfSubjects(s);
    }
    requirePositive();
    IntStream.range(0, rows.size()).forEach(s -> treat(s, treatments.get(s)));
    centreRuns(treatments);
    // The rates agree as far as they are known, and a fit needs one.
    double rate =
        treatments.stream()
            .mapToDouble(Treatment::rate)
            .filter(Double::isFinite)
            .findFirst()
            .orElse(Double.NaN);
    return IntStream.range(0, rows.size())
        .mapToObj(s -> excerpt(s, treatments.get(s), rate))
        .toList();
  }

  /** Where signals have different rates, a segment starts on a row at which all have a sample. */
  private Rows onSharedSamples(int side, Rows among) {
    double[] strides =
        channels.stream()
            .mapToDouble(one -> one.strides().get(side))
            .filter(s -> s != 1)
            .distinct()
            .toArray();
    return strides.length == 0
        ? among
        : among.startingAt(
            row ->
                Arrays.stream(strides)
                    .allMatch(s -> Math.abs(Math.IEEEremainder(row, s)) < Treatment.ROUNDING));
  }

  private void treat(int side, Treatment treatment) {
    double[] factors = toFirstUnits(side);
    Samples read = samples.get(side);
    for (int c = 0; c < factors.length; c++) {
      Channel channel = channels.get(c);
      if (factors[c] != 1 || treatment.changesValues() || !read.areAll(treatment.result())) {
        double[] values =
            treatment.apply(
                read.values(channel, rows.get(side)),
                factors[c],
                channel.change(),
                channel.strides().get(side));
        requireFinite(selections.get(side), channel.name(), values, treatment.result());
        read.replace(channel, values);
      }
    }
  }

  /**
   * Both sides are centred if either needs it, so that its small bias does not look like a change.
   */
  private void centreRuns(List<Treatment> treatments) {
    List<Channel> undifferenced =
        channels.stream().filter(one -> one.change() == Choice.Change.NONE).toList();
    Map<Integer, Levels> sides = new TreeMap<>();
    boolean differ = false;
    for (int s = 0; s < rows.size(); s++) {
      Levels levels = new Levels(selections.get(s).recording(), treatments.get(s).result());
      if (levels.canBeCentred()) {
        sides.put(s, levels);
        for (Channel channel : undifferenced) {
          differ =
              differ
                  || levels.differ(
                      samples.get(s).current(channel, levels.rows()), undifferenced.size());
        }
      }
    }
    if (differ) {
      sides.forEach(
          (s, levels) -> {
            for (Channel channel : undifferenced) {
              double[] values = samples.get(s).current(channel, levels.rows());
              levels.centre(values);
              samples.get(s).replace(channel, values);
            }
            remarks.note(
                selections.get(s).where(),
                "runs lie at different levels, so each of its %d was centred on its own mean.",
                levels.runs());
          });
    }
  }

  private Excerpt excerpt(int side, Treatment treatment, double rate) {
    Selection selection = selections.get(side);
    Recording recording = selection.recording();
    Table table = recording.table();
    Rows kept = treatment.result();
    Series series =
        samples
            .get(side)
            .series(channels, kept.segmentLengths())
            .named(channels.stream().map(Channel::name).toList());
    int[] times =
        selection.trialTimes() != null ? selection.trialTimes() : recording.trials().times();
    if (times != null) {
      series = series.timeLocked(treatment.trialTimes(times, choice.every()));
    }
    if (choice.window() != null || !selection.starts().isEmpty()) {
      remarks.note(
          selection.where(),
          "%s in %s.",
          Rate.stated(rate).span(kept.size()),
          Phrases.count(kept.segmentLengths().length, "segment"));
    }
    return new Excerpt(
        selection.label(),
        table.file(),
        selection.description() + choice.treatment(),
        selection.where(),
        table.named(),
        channels.stream().map(channel -> channel.columns().get(0).unit()).toList(),
        Double.isNaN(rate) ? series : series.withSamplingRate(rate),
        kept.indices(),
        leftOut,
        new Clock(recording.axis(), table.rows()));
  }

  private void warnOfSubjects(int side) {
    Table table = selections.get(side).recording().table();
    for (int c : selections.get(side).recording().subjectColumns()) {
      double[] values = table.columns().get(c).values();
      int[] used = rows.get(side).indices();
      long people =
          IntStream.range(0, used.length)
              .filter(i -> i == 0 || values[used[i]] != values[used[i - 1]])
              .mapToDouble(i -> values[used[i]])
              .filter(Double::isFinite)
              .distinct()
              .count();
      if (people > 1) {
        remarks.warn(
            "pooled-subjects",
            table.file(),
            "column %s names several people, whose rows were pooled as if they came from one. The"
                + " result says nothing about people in general. To compare people, give each"
                + " recording its own file and use the cohort command.",
            table.handle(c));
      }
    }
  }

  /** A difference or a change of unit can overflow. */
  private static void requireFinite(Selection selection, String name, double[] values, Rows kept) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw Phrases.invalid(
            selection.where(),
            "%s is too large to compute with in row %d.",
            name,
            kept.indices()[i] + 1);
      }
    }
  }

  private void requirePair(int side, Rows left) {
    if (left.size() == left.segmentLengths().length) {
      throw Phrases.invalid(
          selections.get(side).where(),
          "too few rows: %s left, and no two that follow each other. Missing values, trials,"
              + " changes of condition, thinning and differences all cost rows.",
          Phrases.count(left.size(), "row") + (left.size() == 1 ? " is" : " are"));
    }
  }

  /** Rows in which every channel is missing are gaps, and count against no channel. */
  private void dropMostlyEmpty(int side) {
    int[] known =
        channels.stream()
            .mapToInt(
                channel -> rows.get(side).size() - samples.get(side).missing(channel).cardinality())
            .toArray();
    int most = Arrays.stream(known).max().orElse(0);
    List<Channel> empty = new ArrayList<>();
    for (int c = 0; c < known.length; c++) {
      if (known[c] == 0 || 2L * known[c] < most) {
        empty.add(channels.get(c));
      }
    }
    drop(side, empty, "empty-channel", "mostly empty");
  }

  private void dropConstant(int side, Rows among) {
    List<Channel> constant =
        channels.stream().filter(channel -> samples.get(side).isConstant(channel, among)).toList();
    drop(side, constant, "constant-channel", "constant");
  }

  private void drop(int side, List<Channel> dropped, String code, String state) {
    String where = selections.get(side).where();
    if (dropped.size() == channels.size()) {
      throw Phrases.invalid(where, "every channel is %s, so there is nothing to fit.", state);
    }
    if (!dropped.isEmpty()) {
      List<String> names = dropped.stream().map(Channel::name).toList();
      Set<String> gone = Set.copyOf(names);
      channels.removeIf(channel -> gone.contains(channel.name()));
      boolean one = names.size() == 1;
      remarks.warn(
          code,
          where,
          List.of(Remedy.EXCLUDE_DROPPED.with(names)),
          "%s %s %s %s, and %s dropped.",
          one ? "channel" : "channels",
          Phrases.list(names, 12),
          one ? "is" : "are",
          state,
          one ? "was" : "were");
    }
  }

  /** The rows in which no channel is missing. */
  private Rows complete(int side) {
    BitSet holes = new BitSet();
    List<String> holed = new ArrayList<>();
    for (Channel channel : channels) {
      BitSet missing = samples.get(side).missing(channel);
      holes.or(missing);
      if (!missing.isEmpty()) {
        holed.add(channel.name());
      }
    }
    if (!holes.isEmpty()) {
      remarks.warn(
          "missing-values",
          selections.get(side).where(),
          holed.size() < channels.size() ? List.of(Remedy.EXCLUDE_FOR_ROWS.with(holed)) : List.of(),
          "values of %s are missing in %s. That leaves %d of %d rows, and each hole starts a"
              + " segment; nothing is filled in.",
          Phrases.list(holed, 6),
          Phrases.rows(holes),
          rows.get(side).size() - holes.cardinality(),
          rows.get(side).size());
    }
    return rows.get(side).without(holes);
  }

  private void requirePositive() {
    List<String> names = new ArrayList<>();
    String example = "";
    for (Channel channel : channels) {
      for (int s = 0; s < rows.size() && channel.change() == Choice.Change.LOGDIFF; s++) {
        double[] values = samples.get(s).values(channel, rows.get(s));
        int first =
            IntStream.range(0, values.length).filter(i -> values[i] <= 0).findFirst().orElse(-1);
        if (first >= 0) {
          if (names.isEmpty()) {
            example =
                Phrases.format(
                    "%s: %s is %s in row %d, so it has no logarithm.",
                    selections.get(s).where(),
                    channel.name(),
                    Phrases.number(values[first]),
                    rows.get(s).indices()[first] + 1);
          }
          names.add(channel.name());
          break;
        }
      }
    }
    if (names.isEmpty()) {
      return;
    }
    if (names.size() > 1) {
      example += " The same holds for " + Phrases.list(names.subList(1, names.size()), 200) + ".";
    }
    // Channels that have logarithms keep them.
    Advice plain =
        Remedy.PLAIN_DIFFERENCES.with(
            names.size() < channels.size()
                ? names.stream().map(name -> name + "=diff").toList()
                : List.of("diff"));
    throw names.size() < channels.size()
        ? InvalidInputException.of(example, plain, Remedy.EXCLUDE.with(names))
        : InvalidInputException.of(example, plain);
  }

  /** For each channel, what turns its values on this side into the unit of the first side. */
  private double[] toFirstUnits(int side) {
    String file = selections.get(side).recording().table().file();
    double[] factors = new double[channels.size()];
    List<String> unconverted = new ArrayList<>();
    for (int c = 0; c < factors.length; c++) {
      String unit = channels.get(c).columns().get(side).unit();
      String target = channels.get(c).columns().get(0).unit();
      factors[c] = unit.equals(target) ? 1 : Agreement.factor(unit, target);
      if (Double.isNaN(factors[c])) {
        factors[c] = 1;
        unconverted.add(
            Phrases.format(
                "%s (%s, not %s)",
                channels.get(c).name(), Phrases.quote(unit), Phrases.quote(target)));
      } else if (factors[c] != 1) {
        remarks.note(
            file, "values in %s were converted to %s, as in the first file.", unit, target);
      }
    }
    if (!unconverted.isEmpty()) {
      remarks.warn(
          "units-differ",
          file,
          "the unit is not that of the first file for %s, which will look like a change. Convert"
              + " one of the files.",
          Phrases.list(unconverted, 12));
    }
    return factors;
  }
}
