package org.diffgranger.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.Advice;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.TimePeriod;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates both day first and month first, until the dates rule one out. */
final class DateCells {
  /** Months and quarters vary by a tenth. */
  private static final double EVEN_STEPS = 1.2;

  private final Reading dayFirst = new Reading(true);
  private final Reading monthFirst = new Reading(false);
  private final boolean dated;
  private final String example;

  private static final class Reading {
    private final boolean dayFirst;
    private final PlainNumber secondsOf = new PlainNumber('.');
    private double[] seconds = new double[0];
    private boolean possible = true;
    private int year = 2000;

    /** The last cell that was parsed, up to its seconds, and when that minute started. */
    private String minute = "";

    private @Nullable TimePeriod minuteStart;

    Reading(boolean dayFirst) {
      this.dayFirst = dayFirst;
    }

    void set(int row, @Nullable TimePeriod period) {
      possible &= period != null;
      if (possible && period != null) {
        grow(row + 1);
        seconds[row] = period.start();
        year = period.dated() ? TimePeriod.dateOf(period.start()).getYear() : year;
      }
    }

    @Nullable TimePeriod parse(String cell) {
      if (!possible) {
        return null;
      }
      // In a fast recording most cells differ from the last in their seconds alone.
      int colon = cell.lastIndexOf(':');
      byte[] tail = cell.substring(colon + 1).getBytes(ISO_8859_1);
      if (colon < 5
          || cell.indexOf(':') != colon - 3
          || tail.length < 2
          || tail[0] < '0'
          || tail[0] > '5'
          || secondsOf.scan(tail, 0, tail.length) != tail.length
          || secondsOf.value() >= 60) {
        return TimePeriod.parse(cell, dayFirst, year);
      }
      if (minute.length() != colon || !cell.startsWith(minute)) {
        minute = cell.substring(0, colon);
        minuteStart = TimePeriod.parse(minute + ":00", dayFirst, year);
      }
      return minuteStart == null
          ? null
          : new TimePeriod(
              minuteStart.start() + secondsOf.value(),
              minuteStart.end() + secondsOf.value(),
              minuteStart.dated());
    }

    void grow(int rows) {
      int old = seconds.length;
      if (old < rows) {
        seconds = Arrays.copyOf(seconds, Math.max(rows, old + old / 2));
        Arrays.fill(seconds, old, seconds.length, Double.NaN);
      }
    }

    double[] steps() {
      double[] known = Arrays.stream(seconds).filter(value -> !Double.isNaN(value)).toArray();
      double[] steps = new double[Math.max(0, known.length - 1)];
      Arrays.setAll(steps, i -> known[i + 1] - known[i]);
      return steps;
    }

    /** How many steps differ from the usual one. */
    long unevenSteps() {
      double[] steps = steps();
      Arrays.sort(steps);
      double usual = steps[steps.length / 2];
      return Arrays.stream(steps)
          .filter(step -> step / usual > EVEN_STEPS || step / usual < 1 / EVEN_STEPS)
          .count();
    }
  }

  private DateCells(String example, boolean dated, @Nullable Boolean stated) {
    this.example = example;
    this.dated = dated;
    boolean twoWays = TimePeriod.hasYearLast(example);
    dayFirst.possible = !twoWays || !Boolean.FALSE.equals(stated);
    monthFirst.possible = twoWays && !Boolean.TRUE.equals(stated);
  }

  /** Starts a column at its first cell; null if that is no date or time. */
  static @Nullable DateCells startingWith(String cell, @Nullable Boolean dayFirst) {
    TimePeriod period = TimePeriod.parse(cell, true);
    period = period != null ? period : TimePeriod.parse(cell, false);
    return period == null ? null : new DateCells(cell, period.dated(), dayFirst);
  }

  /** Returns false if the cell is not a date like those before it. */
  boolean add(int row, String cell) {
    TimePeriod one = dayFirst.parse(cell);
    TimePeriod other = monthFirst.parse(cell);
    TimePeriod either = one != null ? one : other;
    if (either == null || either.dated() != dated) {
      return false;
    }
    dayFirst.set(row, one);
    monthFirst.set(row, other);
    return true;
  }

  /** Settles what is still open by which reading gives the more even steps. */
  Column toColumn(String name, int rows, @Nullable String fault, List<Advice> remedies) {
    Reading reading = dayFirst.possible ? dayFirst : monthFirst;
    Column.Kind kind = dated ? Column.Kind.DATE : Column.Kind.CLOCK;
    String problem = fault;
    List<Advice> advice = remedies;
    if (dayFirst.possible && monthFirst.possible && !example.matches("\\d+\\.\\d+\\..*")) {
      if (Arrays.equals(dayFirst.steps(), monthFirst.steps())) {
        // All on one day: the times are known, though the day is not.
        kind = Column.Kind.CLOCK;
        double midnight =
            TimePeriod.seconds(
                TimePeriod.dateOf(
                    Arrays.stream(reading.seconds).filter(Double::isFinite).min().orElse(0)));
        double[] seconds = reading.seconds;
        Arrays.setAll(seconds, i -> seconds[i] - midnight);
      } else if (dayFirst.unevenSteps() != monthFirst.unevenSteps()) {
        reading = dayFirst.unevenSteps() < monthFirst.unevenSteps() ? dayFirst : monthFirst;
      } else if (problem == null) {
        problem =
            Phrases.format(
                "dates like %s may have the day or the month first", Phrases.quote(example));
        advice = List.of(Remedy.DAY_FIRST.advice(), Remedy.MONTH_FIRST.advice());
      }
    }
    reading.grow(rows);
    return new Column(name, kind, reading.seconds, List.of(), "", problem, advice);
  }
}
