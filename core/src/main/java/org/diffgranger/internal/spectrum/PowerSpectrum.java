package org.diffgranger.internal.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.diffgranger.internal.series.SeriesData;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The shape of a typical channel's spectrum. It is measured on a fixed number of Hann windows, so
 * its cost grows with neither the rows nor the channels. Windows are averaged in decibels, so that
 * a spike cannot fill a stop band, and channels by their median, so that an unfiltered one cannot.
 *
 * @param decibels the power in each bin, evenly spaced from 0 to ½ cycle per row
 * @param noise the standard error of one of those values
 * @param unsmoothed the power before a noisy curve was smoothed
 */
record PowerSpectrum(double[] decibels, double noise, double[] unsmoothed) {

  /** A shorter window has too few bins to show a flank. */
  private static final int SHORTEST_WINDOW = 16;

  /** Fine enough for a filter's edge, and short enough for many windows. */
  private static final int LONGEST_WINDOW = 512;

  /** A segment is one window up to this length. Above it, windows of half its length overlap. */
  private static final int WHOLE_SEGMENT = 256;

  /** Neighbouring channels are alike, so windows are preferred to them where there are enough. */
  private static final int CHANNELS_OF_LONG_SERIES = 12;

  /** With few windows, channels must do the averaging. */
  private static final int CHANNELS_OF_SHORT_SERIES = 32;

  /** Bounds the cost to about a millisecond. */
  private static final int VALUES_READ = 1 << 16;

  /** In decibels. A noisier curve is smoothed down to this, by a running median. */
  private static final double NOISE_WANTED = 1.5;

  /** Power below this share of a window's energy is rounding error. */
  private static final double FLOOR = 1e-14;

  /** Logarithms are slow, and a product of this many such shares cannot underflow. */
  private static final int FACTORS_PER_LOGARITHM = 16;

  /** Empty if the segments are too short to have a spectrum, or constant. */
  static Optional<PowerSpectrum> of(SeriesData series) {
    int length = windowLength(series);
    if (length < SHORTEST_WINDOW) {
      return Optional.empty();
    }
    int[] starts = windowStarts(series, length);
    int[] channels =
        spread(
            series.channelCount(),
            starts.length > 3 ? CHANNELS_OF_LONG_SERIES : CHANNELS_OF_SHORT_SERIES);
    int[] chosen =
        Arrays.stream(spread(starts.length, VALUES_READ / (channels.length * length)))
            .map(w -> starts[w])
            .toArray();
    Periodogram periodogram = new Periodogram(length);
    List<double[]> curves = new ArrayList<>();
    for (int channel : channels) {
      periodogram.meanDecibels(series, channel, chosen).ifPresent(curves::add);
    }
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    double[] typical = new double[length / 2 + 1];
    double[] column = new double[curves.size()];
    for (int k = 0; k < typical.length; k++) {
      for (int c = 0; c < column.length; c++) {
        column[c] = curves.get(c)[k];
      }
      typical[k] = new Median().evaluate(column);
    }
    return Optional.of(smoothed(typical));
  }

  /** The bin of ½ cycle per row. */
  int lastBin() {
    return decibels.length - 1;
  }

  /** In cycles per row. */
  double frequency(double bin) {
    return bin / (2 * lastBin());
  }

  /** The power in the nearest bin. */
  double at(double frequency) {
    return decibels[(int) Math.round(frequency * 2 * lastBin())];
  }

  /** Even, and no longer than the segments that hold half of the rows. */
  private static int windowLength(SeriesData series) {
    int[] lengths = series.segmentLengths().clone();
    Arrays.sort(lengths);
    int typical = lengths.length - 1;
    for (long rows = lengths[typical]; 2 * rows < series.rows(); rows += lengths[typical]) {
      typical--;
    }
    int n = lengths[typical];
    return n <= WHOLE_SEGMENT
        ? n - n % 2
        : Math.min(LONGEST_WINDOW, Math.max(WHOLE_SEGMENT, Integer.highestOneBit(n / 2)));
  }

