package org.diffgranger.io.internal.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.select.TimeAxis.Scale;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.TimePeriod;
import org.jspecify.annotations.Nullable;

/** Turns ranges of rows, seconds or dates into rows. */
public final class Ranges {
  private static final Pattern ROW = Pattern.compile("r?\\d{1,10}");
  private static final Pattern SECONDS = Pattern.compile("-?(\\d+(\\.\\d*)?|\\.\\d+)s?");
  private static final Pattern DASHED = Pattern.compile("(r?[\\d.]+s?)-(r?[\\d.]+s?)");

  private final Recording recording;
  private final String file;
  private final int rowCount;
  private final BitSet rows = new BitSet();
  private final List<String> labels = new ArrayList<>();
  private final List<String> described = new ArrayList<>();

  private Ranges(Recording recording) {
    this.recording = recording;
    this.file = recording.table().file();
    this.rowCount = recording.table().rows();
  }

  /** The rows in one or more ranges, which commas separate. */
  public static Selection select(Recording recording, String text) {
    if (text.strip().equals(":")) {
      return Selection.all(recording);
    }
    Ranges ranges = new Ranges(recording);
    for (String range : text.split(",", -1)) {
      ranges.add(range.strip(), false);
    }
    return new Selection(
        recording, Phrases.list(ranges.labels, 3), Phrases.list(ranges.described, 6), ranges.rows);
  }

  /** The rows to leave out. One list serves two files, so it may reach past this one's end. */
  static BitSet skipped(Recording recording, String text) {
    Ranges ranges = new Ranges(recording);
    for (String range : text.split(",", -1)) {
      ranges.add(range.strip(), true);
    }
    return ranges.rows;
  }

  private void add(String range, boolean lenient) {
    List<String> ends = ends(range.toLowerCase(Locale.ROOT), range);
    List<String> given = ends.stream().filter(end -> !end.isEmpty()).toList();
    BitSet found;
    if (given.stream().allMatch(end -> ROW.matcher(end).matches()) && !areYears(given, range)) {
      found = byRows(ends, range, lenient);
      String words =
          found.cardinality() == 1
              ? "row " + found.length()
              : "rows " + (found.nextSetBit(0) + 1) + " to " + found.length();
      labels.add(words);
      described.add(words);
    } else {
      boolean seconds =
          given.stream().allMatch(end -> SECONDS.matcher(end).matches())
              && given.stream().anyMatch(end -> end.endsWith("s"));
      found = seconds ? bySeconds(ends, range) : byDates(ends, range);
      labels.add(inWords(ends, seconds));
      described.add(inWords(ends, seconds) + " (" + Phrases.rows(found) + ")");
    }
    if (found.isEmpty() && !lenient) {
      throw Phrases.invalid(
          file, "no row lies in the range %s. %s", Phrases.quote(range), extent());
    }
    rows.or(found);
  }

  private static String inWords(List<String> ends, boolean seconds) {
    List<String> shown =
        ends.stream()
            .map(end -> seconds ? end.replace("s", "") + " s" : end.toUpperCase(Locale.ROOT))
            .toList();
    if (ends.get(0).isEmpty()) {
      return "the rows up to " + shown.get(1);
    }
    if (ends.get(1).isEmpty()) {
      return "the rows from " + shown.get(0);
    }
    return ends.get(0).equals(ends.get(1)) ? shown.get(0) : shown.get(0) + " to " + shown.get(1);
  }

  /** The two ends, either of which may be empty. A single value is both. */
  private List<String> ends(String text, String range) {
    int dots = text.indexOf("..");
    if (dots >= 0) {
      return List.of(text.substring(0, dots).strip(), text.substring(dots + 2).strip());
    }
    for (int colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
      List<String> ends =
          List.of(text.substring(0, colon).strip(), text.substring(colon + 1).strip());
      if (ends.stream().allMatch(end -> end.isEmpty() || isEnd(end))) {
        return ends;
      }
    }
    if (isEnd(text)) {
      return List.of(text, text);
    }
    Matcher dashed = DASHED.matcher(text);
    if (dashed.matches()) {
      return List.of(dashed.group(1), dashed.group(2));
    }
    throw notARange(range);
  }

  private static boolean isEnd(String text) {
    return ROW.matcher(text).matches() || SECONDS.matcher(text).matches() || period(text) != null;
  }

  /** Four digits are years in a dated file, unless they can only be rows. */
  private boolean areYears(List<String> ends, String range) {
    TimeAxis axis = recording.axis();
    if (axis == null
        || axis.scale() != Scale.DATE
        || ends.isEmpty()
        || !ends.stream().allMatch(end -> end.matches("\\d{4}"))) {
      return false;
    }
    if (ends.stream().anyMatch(end -> Integer.parseInt(end) > rowCount)) {
      return true;
    }
    int firstYear = TimePeriod.dateOf(earliest(axis)).getYear();
    int lastYear = TimePeriod.dateOf(latest(axis)).getYear();
    if (ends.stream()
        .map(Integer::valueOf)
        .anyMatch(year -> year >= firstYear && year <= lastYear)) {
      throw Phrases.invalid(
          file,
          "the range %s may be rows or years. Write rows like r%s and dates like %s-01.",
          Phrases.quote(range),
          ends.get(0),
          ends.get(0));
    }
    return false;
  }

