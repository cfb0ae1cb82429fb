package org.diffgranger.io.internal.select;

import java.util.ArrayList;
import java.util.List;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.io.internal.resample.Resampler;
import org.diffgranger.io.internal.select.TimeAxis.Scale;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.TimePeriod;

/** What two recordings must share to be compared: a sampling rate, and each channel's unit. */
public final class Agreement {
  private static final List<String> VOLTS = List.of("V", "mV", "uV", "nV");

  private Agreement() {}

  /** A lag is a number of rows, so it must be the same length of time on both sides. */
  static void requireOneRate(Recording first, Recording second, int every) {
    Rate one = first.rate();
    Rate other = second.rate();
    if (one.isKnown() && other.isKnown() && !one.agrees(other)) {
      List<Advice> advice = new ArrayList<>();
      advice.add(
          Remedy.RESAMPLE.with(Phrases.rounded(Math.min(one.hertz(), other.hertz()) / every)));
      throw differ(
          first,
          one.toString(),
          second,
          other.toString(),
          advice,
          one.measured() || other.measured());
    }
    if (!one.isKnown() || !other.isKnown()) {
      requireOneStep(first, second);
    }
  }

  /** For calendar data, and for times without a unit. */
  private static void requireOneStep(Recording first, Recording second) {
    TimeAxis a = first.axis();
    TimeAxis b = second.axis();
    if (a == null || b == null || a.scale() == Scale.COUNT || b.scale() == Scale.COUNT) {
      return;
    }
    double one = 1 / first.order().step();
    double other = 1 / second.order().step();
    // A time without a unit may be in milliseconds.
    boolean unitsMayDiffer =
        (a.scale() == Scale.UNSTATED || b.scale() == Scale.UNSTATED)
            && !Names.key(a.source()).equals(Names.key(b.source()));
    boolean agree =
        Double.isNaN(one + other)
            || Series.isSameRate(one, other)
            || (unitsMayDiffer
                && Series.isSameRate(1000 * Math.min(one, other), Math.max(one, other)));
    if (!agree) {
      throw differ(first, rate(first, a), second, rate(second, b), new ArrayList<>(), true);
    }
  }

  private static InvalidInputException differ(
      Recording first,
      String rate,
      Recording second,
      String otherRate,
      List<Advice> advice,
      boolean byTimes) {
    if (byTimes) {
      advice.add(Remedy.IGNORE_TIMES.advice());
    }
    return InvalidInputException.of(
        Phrases.format(
            "The sampling rates differ: %s has %s, and %s has %s. A lag would mean different things"
                + " in the two.",
            first.table().file(), rate, second.table().file(), otherRate),
        advice.toArray(new Advice[0]));
  }

  /** Every recording needs a rate of its own, from which the wanted one can be reached. */
  static void requireResamplable(List<Recording> recordings, Choice choice) {
    double lowest = Double.POSITIVE_INFINITY;
    for (Recording recording : recordings) {
      if (!recording.rate().isKnown()) {
        throw Phrases.invalid(
            recording.table().file(),
            List.of(Remedy.GIVE_RATE.advice()),
            "it cannot be resampled, because it gives no sampling rate.");
      }
      lowest = Math.min(lowest, recording.rate().hertz() / choice.every());
    }
    Rate wanted = Rate.stated(choice.resampledRate());
    for (Recording recording : recordings) {
      Rate rate = recording.rate().every(choice.every());
      double ratio = rate.hertz() / wanted.hertz();
      if ((ratio < 1 && !rate.agrees(wanted)) || ratio > Resampler.LARGEST_RATIO) {
        throw Phrases.invalid(
            recording.table().file(),
            ratio < 1 && recordings.size() > 1
                ? List.of(Remedy.RESAMPLE.with(Phrases.rounded(lowest)))
                : List.of(),
            "%s cannot be resampled to %s. A rate can only be lowered, and by a factor of at most"
                + " %s.",
            rate,
            wanted,
            Phrases.number(Resampler.LARGEST_RATIO));
      }
    }
  }

  private static String rate(Recording recording, TimeAxis axis) {
    double step = recording.order().step();
    if (axis.scale() == Scale.UNSTATED) {
      return "steps of " + Phrases.rounded(step) + " in " + axis.source();
    }
    if (step >= TimePeriod.DAY) {
      return "a row every " + Phrases.count(Math.round(step / TimePeriod.DAY), "day");
    }
    return step > 1
        ? "a row every " + Phrases.rounded(step) + " s"
        : Phrases.rounded(1 / step) + " Hz";
  }

  /** What turns a value in one unit into the other: 1 if either is unstated, NaN if unknown. */
  public static double factor(String from, String to) {
    String source = plain(from);
    String target = plain(to);
    if (VOLTS.contains(source) && VOLTS.contains(target)) {
      return Math.pow(1000, VOLTS.indexOf(target) - VOLTS.indexOf(source));
    }
    return source.isEmpty() || target.isEmpty() || source.equalsIgnoreCase(target) ? 1 : Double.NaN;
  }

  private static String plain(String unit) {
    return unit.replaceAll("[\\[\\]()]|^-$", "")
        .replace('\u00b5', 'u')
        .replace('\u03bc', 'u')
        .strip();
  }
}
