package org.diffgranger.internal.series;

import java.util.Arrays;
import org.diffgranger.InvalidInputException;

/**
 * The arrays inside a public series. They are shared, so nobody writes to them.
 *
 * @param channels channels × time
 * @param segmentLengths the number of rows in each segment
 */
public record SeriesData(double[][] channels, int[] segmentLengths) {
  public int channelCount() {
    return channels.length;
  }

  public int rows() {
    return channels[0].length;
  }

  /** The number of rows that have {@code lags} rows before them in their segment. */
  public int predictedRows(int lags) {
    int count = 0;
    for (int length : segmentLengths) {
      count += Math.max(0, length - lags);
    }
    return count;
  }

  /** Rows {@code offset}, {@code offset + step}, … of each segment. */
  public SeriesData every(int step, int offset) {
    if (step < 1 || offset < 0 || offset >= step) {
      throw new InvalidInputException(
          "The step must be at least 1 and the offset from 0 to one less, but they are "
              + step
              + " and "
              + offset
              + ".");
    }
    int[] kept =
        Arrays.stream(segmentLengths)
            .filter(n -> n > offset)
            .map(n -> (n - offset - 1) / step + 1)
            .toArray();
    if (kept.length == 0) {
      throw new InvalidInputException("No segment has more than " + offset + " rows.");
    }
    double[][] thinned = new double[channels.length][Arrays.stream(kept).sum()];
    for (int c = 0; c < channels.length; c++) {
      int start = 0;
      int next = 0;
      for (int length : segmentLengths) {
        for (long t = offset; t < length; t += step) {
          thinned[c][next++] = channels[c][start + (int) t];
        }
        start += length;
      }
    }
    return new SeriesData(thinned, kept);
  }
}
