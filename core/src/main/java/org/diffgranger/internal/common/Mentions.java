package org.diffgranger.internal.common;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.diffgranger.Advice;

/**
 * How a warning mentions channels and rows. Nothing here depends on the locale or grows with the
 * data.
 */
public final class Mentions {

  /** A longer name is a misread line, and would bury the message. */
  private static final int LONGEST_ITEM = 120;

  /** About a line of text. */
  private static final int MOST_RANGES = 12;

  /** A longer list of channels is no longer a flag that someone would paste. */
  private static final int MOST_EXCLUDED = 64;

  private Mentions() {}

  /** "a, b, c and 7 more". */
  public static String list(List<String> items, int most) {
    String shown =
        items.stream()
            .limit(most)
            .map(
                item ->
                    item.length() > LONGEST_ITEM ? item.substring(0, LONGEST_ITEM) + "..." : item)
            .collect(Collectors.joining(", "))
            .replaceAll("\\p{Cc}", " ");
    return items.size() > most ? shown + " and " + (items.size() - most) + " more" : shown;
  }

  /** "row 7" or "rows 7, 10:20", counted from 1. */
  public static String rows(BitSet rows) {
    return (rows.cardinality() == 1 ? "row " : "rows ") + list(ranges(rows), MOST_RANGES);
  }

  /** The runs of a set of rows, such as "7" and "10:20". */
  public static List<String> ranges(BitSet rows) {
    List<String> runs = new ArrayList<>();
    for (int start = rows.nextSetBit(0); start >= 0; ) {
      int end = rows.nextClearBit(start);
      runs.add(end == start + 1 ? String.valueOf(end) : (start + 1) + ":" + end);
      start = rows.nextSetBit(end);
    }
    return runs;
  }

  /** A finding, after the name of its place. */
  public static String at(String place, String pattern, Object... arguments) {
    return place + ": " + String.format(Locale.ROOT, pattern, arguments);
  }

  /** The advice to leave these channels out, with their names unless they are very many. */
  public static Advice exclusion(List<String> channels) {
    return new Advice(
        channels.size() == 1 ? "To leave that channel out" : "To leave those channels out",
        "exclude",
        channels.size() > MOST_EXCLUDED ? "" : String.join(",", channels));
  }

  /** The same for rows of the source. */
  public static Advice skipping(BitSet rows) {
    List<String> ranges = ranges(rows);
    return new Advice(
        rows.cardinality() == 1 ? "To leave that row out" : "To leave those rows out",
        "skip",
        ranges.size() > MOST_RANGES ? "" : String.join(",", ranges));
  }
}
