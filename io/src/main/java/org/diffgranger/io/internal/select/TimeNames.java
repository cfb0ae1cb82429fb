package org.diffgranger.io.internal.select;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Names;

/** What the name of a column says about time. Each test takes a {@linkplain #plain plain} name. */
final class TimeNames {
  private static final String JOINT = "[ _.]?";
  private static final Pattern TIME =
      Pattern.compile(
          ("(?:(?:unix|elapsed|sample)" + JOINT + ")?")
              + ("(times?|time" + JOINT + "stamps?|date" + JOINT + "time|dates?|datum|zeit|temps")
              + "|fecha|tiempo|period|t|elapsed|onset|latency|secs?|seconds|ms|msec|milliseconds)?"
              + "[ _.]*[\\[(]?(?:in )?"
              + "((?<![a-z])(?:s|secs?|seconds?|ms|msec|us|\u03bcs|ns|min|h)|(?<=time)(?:ms|sec))?"
              + "[\\])]?");
  private static final Pattern CLOCK_WORD =
      Pattern.compile(
          ".*(?:time|stamp|clock|millis|micros|nanos|(?<![a-z])(?:ticks?|ts|utc|unix)(?![a-z])).*");
  private static final Pattern LAST_WORD = Pattern.compile("(\\p{L}+)\\P{L}*$");
  private static final Pattern SURE = Pattern.compile("time.*|date.*|datum|zeit|fecha");
  private static final Pattern DATE = Pattern.compile(".*date.*|datum|fecha|period|year|month|day");
  private static final Pattern PART =
      Pattern.compile("year|quarter|month|week|day|hour|minute|second");
  private static final Map<String, String> PART_ALIASES =
      Map.of("yr", "year", "jahr", "year", "qtr", "quarter", "mon", "month", "monat", "month");
  private static final Pattern COUNT =
      Pattern.compile(
          "|unnamed: ?\\d+|\\.\\.\\.1|#"
              + ("|(?:row" + JOINT + "names?|row|index|idx|obs|sample|frame|scan|step|tick|packet")
              + ("|sequence|seq|(?:.*[ _.])?counter|time" + JOINT + "point)s?")
              + ("(?:" + JOINT + "(?:index|id|no|nr|num|number))?"));

  private TimeNames() {}

  static String plain(String name) {
    return PART_ALIASES.getOrDefault(Names.key(name), Names.key(name));
  }

  static boolean isTime(String name) {
    return !name.isEmpty() && (TIME.matcher(name).matches() || name.endsWith("date"));
  }

  /** Whether it could be nothing but a time, whatever its values. */
  static boolean isSurelyTime(String name) {
    return SURE.matcher(name).matches();
  }

  /** Whether it has a word for a clock somewhere, as "lsl_timestamp" and "reaction time" do. */
  static boolean mentionsClock(String name) {
    return CLOCK_WORD.matcher(name).matches();
  }

  static boolean isDate(String name) {
    return DATE.matcher(name).matches();
  }

  static boolean isCalendarPart(String name) {
    return PART.matcher(name).matches();
  }

  static boolean isCount(String name) {
    return COUNT.matcher(name).matches();
  }

  /** The length of the unit that the file states, or else the name does; NaN if neither does. */
  static double secondsPerUnit(String name, String statedUnit) {
    Matcher time = TIME.matcher(name);
    Matcher last = LAST_WORD.matcher(name);
    String unit = Names.key(statedUnit).replaceAll("[\\[\\]()]", "");
    if (unit.isEmpty() && time.matches()) {
      unit = time.group(2) != null ? time.group(2) : String.valueOf(time.group(1));
    } else if (unit.isEmpty() && mentionsClock(name) && last.find()) {
      unit = last.group(1);
    }
    return switch (unit) {
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "ms", "msec", "millis", "milliseconds" -> 1e-3;
      case "us", "\u03bcs", "micros", "microseconds" -> 1e-6;
      case "ns", "nanos", "nanoseconds" -> 1e-9;
      case "min" -> 60;
      case "h" -> 3600;
      default -> Double.NaN;
    };
  }
}
