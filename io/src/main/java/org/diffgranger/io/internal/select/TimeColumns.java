package org.diffgranger.io.internal.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.diffgranger.Advice;
import org.diffgranger.io.internal.select.TimeAxis.Scale;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Column.Kind;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns that hold dates, times or row numbers, and makes one axis from the best. A name
 * alone is never enough: a temperature called "t" stays a channel.
 */
final class TimeColumns {
  private static final Pattern WITH_YEAR =
      Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d{3})|\\d[-/.:]\\d+[-/.:]\\d");

  private final Table table;
  private final Choice choice;
  private final Remarks remarks;
  private final BitSet found = new BitSet();
  private final Map<String, Column> parts = new HashMap<>();

  /** The first column of each kind. The order of the kinds is the order of preference. */
  private final Map<Clue, Integer> candidates = new EnumMap<>(Clue.class);

  /** A column of text that seems to hold times, or −1. */
  private int unreadable = -1;

  private enum Clue {
    DATES,
    CLOCK,
    NAMED_TIME,
    CALENDAR_PART,
    UNIX_TIME,
    NAMED_COUNT,
    EVEN_STEPS,
    /** No channel, but too doubtful to order the rows. */
    OTHER_COUNTER
  }

  /** Looks at every column but those in {@code taken}, which have another role. */
  TimeColumns(Table table, Choice choice, BitSet taken, Remarks remarks) {
    this.table = table;
    this.choice = choice;
    this.remarks = remarks;
    boolean named = table.named();
    boolean hasYear = table.names().stream().map(TimeNames::plain).anyMatch("year"::equals);
    for (int c = taken.nextClearBit(0); c < table.columns().size(); c = taken.nextClearBit(c + 1)) {
      Clue clue = clue(c, named, hasYear);
      if (clue != null) {
        found.set(c);
        candidates.putIfAbsent(clue, c);
      }
    }
    String stated = choice.timeColumn();
    if (stated != null && !stated.equals(Choice.NONE)) {
      found.set(table.column(stated, "the time"));
    }
    candidates.remove(Clue.OTHER_COUNTER);
  }

  /** The columns that are not channels. */
  BitSet columns() {
    return found;
  }

  private @Nullable Clue clue(int index, boolean named, boolean hasYear) {
    Column column = table.columns().get(index);
    if (column.kind() == Kind.DATE || column.kind() == Kind.CLOCK) {
      return column.kind() == Kind.DATE ? Clue.DATES : Clue.CLOCK;
    }
    String name = TimeNames.plain(column.name());
    boolean timeName = TimeNames.isTime(name);
    if (column.kind() == Kind.NUMBER
        && !(named && (timeName || TimeNames.isCalendarPart(name) || TimeNames.isCount(name)))
        && Steps.wander(column.values(), table.rows())) {
      return null;
    }
    Steps steps = new Steps(column.values(), table.rows());
    if (TimeNames.isCalendarPart(name)
        && (hasYear || column.kind() == Kind.NUMBER)
        && (steps.isOrdered() || (hasYear && isSmallWhole(column)))) {
      parts.put(name, column);
      return Clue.CALENDAR_PART;
    }
    if (column.kind() == Kind.LABEL) {
      boolean hasYears =
          2 * column.labels().size() > Math.min(table.rows(), 10_000)
              && column.labels().stream().allMatch(label -> WITH_YEAR.matcher(label).find());
      unreadable = timeName || hasYears ? index : unreadable;
      return null;
    }
    if (steps.moving() > 0.5
        && steps.isOrdered()
        && (Calendars.areDateCodes(column.values(), table.rows()) || holdsYears(index))) {
      return Clue.NAMED_TIME;
    }
    // A column that is called time but is out of order is refused later, not fitted.
    if (timeName
        && steps.moving() > 0
        && (steps.isOrdered() || (choice.timeColumn() == null && TimeNames.isSurelyTime(name)))) {
      return Clue.NAMED_TIME;
    }
    if (steps.onlyRises() && Calendars.areUnixTimes(column.values(), table.rows())) {
      return Clue.UNIX_TIME;
    }
    if (steps.onlyRises() && TimeNames.mentionsClock(name) && !TimeNames.isCount(name)) {
      return steps.isEven(12) || steps.risesInBursts() || name.contains("stamp")
          ? Clue.NAMED_TIME
          : Clue.OTHER_COUNTER;
    }
    boolean rowNames = index == 0 && named && name.matches("|unnamed: ?0|\\.\\.\\.1");
    if (named
        && TimeNames.isCount(name)
        && steps.moving() > 0.5
        && (steps.isOrdered() || (rowNames && isWhole(column)))) {
      return Clue.NAMED_COUNT;
    }
    if (steps.isEven(index == 0 ? 5 : 12)) {
      return Clue.EVEN_STEPS;
    }
    return steps.risesInBursts() || (steps.cycles() && isWhole(column)) ? Clue.OTHER_COUNTER : null;
  }

  /** Whether a column is the first, and steps evenly through years, whatever its name. */
  private boolean holdsYears(int index) {
    double[] values = table.columns().get(index).values();
    if (index > 0 || !Calendars.areYears(values, table.rows())) {
      return false;
    }
    Steps steps = new Steps(values, table.rows());
    return Math.abs(steps.usual()) == 1 || steps.isEven(4);
  }

  /** The rows before which a wrapping counter shows a loss, which a rough clock can miss. */
  BitSet losses() {
    BitSet losses = new BitSet();
    Integer counter = candidates.getOrDefault(Clue.NAMED_COUNT, candidates.get(Clue.EVEN_STEPS));
    if (counter != null && choice.timeColumn() == null) {
      double[] counts = Counters.unwrapped(table.columns().get(counter), table.rows());
      losses = counts == null ? losses : Counters.losses(counts);
    }
    return losses;
  }

  /** The axis, or null if the rows are to be taken as they come. */
  @Nullable TimeAxis axis() {
    String stated = choice.timeColumn();
    if (Choice.NONE.equals(stated)) {
      return null;
    }
    if (stated != null) {
      return single(table.column(stated, "the time"), true);
    }
    Integer dates = candidates.get(Clue.DATES);
    Integer clock = candidates.get(Clue.CLOCK);
    if (dates != null && clock != null) {
      TimeAxis days = single(dates, true);
      double[] times = single(clock, true).times();
      double[] joined = new double[table.rows()];
      Arrays.setAll(joined, r -> Math.floor(days.times()[r] / 86_400) * 86_400 + times[r]);
      return new TimeAxis(
          "columns " + table.handle(dates) + " and " + table.handle(clock), joined, Scale.DATE);
    }
    TimeAxis best = null;
    for (Map.Entry<Clue, Integer> candidate : candidates.entrySet()) {
      TimeAxis axis = fromClue(candidate.getKey(), candidate.getValue());
      // A date that repeats, as over the samples of one day, yields to a time that does not.
      if (axis != null
          && (best == null || (isCoarse(best) && !isCoarse(axis) && axis.scale() != Scale.COUNT))) {
        best = axis;
      }
      if (best != null && !isCoarse(best)) {
        break;
      }
    }
    if (best == null && unreadable >= 0) {
      remarks.warn(
          "unknown-dates",
          table.file(),
          List.of(Remedy.IGNORE_TIMES.advice()),
          "column %s holds %s, which is no known way to write a time, so gaps and the order of the"
              + " rows cannot be checked. Write dates like 2024-01-31.",
          table.handle(unreadable),
          Phrases.quote(table.columns().get(unreadable).labels().get(0)));
    }
    return best;
  }

  private boolean isCoarse(TimeAxis axis) {
    return new Steps(axis.times(), table.rows()).moving() < 0.5;
  }

  private @Nullable TimeAxis fromClue(Clue clue, int index) {
    if (clue == Clue.CALENDAR_PART && parts.containsKey("year")) {
      double[] seconds = Calendars.fromParts(parts, table.rows());
      if (seconds != null) {
        parts.values().forEach(this::requireSound);
        List<String> names =
            table.names().stream()
                .filter(name -> parts.containsKey(TimeNames.plain(name)))
                .toList();
        return new TimeAxis(
            (names.size() == 1 ? "column " : "columns ") + String.join(", ", names),
            seconds,
            Scale.DATE);
      }
    }
    if (clue != Clue.NAMED_COUNT && clue != Clue.EVEN_STEPS) {
      return single(index, clue != Clue.CALENDAR_PART);
    }
    Steps steps = new Steps(table.columns().get(index).values(), table.rows());
    if (steps.falls() || !steps.isOrdered()) {
      List<Advice> advice = new ArrayList<>();
      if (steps.isOrdered()) {
        advice.add(Remedy.NEWEST_FIRST.with(table.handle(index)));
      }
      advice.add(Remedy.IGNORE_TIMES.advice());
      throw Phrases.invalid(
          table.file(),
          advice,
          "column %s looks like an index, but %s.",
          table.handle(index),
          steps.isOrdered() ? "counts down" : "is out of order. Sort the file by time");
    }
    return single(index, clue == Clue.EVEN_STEPS && !isWhole(table.columns().get(index)));
  }

  private TimeAxis single(int index, boolean isTime) {
    Column column = table.columns().get(index);
    String source = "column " + table.handle(index);
    requireSound(column);
    if (column.kind() == Kind.PADDING) {
      throw Phrases.invalid(table.file(), "%s is empty, so it gives no times.", source);
    }
    if (column.kind() == Kind.LABEL) {
      throw Phrases.invalid(
          table.file(),
          "%s holds %s, which is no known way to write a time. Write dates like 2024-01-31.",
          source,
          Phrases.quote(column.labels().get(0)));
    }
    if (column.kind() != Kind.NUMBER) {
      return new TimeAxis(
          source, column.values(), column.kind() == Kind.DATE ? Scale.DATE : Scale.CLOCK);
    }
    String name = Names.key(column.name());
    double[] dates =
        Calendars.fromNumbers(
            column.values(),
            table.rows(),
            TimeNames.isDate(name)
                || holdsYears(index)
                || Calendars.areDateCodes(column.values(), table.rows()));
    if (dates != null) {
      return new TimeAxis(source, dates, Scale.DATE);
    }
    double unit = TimeNames.secondsPerUnit(name, column.unit());
    double[] counts =
        Double.isNaN(unit) && (TimeNames.isCount(name) || !TimeNames.isTime(name))
            ? Counters.unwrapped(column, table.rows())
            : null;
    if (counts != null) {
      return new TimeAxis(source, counts, Scale.COUNT);
    }
    if (Double.isNaN(unit)) {
      return new TimeAxis(source, column.values(), isTime ? Scale.UNSTATED : Scale.COUNT);
    }
    return new TimeAxis(
        source,
        Arrays.stream(column.values(), 0, table.rows()).map(t -> t * unit).toArray(),
        Scale.SECONDS);
  }

  private void requireSound(Column column) {
    if (column.fault() != null) {
      List<Advice> advice = new ArrayList<>(column.remedies());
      advice.add(Remedy.IGNORE_TIMES.advice());
      throw Phrases.invalid(table.file(), advice, "%s.", column.fault());
    }
  }

  private boolean isWhole(Column column) {
    return Arrays.stream(column.values(), 0, table.rows())
        .noneMatch(v -> Math.abs(v - Math.rint(v)) > 0);
  }

  private boolean isSmallWhole(Column column) {
    return isWhole(column)
        && Arrays.stream(column.values(), 0, table.rows()).noneMatch(v -> v < 0 || v > 2999);
  }
}
