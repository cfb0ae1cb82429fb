package org.diffgranger.io.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.select.Agreement;
import org.diffgranger.io.internal.select.Excerpt;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;

/** The channels of one file, whose spelling and units all files of a cohort take. */
record Montage(String file, List<String> names, Names index, List<String> units) {
  private static final Set<String> DROPPED = Set.of("constant-channel", "empty-channel");
  private static final String BAD = "bad";
  private static final Advice COMMON =
      new Advice("To fit the channels that everyone has", "common-channels", "");

  static Montage of(Excerpt excerpt) {
    return new Montage(
        excerpt.file(), excerpt.names(), new Names(excerpt.names()), excerpt.units());
  }

  static boolean hasLostChannels(Excerpt excerpt, Remarks own) {
    return excerpt.leftOut().containsValue(BAD)
        || own.warnings().stream().anyMatch(it -> DROPPED.contains(it.code()));
  }

  Montage only(List<String> kept) {
    return new Montage(
        file,
        kept,
        new Names(kept),
        kept.stream().map(it -> units.get(names.indexOf(it))).toList());
  }

  /** An excerpt's series under these names and in these units. */
  Series fit(Excerpt excerpt, Remarks own) {
    List<String> spelt = spell(excerpt, own);
    if (!spelt.containsAll(names)) {
      explainLoss(excerpt, own);
    }
    double[] factors =
        IntStream.range(0, spelt.size())
            .mapToDouble(c -> toUnit(excerpt, c, index.indexOf(spelt.get(c)), own))
            .toArray();
    return converted(excerpt.series(), factors).named(spelt);
  }

  /** A file without names takes these by position, as in a comparison of two. */
  List<String> spell(Excerpt excerpt, Remarks own) {
    List<String> given = excerpt.names();
    if (given.equals(names)) {
      return given;
    }
    if (!excerpt.named() && given.size() == names.size()) {
      own.note(
          excerpt.file(),
          "its columns have no names, and were matched by position to those of %s.",
          file);
      return names;
    }
    List<String> respelt =
        given.stream()
            .map(it -> index.indexOf(it) < 0 ? it : names.get(index.indexOf(it)))
            .toList();
    return Set.copyOf(respelt).size() == given.size() ? respelt : given;
  }

  /** A channel that one file has lost is better explained by its cause than as a mismatch. */
  private void explainLoss(Excerpt excerpt, Remarks own) {
    for (Warning warning : own.warnings()) {
      if (DROPPED.contains(warning.code())) {
        List<Advice> advice = new ArrayList<>(warning.advice());
        advice.add(COMMON);
        throw InvalidInputException.of(
            warning.reworded(any -> "").message().stripTrailing() + " Other files have it.",
            advice.toArray(new Advice[0]));
      }
    }
    List<String> bad =
        excerpt.leftOut().keySet().stream()
            .filter(name -> BAD.equals(excerpt.leftOut().get(name)) && index.indexOf(name) >= 0)
            .toList();
    if (!bad.isEmpty()) {
      throw Phrases.invalid(
          excerpt.file(),
          List.of(COMMON, Remedy.KEEP_BAD.advice()),
          "it marks %s as bad, unlike other files.",
          Phrases.list(bad, 12));
    }
  }

  /** What turns a channel's values into the unit at a position here; 1 if nothing does. */
  private double toUnit(Excerpt excerpt, int channel, int position, Remarks own) {
    String unit = excerpt.units().get(channel);
    String target = position < 0 ? unit : units.get(position);
    double factor = unit.equals(target) ? 1 : Agreement.factor(unit, target);
    if (Double.isNaN(factor)) {
      own.warn(
          "units-differ",
          excerpt.file(),
          "%s is in %s here, but in %s in %s, which will look like a change. Convert one of them.",
          excerpt.names().get(channel),
          Phrases.quote(unit),
          Phrases.quote(target),
          file);
    } else if (factor != 1) {
      own.note(excerpt.file(), "values in %s were converted to %s.", unit, target);
    }
    return Double.isNaN(factor) ? 1 : factor;
  }

  private static Series converted(Series series, double[] factors) {
    if (Arrays.stream(factors).allMatch(factor -> factor == 1)) {
      return series;
    }
    double[][] channels = new double[factors.length][];
    Arrays.setAll(
        channels, c -> Arrays.stream(series.channel(c)).map(x -> factors[c] * x).toArray());
    Series copy = Series.ofChannels(channels, series.segmentLengths());
    Series trials = series.trialTimes().map(copy::timeLocked).orElse(copy);
    return series.samplingRate().stream()
        .mapToObj(trials::withSamplingRate)
        .findAny()
        .orElse(trials);
  }
}
