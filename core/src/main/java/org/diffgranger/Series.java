package org.diffgranger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.diffgranger.internal.fit.MemoryNeed;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.Nd4jArrays;
import org.diffgranger.internal.series.SamplingRates;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.series.SeriesPair;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A recording of several channels at evenly spaced times, oldest row first. It may consist of
 * several segments, such as trials or the stretches between gaps: no lagged pair crosses from one
 * segment to the next.
 *
 * <p>The samples are held once, in an ND4J array, which is freed when the series is no longer
 * reachable. Making the first series therefore starts ND4J.
 */
public final class Series {
  /** A strip of this many rows stays in the cache while it is transposed. */
  private static final int ROWS_AT_ONCE = 512;

  private final SeriesData data;

  /** Empty until the caller names the channels. */
  private final List<String> names;

  private final OptionalDouble samplingRate;

  private Series(SeriesData data) {
    this(data, List.of(), OptionalDouble.empty());
  }

  private Series(SeriesData data, List<String> names, OptionalDouble samplingRate) {
    this.samplingRate = samplingRate;
    this.data = data;
    this.names = names;
  }

  /**
   * Copies one unbroken recording.
   *
   * @param rows time × channels
   * @return the series
   * @throws InvalidInputException if the array is empty or ragged, or a value is not finite
   */
  public static Series of(double[][] rows) {
    return ofSegments(List.<double[][]>of(rows));
  }

  /**
   * Copies one unbroken recording from an ND4J array of any numeric type and order.
   *
   * @param rows time × channels
   * @return the series
   * @throws InvalidInputException if the rank is not 2, or a value is not finite
   */
  public static Series of(INDArray rows) {
    NativeMatrix samples = Nd4jArrays.transposed(rows);
    return checked(new SeriesData(samples, new int[] {samples.columns()}));
  }

  /**
   * Copies a recording in several segments.
   *
   * @param segments each time × channels, with the same channels
   * @return the series
   * @throws InvalidInputException if a segment is empty or ragged, the segments differ in their
   *     number of channels, or a value is not finite
   */
  public static Series ofSegments(List<double[][]> segments) {
    if (segments.isEmpty()) {
      throw new InvalidInputException("A series needs at least one segment.");
    }
    List<double[]> rows = new ArrayList<>();
    int[] lengths = new int[segments.size()];
    for (int s = 0; s < lengths.length; s++) {
      double[][] segment = segments.get(s);
      Dense.requireFiniteRectangle(
          segment, lengths.length == 1 ? "The series" : "Segment " + (s + 1));
      if (s > 0 && segment[0].length != rows.get(0).length) {
        throw new InvalidInputException(
            "Segment "
                + (s + 1)
                + " has "
                + segment[0].length
                + " channels, but segment 1 has "
                + rows.get(0).length
                + ".");
      }
      rows.addAll(Arrays.asList(segment));
      lengths[s] = segment.length;
    }
    Builder builder = builder(rows.get(0).length, rows.size());
    for (int top = 0; top < rows.size(); top += ROWS_AT_ONCE) {
      List<double[]> strip = rows.subList(top, Math.min(rows.size(), top + ROWS_AT_ONCE));
      double[][] channels = Dense.transpose(strip.toArray(new double[0][]));
      for (int c = 0; c < channels.length; c++) {
        builder.put(c, top, channels[c]);
      }
    }
    return new Series(builder.finish(lengths));
  }

  /**
   * Copies a recording that is stored channel by channel.
   *
   * @param channels channels × time
   * @param segmentLengths the number of rows in each segment; none for one unbroken recording
   * @return the series
   * @throws InvalidInputException if the array is empty or ragged, a value is not finite, or the
   *     lengths do not add up to the number of rows
   */
  public static Series ofChannels(double[][] channels, int... segmentLengths) {
    Dense.requireFiniteRectangle(channels, "The array of channels");
    int rows = channels[0].length;
    int[] lengths = segmentLengths.length == 0 ? new int[] {rows} : segmentLengths.clone();
    if (Arrays.stream(lengths).anyMatch(length -> length < 1)
        || Arrays.stream(lengths).asLongStream().sum() != rows) {
      throw new InvalidInputException(
          "The segment lengths must be positive and add up to the " + rows + " rows.");
    }
    return new Series(new SeriesData(channels, lengths));
  }

