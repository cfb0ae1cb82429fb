package org.diffgranger.io.internal.select;

import java.util.List;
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
 */
public record Excerpt(
    String label,
    String file,
    String description,
    String where,
    boolean named,
    List<String> units,
    Series series,
    int[] fileRows) {
  public List<String> names() {
    return series.channels();
  }
}
