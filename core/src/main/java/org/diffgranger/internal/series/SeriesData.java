package org.diffgranger.internal.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;

/**
 * The samples inside a public series, in an ND4J array of channels × time. They are shared, so
 * nobody writes to them.
 */
public final class SeriesData {
  private final NativeMatrix samples;

  /** The row of {@link #samples} that holds each channel. */
  private final int[] places;

  private final int[] segmentLengths;

  /** Takes over a {@linkplain NativeMatrix#collected collected} matrix. */
  public SeriesData(NativeMatrix samples, int[] segmentLengths) {
    this(samples, IntStream.range(0, samples.rows()).toArray(), segmentLengths);
  }

  /** Copies an array of channels × time. */
  public SeriesData(double[][] channels, int[] segmentLengths) {
    this(NativeMatrix.collected(channels.length, channels[0].length), segmentLengths);
    for (int c = 0; c < channels.length; c++) {
      samples.putRow(c, channels[c]);
    }
  }

  private SeriesData(NativeMatrix samples, int[] places, int[] segmentLengths) {
    this.samples = samples;
    this.places = places;
    this.segmentLengths = segmentLengths;
  }

  public int channelCount() {
    return places.length;
  }

  public int rows() {
    return samples.columns();
  }

  /** The number of rows in each segment. Read-only. */
  public int[] segmentLengths() {
    return segmentLengths;
  }

  public double get(int channel, int row) {
    return samples.get(places[channel], row);
  }

  /** Copies {@code count} values of a channel, from a row on. */
  public void read(int channel, int from, int count, double[] out) {
    samples.get(places[channel], from, out, count);
  }

  /** A new array with the values of one channel. */
  public double[] channel(int index) {
    double[] values = new double[rows()];
    read(index, 0, values.length, values);
    return values;
  }

  /** Throws if a value is not finite. */
  public void requireFinite() {
    double[] values = new double[rows()];
    for (int c = 0; c < channelCount(); c++) {
      read(c, 0, values.length, values);
      int row = Kernels.PLAIN.nextAbove(values, Double.MAX_VALUE, 0, values.length);
      if (row < values.length) {
        throw Dense.notFinite("The series", values[row], row, c);
      }
    }
  }

  /** These channels in this order, without a copy. */
  public SeriesData withChannels(int[] channels) {
    return new SeriesData(
        samples, Arrays.stream(channels).map(c -> places[c]).toArray(), segmentLengths);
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
    NativeMatrix thinned = NativeMatrix.collected(channelCount(), Arrays.stream(kept).sum());
    for (int c = 0; c < channelCount(); c++) {
      double[] values = channel(c);
      int start = 0;
      int next = 0;
      for (int length : segmentLengths) {
        for (long t = offset; t < length; t += step) {
          values[next++] = values[start + (int) t];
        }
        start += length;
      }
      thinned.putRow(c, values);
    }
    return new SeriesData(thinned, kept);
  }
}
