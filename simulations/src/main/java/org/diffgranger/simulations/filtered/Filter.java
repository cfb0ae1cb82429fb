package org.diffgranger.simulations.filtered;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.diffgranger.Series;
import org.diffgranger.simulations.design.FmriLike;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Filters that fMRI pipelines apply, from the sharpest to the gentlest. Each is given by its gain:
 * a phase that all channels share changes no moment.
 */
@SuppressWarnings("ImmutableEnumChecker") // The gains are pure functions.
public enum Filter {
  FOURIER("Fourier band-pass", f -> f >= Corner.LOW && f <= Corner.HIGH ? 1 : 0),
  BAND_PASS("Butterworth band-pass", f -> 1 / (1 + Math.pow(Corner.outsideBand(f), 4))),
  LOW_PASS("Butterworth low-pass", f -> 1 / Math.sqrt(1 + Math.pow(Corner.overHigh(f), 8))),
  GAUSSIAN("Gaussian smoothing", f -> Math.exp(-2 * Math.pow(Math.PI * 1.2 * f, 2)));

  static final String DESCRIPTION =
      "The Fourier filter keeps 0.01 to 0.1 Hz and nothing else. The Butterworth band-pass has the"
          + " same corners and order 2, and runs forwards and backwards. The low-pass has its"
          + " corner at 0.1 Hz and order 4, and runs once. The Gaussian kernel has a standard"
          + " deviation of 1.2 scans.";

  /** At least this many rows are cut off afterwards, so that a series does not wrap round. */
  private static final int SPARE_ROWS = 100;

  /** Published series have about five digits. */
  private static final double ROUNDING = 1e-4;

  private final String label;
  private final Gain gain;

  /** Of the amplitude, at a frequency in cycles per row. */
  private interface Gain {
    double at(double frequency);
  }

  /** The band's corners in cycles per row, and the bilinear transform's measures of distance. */
  private static final class Corner {
    static final double LOW = FmriLike.LOW / FmriLike.RATE;
    static final double HIGH = FmriLike.HIGH / FmriLike.RATE;

    static double overHigh(double f) {
      return warp(f) / warp(HIGH);
    }

    static double outsideBand(double f) {
      return (warp(f) - warp(LOW) * warp(HIGH) / warp(f)) / (warp(HIGH) - warp(LOW));
    }

    private static double warp(double f) {
      return Math.tan(Math.PI * f);
    }
  }

  Filter(String label, Gain gain) {
    this.label = label;
    this.gain = gain;
  }

  /** {@code source} gives as many unfiltered rows as it is asked for. */
  public Series apply(IntFunction<double[][]> source, int rows) {
    // A Fourier filter is applied to the scan itself.
    int length = this == FOURIER ? rows : (rows / SPARE_ROWS + 3) * SPARE_ROWS;
    double[][] unfiltered = source.apply(length);
    double[] gains =
        IntStream.range(0, length)
            .mapToDouble(k -> gain.at(Math.min(k, length - k) / (double) length))
            .toArray();
    DoubleFFT_1D transform = new DoubleFFT_1D(length);
    double[][] channels = new double[unfiltered[0].length][rows];
    for (int i = 0; i < channels.length; i++) {
      double[] complex = new double[2 * length];
      for (int t = 0; t < length; t++) {
        complex[2 * t] = unfiltered[t][i];
      }
      transform.complexForward(complex);
      for (int e = 0; e < complex.length; e++) {
        complex[e] *= gains[e / 2];
      }
      transform.complexInverse(complex, true);
      for (int t = 0; t < rows; t++) {
        channels[i][t] = Math.rint(complex[2 * t] / ROUNDING) * ROUNDING;
      }
    }
    return Series.ofChannels(channels, rows).withSamplingRate(FmriLike.RATE);
  }

  @Override
  public String toString() {
    return label;
  }
}