  /**
   * Starts a series that is filled piece by piece, so that a long recording is held only once.
   *
   * @param channels the number of channels
   * @param rows the most rows that it will have
   * @return a builder whose values are all zero
   * @throws InvalidInputException if a number is less than 1, or the samples cannot fit in memory
   */
  public static Builder builder(int channels, int rows) {
    return new Builder(channels, rows);
  }

  /** The samples of a series in the making. It belongs to one thread, and builds one series. */
  public static final class Builder {
    private final BitSet dropped = new BitSet();
    private @Nullable NativeMatrix samples;

    private Builder(int channels, int rows) {
      if (channels < 1 || rows < 1) {
        throw new InvalidInputException("The series is empty.");
      }
      MemoryNeed.require(
          "A series of " + channels + " channels and " + rows + " rows",
          0,
          (double) channels * rows);
      samples = NativeMatrix.collected(channels, rows);
    }

    /**
     * Sets a stretch of one channel.
     *
     * @param channel from 0
     * @param row the first row of the stretch, from 0
     * @param values the stretch
     * @throws IndexOutOfBoundsException if the series has no room for it
     */
    public void put(int channel, int row, double[] values) {
      samples().put(channel, row, values, values.length);
    }

    /**
     * Reads a stretch of one channel back.
     *
     * @param channel from 0
     * @param row the first row of the stretch, from 0
     * @param values the array to fill
     * @throws IndexOutOfBoundsException if the series has no such stretch
     */
    public void get(int channel, int row, double[] values) {
      samples().get(channel, row, values, values.length);
    }

    /**
     * Leaves a channel out of the series. Here the others keep their numbers.
     *
     * @param channel from 0
     * @throws IndexOutOfBoundsException if there is no such channel
     */
    public void drop(int channel) {
      dropped.set(Objects.checkIndex(channel, samples().rows()));
    }

    /**
     * Hands the samples to a series, without a copy.
     *
     * @param segmentLengths the number of rows in each segment; none for one segment of all rows.
     *     Rows after the last segment are left out
     * @return the series
     * @throws InvalidInputException if no channel is left, a value is not finite, or the lengths
     *     are not positive or add up to more than the rows
     * @throws IllegalStateException if the series has been built already
     */
    public Series build(int... segmentLengths) {
      return checked(
          finish(
              segmentLengths.length == 0
                  ? new int[] {samples().columns()}
                  : segmentLengths.clone()));
    }

    private SeriesData finish(int[] lengths) {
      NativeMatrix all = samples();
      long rows = Arrays.stream(lengths).asLongStream().sum();
      if (Arrays.stream(lengths).anyMatch(length -> length < 1) || rows > all.columns()) {
        throw new InvalidInputException(
            "The segment lengths must be positive and add up to at most " + all.columns() + ".");
      }
      int[] kept = IntStream.range(0, all.rows()).filter(c -> !dropped.get(c)).toArray();
      if (kept.length == 0) {
        throw new InvalidInputException("The series is empty.");
      }
      samples = null;
      return new SeriesData(all.block(0, 0, all.rows(), (int) rows), lengths).withChannels(kept);
    }

    private NativeMatrix samples() {
      if (samples == null) {
        throw new IllegalStateException("The series has been built.");
      }
      return samples;
    }
  }

  private static Series checked(SeriesData data) {
    data.requireFinite();
    return new Series(data);
  }

  /**
   * Names the channels. If both series of a fit have names, they must have the same ones in the
   * same order.
   *
   * @param channels one distinct name per channel
   * @return the same data with these names
   * @throws InvalidInputException if the count is wrong or a name is repeated
   */
  public Series named(List<String> channels) {
    if (channels.size() != data.channelCount()) {
      throw new InvalidInputException(
          "There are " + channels.size() + " names for " + data.channelCount() + " channels.");
    }
    Set<String> seen = new HashSet<>();
    for (String name : channels) {
      if (!seen.add(name)) {
        throw new InvalidInputException("Two channels are named \"" + name + "\".");
      }
    }
    return new Series(data, List.copyOf(channels), samplingRate);
  }

  /**
   * Gives the sampling rate, which settings in Hz need.
   *
   * @param hertz the number of rows in a second
   * @return the same data with this rate
   * @throws InvalidInputException if the rate is not positive and finite
   */
  public Series withSamplingRate(double hertz) {
    if (!(hertz > 0 && Double.isFinite(hertz))) {
      throw new InvalidInputException("The sampling rate must be above 0, but is " + hertz + ".");
    }
    return new Series(data, names, OptionalDouble.of(hertz));
  }

