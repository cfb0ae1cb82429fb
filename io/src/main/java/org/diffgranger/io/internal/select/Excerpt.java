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
 * @param names of the channels
 * @param named whether the file gives those names
 * @param units of the channels; empty where unknown
 * @param channels channels × time
 * @param segmentLengths the number of rows in each segment
 * @param fileRows for each row, its place among the file's data rows, from 0
 * @param rate rows per second; NaN if unknown
 */
public record Excerpt(
    String label,
    String file,
    String description,
    String where,
    List<String> names,
    boolean named,
    List<String> units,
    double[][] channels,
    int[] segmentLengths,
    int[] fileRows,
    double rate) {
  public int rows() {
    return fileRows.length;
  }

  public Series series() {
    Series series = Series.ofChannels(channels, segmentLengths).named(names);
    return Double.isNaN(rate) ? series : series.withSamplingRate(rate);
  }
}
