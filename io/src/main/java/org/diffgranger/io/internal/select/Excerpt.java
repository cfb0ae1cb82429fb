package org.diffgranger.io.internal.select;

import java.util.List;
import java.util.Map;
import org.diffgranger.Series;

/**
 * The values of one side of a comparison, in time order.
 *
 * @param label a short name for the side
 * @param file the path of its file
 * @param description which rows of the file it has, in words
 * @param where how a message names it
 * @param named whether the file gives the channels' names
 * @param units of the channels; empty where unknown
 * @param series with the names, and the sampling rate if it is known
 * @param fileRows for each row, its place among the file's data rows, from 0
 * @param leftOut the channels that were left out for their traits, each with "bad" or its kind
 * @param clock the times of the file's rows
 */
public record Excerpt(
    String label,
    String file,
    String description,
    String where,
    boolean named,
    List<String> units,
    Series series,
    int[] fileRows,
    Map<String, String> leftOut,
    Clock clock) {
  public List<String> names() {
    return series.channels();
  }

  /** The time of a row of the series, as a range in seconds counts it; NaN if there is none. */
  public double seconds(int row) {
    return clock.seconds(fileRows[row]);
  }

  /** The same as a date, a clock time or a number; empty if there is none. */
  public String time(int row) {
    return clock.text(fileRows[row]);
  }

  public boolean dated() {
    return clock.isDated();
  }
}
