package org.diffgranger.io.internal.table;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of time that a date or a clock time names: all of 1984Q1, or the minute of 10:30. It
 * is parsed here because a file does not say which of the many patterns it follows.
 *
 * @param start in seconds since 1970, or since midnight if there is no date
 * @param end the first second after it
 * @param dated whether there is a date
 */
public record TimePeriod(double start, double end, boolean dated) {
  public static final int DAY = 86_400;

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:^|(?<=\\d)t|,? +)(\\d{1,3}):(\\d\\d)(?::(\\d\\d)(?:[.,:](\\d{1,9}))?)? ?([ap]m)?"
              + " ?(?:z|utc|gmt|[a-z]{1,2}[sd]?t)?(?:([+-])(\\d\\d):?(\\d\\d)?)?$");
  private static final Pattern ELAPSED_DAYS = Pattern.compile("(\\d{1,5}) days?");
  private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d)");
  private static final Pattern YEAR_MONTH =
      Pattern.compile("(\\d{4})(?:[-/:]| ?m|[- ](?=[a-z]))(\\d\\d?|[a-z]{3,9})");
  private static final Pattern MONTH_YEAR =
      Pattern.compile("(\\d\\d?(?=[-/]\\d{4})|[a-z]{3,9})\\.?[-/ ](\\d{4}|\\d\\d)");
  private static final Pattern YEAR_QUARTER = Pattern.compile("(\\d{4})[-:/ ]?q([1-4])");
  private static final Pattern QUARTER_YEAR = Pattern.compile("q([1-4])[-/ ]?(\\d{4})");
  private static final Pattern DAY_NAME_YEAR =
      Pattern.compile("(\\d\\d?)\\.?[-/ ]?([a-z]{3,9})\\.?[-/ ]?(\\d{4}|\\d\\d)");
  private static final Pattern NAME_DAY_YEAR =
      Pattern.compile("([a-z]{3,9})\\.? (\\d\\d?),? (\\d{4})");
  private static final Pattern YEAR_WEEK = Pattern.compile("(\\d{4})-?w(\\d\\d)");
  private static final Pattern DAY_TO_DAY =
      Pattern.compile("(\\d{4})-(\\d\\d)-(\\d\\d)/\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern MARKED_YEAR =
      Pattern.compile("(?:x|y|yr|fy|\\d{4} ?\\[yr)((?:19|20)\\d\\d)\\]?");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? ");

  /** Parses a date, a time or both, taking a two-digit year to be the one nearest to 2000. */
  public static @Nullable TimePeriod parse(String text, boolean dayFirst) {
    return parse(text, dayFirst, 2000);
  }

  /** Parses a date, a time or both; null if it is neither. */
  public static @Nullable TimePeriod parse(String text, boolean dayFirst, int nearYear) {
    if (text.length() < 4 || text.length() > 48) {
      return null;
    }
    String lower = WEEKDAY.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst("");
    Matcher clock = CLOCK.matcher(lower);
    try {
      if (lower.indexOf(':') < 0 || !clock.find()) {
        return date(lower, dayFirst, nearYear);
      }
      double seconds = seconds(clock);
      double length = clock.group(3) == null ? 60 : clock.group(4) == null ? 1 : 1e-5;
      String before = lower.substring(0, clock.start());
      Matcher elapsed = ELAPSED_DAYS.matcher(before);
      if (before.isEmpty() || elapsed.matches()) {
        seconds += before.isEmpty() ? 0 : (double) DAY * number(elapsed, 1);
        return new TimePeriod(seconds, seconds + length, false);
      }
      TimePeriod day = date(before, dayFirst, nearYear);
      return day == null
          ? null
          : new TimePeriod(day.start + seconds, day.start + seconds + length, true);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Whether the text could have its day or its month first, like 01/02/2024. */
  public static boolean hasYearLast(String text) {
    return YEAR_LAST.matcher(text).lookingAt();
  }

  /** A number of whole months. */
  public static TimePeriod months(int year, int month, int count) {
    LocalDate first = LocalDate.of(year, month, 1);
    return new TimePeriod(seconds(first), seconds(first.plusMonths(count)), true);
  }

  public static double seconds(LocalDate date) {
    return (double) date.toEpochDay() * DAY;
  }

  public static LocalDate dateOf(double seconds) {
    return LocalDate.ofEpochDay((long) Math.floor(seconds / DAY));
  }

  /** The month that a number or an English name stands for; 0 if there is none. */
  public static int month(String text) {
    if (!text.isEmpty() && text.length() <= 2 && text.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return Integer.parseInt(text);
    }
    for (Month month : Month.values()) {
      if (text.length() >= 3 && month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static @Nullable TimePeriod date(String text, boolean dayFirst, int nearYear) {
    Matcher m = YEAR_FIRST.matcher(text);
    if (m.matches()) {
      return day(number(m, 1), number(m, 3), number(m, 4));
    }
    if (m.usePattern(YEAR_LAST).matches()) {
      return day(year(m, 4, nearYear), number(m, dayFirst ? 3 : 1), number(m, dayFirst ? 1 : 3));
    }
    if (m.usePattern(YEAR_QUARTER).matches()) {
      return months(number(m, 1), 3 * number(m, 2) - 2, 3);
    }
    if (m.usePattern(QUARTER_YEAR).matches()) {
      return months(number(m, 2), 3 * number(m, 1) - 2, 3);
    }
    if (m.usePattern(MARKED_YEAR).matches()) {
      return months(number(m, 1), 1, 12);
    }
    if (m.usePattern(DAY_TO_DAY).matches()) {
      return day(number(m, 1), number(m, 2), number(m, 3));
    }
    if (m.usePattern(YEAR_WEEK).matches()) {
      // ISO week 1 is the one with 4 January in it.
      double monday =
          seconds(
              LocalDate.of(number(m, 1), 1, 4).with(DayOfWeek.MONDAY).plusWeeks(number(m, 2) - 1L));
      return new TimePeriod(monday, monday + 7 * DAY, true);
    }
    if (m.usePattern(YEAR_MONTH).matches()) {
      return months(number(m, 1), month(m.group(2)), 1);
    }
    if (m.usePattern(MONTH_YEAR).matches()) {
      return months(year(m, 2, nearYear), month(m.group(1)), 1);
    }
    if (m.usePattern(DAY_NAME_YEAR).matches()) {
      return day(year(m, 3, nearYear), month(m.group(2)), number(m, 1));
    }
    return m.usePattern(NAME_DAY_YEAR).matches()
        ? day(number(m, 3), month(m.group(1)), number(m, 2))
        : null;
  }

  private static TimePeriod day(int year, int month, int day) {
    double start = seconds(LocalDate.of(year, month, day));
    return new TimePeriod(start, start + DAY, true);
  }

  /** Seconds since midnight, in UTC if the time has an offset. */
  private static double seconds(Matcher clock) {
    int hour = number(clock, 1);
    if (number(clock, 2) > 59 || number(clock, 3) > 60) {
      throw new DateTimeException("No such time");
    }
    if (clock.group(5) != null) {
      hour = hour % 12 + (clock.group(5).equals("pm") ? 12 : 0);
    }
    double fraction = clock.group(4) == null ? 0 : Double.parseDouble("0." + clock.group(4));
    int offset =
        (3600 * number(clock, 7) + 60 * number(clock, 8)) * ("-".equals(clock.group(6)) ? -1 : 1);
    return 3600 * hour + 60 * number(clock, 2) + number(clock, 3) - offset + fraction;
  }

  private static int year(Matcher m, int group, int nearYear) {
    int year = number(m, group);
    return m.group(group).length() == 4
        ? year
        : year + 100 * Math.floorDiv(nearYear - year + 49, 100);
  }

  private static int number(Matcher m, int group) {
    return m.group(group) == null ? 0 : Integer.parseInt(m.group(group));
  }
}