  /**
   * Says that each segment is a trial, which starts at the same time after its event.
   *
   * @return the same data, with the first row of each segment as its time zero
   */
  public Series timeLocked() {
    return timeLocked(
        Arrays.stream(data.segmentLengths()).flatMap(rows -> IntStream.range(0, rows)).toArray());
  }

  /**
   * Says where each row lies in its trial, so that the trials can be averaged. Trials may differ in
   * length and have holes, and one segment may hold several.
   *
   * @param times for each row, the number of rows since its trial's time zero; negative before it
   * @return the same data with these times
   * @throws InvalidInputException unless there is one time for each row
   */
  public Series timeLocked(int[] times) {
    if (times.length != rows()) {
      throw new InvalidInputException(
          "There are " + times.length + " trial times for " + rows() + " rows.");
    }
    return new Series(data.timeLocked(times.clone()), names, samplingRate);
  }

  /**
   * {@return a new array with each row's distance from its trial's time zero, in rows, if the
   * series is time-locked}
   */
  public Optional<int[]> trialTimes() {
    return data.trialTimes().map(int[]::clone);
  }

  /**
   * Tells whether two series with these rates can be compared. Rates may differ by 1.5%, as clocks
   * do, and monthly or slower ones by as much as months do.
   *
   * @param hertz one rate
   * @param other another
   * @return whether a lag is the same time in both
   */
  public static boolean isSameRate(double hertz, double other) {
    return SamplingRates.agree(hertz, other);
  }

  /** {@return the number of rows in a second, if it is known} */
  public OptionalDouble samplingRate() {
    return samplingRate;
  }

  /**
   * Keeps rows {@code offset}, {@code offset + step}, … of each segment.
   *
   * @param step at least 1
   * @param offset from 0 to {@code step − 1}
   * @return the thinned series, whose sampling rate is lower by the step
   * @throws InvalidInputException if an argument is out of range, or no row is left
   */
  public Series every(int step, int offset) {
    return new Series(
        data.every(step, offset), names, samplingRate.stream().map(rate -> rate / step).findAny());
  }

  /** {@return the names of the channels: x1, x2, … unless they were named} */
  public List<String> channels() {
    return hasNames()
        ? names
        : IntStream.rangeClosed(1, data.channelCount()).mapToObj(i -> "x" + i).toList();
  }

  /** {@return whether the channels were named} */
  public boolean hasNames() {
    return !names.isEmpty();
  }

  /** {@return the number of rows, over all segments} */
  public int rows() {
    return data.rows();
  }

  /** {@return a new array with the number of rows in each segment} */
  public int[] segmentLengths() {
    return data.segmentLengths().clone();
  }

  /**
   * Returns one channel.
   *
   * @param index from 0
   * @return a new array with its values, segment after segment
   * @throws IndexOutOfBoundsException if there is no such channel
   */
  public double[] channel(int index) {
    return data.channel(index);
  }

  /** {@return a new array of time × channels, segment after segment} */
  public double[][] toArray() {
    return Dense.transpose(
        IntStream.range(0, data.channelCount()).mapToObj(data::channel).toArray(double[][]::new));
  }

  SeriesData data() {
    return data;
  }

  /** Throws unless the channels and the rates agree. What only one series knows holds for both. */
  SeriesPair pairWith(Series second) {
    List<String> one = channels();
    List<String> two = second.channels();
    if (one.size() != two.size()) {
      throw new InvalidInputException(
          "The first series has "
              + one.size()
              + " channels, but the second has "
              + two.size()
              + ".");
    }
    for (int i = 0; hasNames() && second.hasNames() && i < one.size(); i++) {
      if (!one.get(i).equals(two.get(i))) {
        throw new InvalidInputException(
            "Channel "
                + (i + 1)
                + " is \""
                + one.get(i)
                + "\" in the first series, but \""
                + two.get(i)
                + "\" in the second.");
      }
    }
    OptionalDouble rate = samplingRate.isPresent() ? samplingRate : second.samplingRate;
    if (second.samplingRate.isPresent()
        && !isSameRate(rate.orElseThrow(), second.samplingRate.getAsDouble())) {
      throw new InvalidInputException(
          "The first series is sampled at "
              + rate.orElseThrow()
              + " Hz, but the second at "
              + second.samplingRate.getAsDouble()
              + " Hz, so a lag is not the same time in both.");
    }
    return new SeriesPair(data, second.data, hasNames() ? one : two, rate);
  }
}
