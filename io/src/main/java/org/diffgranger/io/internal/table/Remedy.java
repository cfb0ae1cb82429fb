package org.diffgranger.io.internal.table;

import java.util.BitSet;
import java.util.List;
import org.diffgranger.Advice;

/**
 * Everything that the readers of text and EDF, and the choice of channels and rows, can advise. A
 * test follows each use of each constant through the command line.
 */
public enum Remedy {
  EXCLUDE("To go on without what is named here", "exclude", ""),
  EXCLUDE_DROPPED("To do so without this warning", "exclude", ""),
  EXCLUDE_FOR_ROWS("To keep the rows and lose the channels", "exclude", ""),
  EXCLUDE_OTHER_RATES("To keep the channels of one rate", "exclude", ""),
  SKIP_ROWS("To leave such rows out", "skip", ""),
  COUNT_AS_MISSING("To count such cells as missing", "missing", ""),
  DECIMAL_POINT("If the decimal mark is a point", "decimal", "point"),
  DECIMAL_COMMA("If the decimal mark is a comma", "decimal", "comma"),
  DAY_FIRST("If the day comes first", "dates", "dmy"),
  MONTH_FIRST("If the month comes first", "dates", "mdy"),
  TAKE_AS_NAMES("To take the line as names, from the left", "header", "yes"),
  TAKE_NO_NAMES("To take no line as names", "header", "no"),
  NAME_ENCODING("To name another code page", "encoding", ""),
  TRANSPOSE("If each row is a channel", "transpose", ""),
  DO_NOT_TRANSPOSE("If each column is a channel after all", "no-transpose", ""),
  IGNORE_TIMES("To take the rows as they come, oldest first and evenly spaced", "time", "none"),
  NEWEST_FIRST("If the newest row comes first", "time", ""),
  GIVE_RATE("To give the number of rows in a second", "rate", ""),
  RESAMPLE("To bring them to the lowest rate", "resample", ""),
  PLAIN_DIFFERENCES("To take plain differences", "transform", "diff"),
  SPLIT_BY_ANNOTATIONS("To split the file by its annotations", "condition", "annotations"),
  KEEP_BAD("To fit what is marked as bad", "keep-bad", ""),
  ALL_TYPES("To fit every kind of channel", "types", ChannelFilter.ALL),
  IGNORE_MARKERS("If those markers lie within the blocks", "ignore-markers", ""),
  NAME_AXES("If that is their order", "axes", ""),
  CHOOSE_FIRST("To choose one of them as the first side", "first", ""),
  CHOOSE_SECOND("To choose another as the second", "second", "");

  /** A longer list is no longer something to read, so the user is left to make it. */
  private static final int MOST_ITEMS = 64;

  private final String purpose;
  private final String setting;
  private final String value;

  Remedy(String purpose, String setting, String value) {
    this.purpose = purpose;
    this.setting = setting;
    this.value = value;
  }

  public Advice advice() {
    return with(value);
  }

  public Advice with(String chosen) {
    return new Advice(purpose, setting, chosen.replaceAll("\\p{Cc}", " "));
  }

  public Advice with(List<String> items) {
    String joined = String.join(",", items);
    return with(items.size() > MOST_ITEMS || joined.length() > 32 * MOST_ITEMS ? "" : joined);
  }

  /** The same advice for other values. */
  public static Advice withValues(Advice advice, List<String> values) {
    return new Advice(advice.purpose(), advice.setting(), String.join(",", values));
  }

  /** Rows of a file. Four digits are marked as a row, since they could be a year. */
  public Advice with(BitSet rows) {
    return with(
        Phrases.ranges(rows).stream()
            .map(range -> range.matches("\\d{4}(:\\d{4})?") ? "r" + range : range)
            .toList());
  }
}
