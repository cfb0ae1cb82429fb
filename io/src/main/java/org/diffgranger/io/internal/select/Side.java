package org.diffgranger.io.internal.select;

import java.util.List;

/**
 * The values of one side of a comparison, in time order.
 *
 * @param label a short name for the side
 * @param file the path of its file
 * @param description which rows of the file it has, in words
 * @param where how a message names it
 * @param names of the channels
 * @param channels channels × time
 * @param segmentLengths the number of rows in each segment
 * @param fileRows for each row, its place among the file's data rows, from 0
 */
public record Side(
    String label,
    String file,
    String description,
    String where,
    List<String> names,
    double[][] channels,
    int[] segmentLengths,
    int[] fileRows) {
  public static Side of(Excerpt e) {
    return new Side(
        e.label(),
        e.file(),
        e.description(),
        e.where(),
        e.names(),
        e.channels(),
        e.segmentLengths(),
        e.fileRows());
  }

  public int rows() {
    return fileRows.length;
  }
}
