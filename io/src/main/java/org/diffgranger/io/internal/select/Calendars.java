package org.diffgranger.io.internal.select;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.TimePeriod;
import org.jspecify.annotations.Nullable;

/** Turns dates that are stored as numbers into seconds since 1970. */
final class Calendars {
  /** Day 0 of a spreadsheet is 30 December 1899. */
  private static final int SPREADSHEET_DAY_OF_1970 = 25_569;

  private Calendars() {}

  /**
   * Whether every value reads as a date like 20240131 or a month like 202401, whatever the name.
   */
  static boolean areDateCodes(double[] values, int rows) {
    double first = values[0];
    boolean plausible =
        (first > 1700_00 && first < 2200_00) || (first > 1700_00_00 && first < 2200_00_00);
    return plausible
        && rows > 12
        && Arrays.stream(values, 0, rows).noneMatch(value -> value % 1 > 0 || value % 100 == 0)
        && fromNumbers(values, rows, true) != null;
  }

  /** Whether every value is a whole year of the last two centuries or so. */
  static boolean areYears(double[] values, int rows) {
    return rows > 4
        && Arrays.stream(values, 0, rows)
            .allMatch(value -> value >= 1800 && value <= 2100 && value % 1 == 0);
  }

  /**
   * Whether the values could be the Unix times of one recording, in seconds or a finer unit. An
   * amount of that size, such as a national product, changes by far more.
   */
  static boolean areUnixTimes(double[] values, int rows) {
    var range = Arrays.stream(values, 0, rows).filter(Double::isFinite).summaryStatistics();
    return range.getMax() - range.getMin() < 1e-3 * range.getMin()
        && fromNumbers(values, rows, false) != null;
  }

  /** Reads Unix times, and under a name like "date" also 20240131, 202401, 2024 and serial days. */
  static double @Nullable [] fromNumbers(double[] values, int rows, boolean namedDate) {
    var range = Arrays.stream(values, 0, rows).filter(Double::isFinite).summaryStatistics();
    double least = range.getMin();
    double most = range.getMax();
    double[] seconds = Arrays.copyOf(values, rows);
    try {
      if (namedDate && least >= 1e7 && most < 3e7) {
        Arrays.setAll(
            seconds,
            r ->
                day(
                    Math.floor(values[r] / 1e4),
                    Math.floor(values[r] / 100) % 100,
                    values[r] % 100));
      } else if (namedDate && least >= 1e5 && most < 3e5) {
        Arrays.setAll(seconds, r -> day(Math.floor(values[r] / 100), values[r] % 100, 1));
      } else if (namedDate && least >= 1000 && most < 3000) {
        Arrays.setAll(seconds, r -> fractionalYear(values[r]));
      } else if (namedDate && least >= 3000 && most < 1e5) {
        Arrays.setAll(seconds, r -> (values[r] - SPREADSHEET_DAY_OF_1970) * TimePeriod.DAY);
      } else {
        for (double perSecond = 1; perSecond <= 1e9; perSecond *= 1000) {
          if (least >= 1e8 * perSecond && most < 5e9 * perSecond) {
            double divisor = perSecond;
            Arrays.setAll(seconds, r -> values[r] / divisor);
            return seconds;
          }
        }
        return null;
      }
      return seconds;
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Joins a year to whichever of quarter, month, week, day, hour, minute and second there are. */
  static double @Nullable [] fromParts(Map<String, Column> parts, int rows) {
    double[] seconds = new double[rows];
    try {
      for (int row = 0; row < rows; row++) {
        double year = part(parts, "year", row, Double.NaN);
        if (year < 1 || year > 9999) {
          return null;
        }
        double month = part(parts, "month", row, 3 * part(parts, "quarter", row, 1) - 2);
        double days =
            part(
                    parts,
                    "day",
                    row,
                    parts.containsKey("month") ? 1 : 7 * part(parts, "week", row, 1) - 6)
                - 1;
        seconds[row] =
            (year == Math.floor(year) ? day(year, month, 1) : fractionalYear(year))
                + TimePeriod.DAY * days
                + 3600 * part(parts, "hour", row, 0)
                + 60 * part(parts, "minute", row, 0)
                + part(parts, "second", row, 0);
      }
      return seconds;
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static double part(Map<String, Column> parts, String name, int row, double absent) {
    Column column = parts.get(name);
    if (column == null) {
      return absent;
    }
    double value = column.values()[row];
    return column.kind() == Column.Kind.LABEL && !Double.isNaN(value)
        ? TimePeriod.month(column.text(value).replaceFirst("^[Qq]", ""))
        : value;
  }

  private static double day(double year, double month, double day) {
    return Double.isNaN(year + month + day)
        ? Double.NaN
        : TimePeriod.seconds(LocalDate.of((int) year, (int) month, (int) day));
  }

  /** 1984.25 is 1 April 1984. */
  private static double fractionalYear(double value) {
    double months = 12 * (value - Math.floor(value));
    double start = day(Math.floor(value), 1, 1);
    return Math.abs(months - Math.rint(months)) < 0.07 && months < 11.5
        ? day(Math.floor(value), Math.rint(months) + 1, 1)
        : start + months / 12 * (day(Math.floor(value) + 1, 1, 1) - start);
  }
}