  private BitSet byRows(List<String> ends, String range, boolean lenient) {
    long from = ends.get(0).isEmpty() ? 1 : Long.parseLong(ends.get(0).replace("r", ""));
    long to =
        ends.get(1).isEmpty()
            ? Math.max(from, rowCount)
            : Long.parseLong(ends.get(1).replace("r", ""));
    if (from < 1 || from > to || (to > rowCount && !lenient)) {
      boolean fitsAcross = from >= 1 && from <= to && to <= recording.table().columns().size();
      throw Phrases.invalid(
          file,
          fitsAcross && recording.mayBeTransposed()
              ? List.of(Remedy.TRANSPOSE.advice())
              : List.of(),
          "the range %s must run upward within rows 1 to %d.",
          Phrases.quote(range),
          rowCount);
    }
    BitSet found = new BitSet();
    found.set((int) Math.min(from - 1, rowCount), (int) Math.min(to, rowCount));
    return found;
  }

  private BitSet bySeconds(List<String> ends, String range) {
    TimeAxis axis = recording.axis();
    if (axis == null || axis.scale() == Scale.COUNT) {
      throw Phrases.invalid(
          file,
          List.of(Remedy.GIVE_RATE.advice()),
          "the range %s is in seconds, but the file gives no times. Give rows, like 1:500.",
          Phrases.quote(range));
    }
    double origin = axis.origin(rowCount);
    return between(
        axis,
        ends.get(0).isEmpty()
            ? Double.NEGATIVE_INFINITY
            : origin + Double.parseDouble(ends.get(0).replace("s", "")),
        ends.get(1).isEmpty()
            ? Double.POSITIVE_INFINITY
            : origin + Double.parseDouble(ends.get(1).replace("s", "")));
  }

  private BitSet byDates(List<String> ends, String range) {
    double[] bounds = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    TimeAxis axis = recording.axis();
    for (int i = 0; i < 2; i++) {
      if (!ends.get(i).isEmpty()) {
        TimePeriod period = period(ends.get(i));
        if (period == null) {
          throw notARange(range);
        }
        if (axis == null || axis.scale() != (period.dated() ? Scale.DATE : Scale.CLOCK)) {
          throw Phrases.invalid(
              file,
              "the range %s is in %s, but the file gives none that are certain. Give rows, like"
                  + " 1:500.",
              Phrases.quote(range),
              period.dated() ? "dates" : "clock times");
        }
        bounds[i] = i == 0 ? period.start() : period.end();
      }
    }
    return axis == null ? new BitSet() : between(axis, bounds[0], bounds[1]);
  }

  /** Rows from one time up to another, with room for the rounding of a time that equals an end. */
  private BitSet between(TimeAxis axis, double from, double to) {
    double slack =
        Double.isNaN(recording.order().step())
            ? 0
            : Math.min(1e-6, 1e-3 * recording.order().step());
    BitSet found = new BitSet();
    for (int row = 0; row < rowCount; row++) {
      if (axis.times()[row] >= from - slack && axis.times()[row] < to - slack) {
        found.set(row);
      }
    }
    return found;
  }

  /** A date, but not one like 01/02/2024 that could be either of two. */
  private static @Nullable TimePeriod period(String text) {
    if (text.matches("\\d{4}")) {
      return TimePeriod.months(Integer.parseInt(text), 1, 12);
    }
    TimePeriod dayFirst = TimePeriod.parse(text, true);
    TimePeriod monthFirst = TimePeriod.parse(text, false);
    return dayFirst == null
        ? monthFirst
        : monthFirst == null || monthFirst.equals(dayFirst) ? dayFirst : null;
  }

  private String extent() {
    TimeAxis axis = recording.axis();
    if (axis == null) {
      return "";
    }
    return axis.scale() == Scale.DATE
        ? Phrases.format(
            "The file runs from %s to %s.",
            TimePeriod.dateOf(earliest(axis)), TimePeriod.dateOf(latest(axis)))
        : Phrases.format(
            "The file runs from %ss to %ss.",
            Phrases.rounded(earliest(axis) - axis.origin(rowCount)),
            Phrases.rounded(latest(axis) - axis.origin(rowCount)));
  }

  private double earliest(TimeAxis axis) {
    return Arrays.stream(axis.times(), 0, rowCount).filter(Double::isFinite).min().orElse(0);
  }

  private double latest(TimeAxis axis) {
    return Arrays.stream(axis.times(), 0, rowCount).filter(Double::isFinite).max().orElse(0);
  }

  private InvalidInputException notARange(String range) {
    return Phrases.invalid(
        file,
        "%s is not a range. Write rows like 1:500, seconds like 0s:30s, or dates like 1959:1983 or"
            + " 2024-01-31:2024-06-30.",
        Phrases.quote(range));
  }
}
