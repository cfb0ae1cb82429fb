package org.diffgranger.internal.series;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The samples inside a public series, in an ND4J array of channels × time. They are shared, so
 * nobody writes to them.
 */
public final class SeriesData {
  private final NativeMatrix samples;

  /** The row of {@link #samples} that holds each channel. */
  private final int[] places;

  private final int[] segmentLengths;

  private final int @Nullable [] trialTimes;

  /** Takes over a {@linkplain NativeMatrix#collected collected} matrix. */
  public SeriesData(NativeMatrix samples, int[] segmentLengths) {
    this(samples, IntStream.range(0, samples.rows()).toArray(), segmentLengths, null);
  }

  /** Copies an array of channels × time. */
  public SeriesData(double[][] channels, int[] segmentLengths) {
    this(NativeMatrix.collected(channels.length, channels[0].length), segmentLengths);
    for (int c = 0; c < channels.length; c++) {
      samples.putRow(c, channels[c]);
    }
  }

  private SeriesData(
      NativeMatrix samples, int[] places, int[] segmentLengths, int @Nullable [] trialTimes) {
    this.trialTimes = trialTimes;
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
        samples, Arrays.stream(channels).map(c -> places[c]).toArray(), segmentLengths, trialTimes);
  }

  /** For each row, the rows since its trial's time zero, if the rows are trials. Read-only. */
  public Optional<int[]> trialTimes() {
    return Optional.ofNullable(trialTimes);
  }

  /** The same samples as trials, without a copy. */
  public SeriesData timeLocked(int[] times) {
    return new SeriesData(samples, places, segmentLengths, times);
  }

  /** The rows {@code from} up to {@code to}, with their parts of the segments, without a copy. */
  public SeriesData between(int from, int to) {
    IntStream.Builder lengths = IntStream.builder();
    int start = 0;
    for (int length : segmentLengths) {
      lengths.add(Math.min(to, start + length) - Math.max(from, start));
      start += length;
    }
    return new SeriesData(
        samples.block(0, from, samples.rows(), to - from),
        places,
        lengths.build().filter(length -> length > 0).toArray(),
        trialTimes == null ? null : Arrays.copyOfRange(trialTimes, from, to));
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
    int[] rows = new int[Arrays.stream(kept).sum()];
    int start = 0;
    int next = 0;
    for (int length : segmentLengths) {
      for (long t = offset; t < length; t += step) {
        rows[next++] = start + (int) t;
      }
      start += length;
    }
    NativeMatrix thinned = NativeMatrix.collected(channelCount(), rows.length);
    for (int c = 0; c < channelCount(); c++) {
      double[] values = channel(c);
      for (int i = 0; i < rows.length; i++) {
        values[i] = values[rows[i]];
      }
      thinned.putRow(c, values);
    }
    SeriesData data = new SeriesData(thinned, kept);
    return trialTimes()
        .map(times -> Arrays.stream(rows).map(row -> Math.floorDiv(times[row], step)).toArray())
        .map(data::timeLocked)
        .orElse(data);
  }
}