  private static int[] windowStarts(SeriesData series, int length) {
    IntStream.Builder starts = IntStream.builder();
    int start = 0;
    for (int rows : series.segmentLengths()) {
      int steps = Math.round(2f * (rows - length) / length);
      for (long w = 0; rows >= length && w <= steps; w++) {
        starts.add(start + (int) (w * (rows - length) / Math.max(1, steps)));
      }
      start += rows;
    }
    return starts.build().toArray();
  }

  /** A running median leaves a cliff where it is. */
  private static PowerSpectrum smoothed(double[] curve) {
    // Bins two apart are nearly independent, and a second difference of them has variance 6σ².
    double[] bends = new double[curve.length - 4];
    Arrays.setAll(bends, k -> Math.abs(curve[k] - 2 * curve[k + 2] + curve[k + 4]));
    double noise = new Median().evaluate(bends) / (0.6745 * Math.sqrt(6));
    int reach = Math.min(curve.length / 12, (int) Math.pow(noise / NOISE_WANTED, 2));
    double[] smooth = new double[curve.length];
    for (int k = 0; k < curve.length; k++) {
      int from = Math.max(0, Math.min(k - reach, curve.length - 1 - 2 * reach));
      smooth[k] = new Median().evaluate(Arrays.copyOfRange(curve, from, from + 2 * reach + 1));
    }
    return new PowerSpectrum(smooth, noise / Math.sqrt(1 + 0.7 * reach), curve);
  }

  /** At most {@code most} indices below {@code size}, evenly spread. */
  private static int[] spread(int size, int most) {
    int count = Math.min(size, most);
    return IntStream.range(0, count).map(i -> (int) ((i + 0.5) * size / count)).toArray();
  }

  private static final class Periodogram {
    private final DoubleFFT_1D transform;
    private final double[] taper;
    private final double[] values;

    Periodogram(int length) {
      transform = new DoubleFFT_1D(length);
      taper = new double[length];
      Arrays.setAll(taper, t -> 1 - Math.cos(2 * Math.PI * (t + 0.5) / length));
      values = new double[length];
    }

    /**
     * One channel's mean over the windows that are not constant, with a mean of 0 over the bins.
     */
    Optional<double[]> meanDecibels(SeriesData series, int channel, int[] starts) {
      int last = values.length / 2;
      double[] curve = new double[last + 1];
      double[] product = new double[last + 1];
      Arrays.fill(product, 1);
      int windows = 0;
      for (int start : starts) {
        series.read(channel, start, values.length, values);
        double energy = taper();
        if (energy > 0) {
          windows++;
          transform.realForward(values);
          for (int k = 1; k < last; k++) {
            double power = values[2 * k] * values[2 * k] + values[2 * k + 1] * values[2 * k + 1];
            product[k] *= power / energy + FLOOR;
          }
          if (windows % FACTORS_PER_LOGARITHM == 0) {
            addLogarithms(product, curve);
          }
        }
      }
      addLogarithms(product, curve);
      // The two outer bins have no imaginary part, which makes them far noisier.
      curve[0] = curve[1];
      curve[last] = curve[last - 1];
      double mean = Arrays.stream(curve).sum() / curve.length;
      double factor = 10 / Math.log(10) / Math.max(1, windows);
      Arrays.setAll(curve, k -> (curve[k] - mean) * factor);
      return windows == 0 ? Optional.empty() : Optional.of(curve);
    }

    private static void addLogarithms(double[] product, double[] sum) {
      for (int k = 0; k < sum.length; k++) {
        sum[k] += Math.log(product[k]);
        product[k] = 1;
      }
    }

    /** Tapers a window about its tapered mean, and returns its sum of squares. */
    private double taper() {
      double first = values[0];
      double mean = 0;
      for (int t = 0; t < values.length; t++) {
        values[t] -= first;
        mean += taper[t] * values[t];
      }
      mean /= values.length;
      double energy = 0;
      for (int t = 0; t < values.length; t++) {
        values[t] = taper[t] * (values[t] - mean);
        energy += values[t] * values[t];
      }
      return energy;
    }
  }
}
