package org.diffgranger.io.internal.select;

import java.util.List;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.select.TimeAxis.Scale;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.TimePeriod;

/** What two recordings must share to be compared: a sampling rate, and each channel's unit. */
final class Agreement {
  private static final List<String> VOLTS = List.of("V", "mV", "uV", "nV");

  private Agreement() {}

  /** A lag is a number of rows, so it must be the same length of time on both sides. */
  static void requireOneRate(Recording first, Recording second) {
    TimeAxis a = first.axis();
    TimeAxis b = second.axis();
    if (a == null || b == null || a.scale() == Scale.COUNT || b.scale() == Scale.COUNT) {
      return;
    }
    double step = first.order().step();
    double ratio = Math.abs(Math.log(step / second.order().step()));
    boolean measured = first.table().sampling() != null && second.table().sampling() != null;
    double tolerance = measured ? 1e-3 : step >= TimePeriod.DAY ? 0.1 : 0.015;
    // A time without a unit may be in milliseconds.
    boolean unitsMayDiffer =
        (a.scale() == Scale.UNSTATED || b.scale() == Scale.UNSTATED)
            && !Names.key(a.source()).equals(Names.key(b.source()));
    if (ratio > tolerance && !(unitsMayDiffer && Math.abs(ratio - Math.log(1000)) <= tolerance)) {
      throw new InvalidInputException(
          Phrases.format(
              "The sampling rates differ: %s has %s, and %s has %s. A lag would mean different"
                  + " things in the two. Resample one of them%s.",
              first.table().file(),
              rate(first, a),
              second.table().file(),
              rate(second, b),
              measured ? "" : ", or give --time none if the rates are in fact the same"));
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
  static double factor(String from, String to) {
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
