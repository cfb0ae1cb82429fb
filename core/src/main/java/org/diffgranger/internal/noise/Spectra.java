package org.diffgranger.internal.noise;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Each channel's power in one recording, by Welch's method with Hann windows.
 *
 * @param power channels × bins, in squared units per cycle per row. With {@code B} bins, bin {@code
 *     k} lies at {@code (k + 1)/(2B + 2)} cycles per row: 0 and ½ are left out
 * @param variance of each channel, over all rows
 * @param windows how many were averaged
 */
public record Spectra(double[][] power, double[] variance, int windows) {
  /** Seven bins are the least that can be called a spectrum. */
  private static final int SHORTEST_WINDOW = 16;

  /** Bins of 2 Hz tell hum from its neighbours. */
  private static final double BIN_HERTZ = 2;

  /** For slow or unknown rates: fine enough to look at, and short enough for many windows. */
  private static final int USUAL_WINDOW = 64;

  /** Keeps a stored result small at any rate. */
  private static final int LONGEST_WINDOW = 1024;

  /** Bounds the cost. That many windows give one bin to 0.4 dB. */
  private static final int MOST_WINDOWS = 128;

  /** A window is at most this share of a series, so that several can be averaged. */
  private static final int FEWEST_WINDOWS = 4;

  /**
   * The rows in a window that suits this series, or 0 if its segments are too short for one. Series
   * that are compared take the least of theirs.
   */
  public static int window(SeriesData series, OptionalDouble hertz) {
    int window = USUAL_WINDOW;
    while (window < LONGEST_WINDOW && window * BIN_HERTZ < hertz.orElse(0)) {
      window *= 2;
    }
    for (; window >= SHORTEST_WINDOW; window /= 2) {
      int length = window;
      int covered = Arrays.stream(series.segmentLengths()).filter(n -> n >= length).sum();
      if (covered >= Math.max(series.rows() / 2, FEWEST_WINDOWS * window)) {
        return window;
      }
    }
    return 0;
  }

  public static Spectra of(SeriesData series, int window, Workers workers) {
    return of(series, window, MOST_WINDOWS, workers);
  }

  public static Spectra of(SeriesData series, int window, int mostWindows, Workers workers) {
    int[] starts = starts(series, window, mostWindows);
    double[] taper = new double[window];
    // Scaled so that white noise of variance 1 has the one-sided density 2.
    double height = Math.sqrt(2 / (1.5 * window * starts.length));
    Arrays.setAll(taper, t -> height * (1 - Math.cos(2 * Math.PI * (t + 0.5) / window)));
    DoubleFFT_1D transform = new DoubleFFT_1D(window);
    double[][] power = new double[series.channelCount()][];
    workers
        .sizedFor(30.0 * power.length * starts.length * window)
        .forEach(power.length, c -> power[c] = power(series, c, starts, taper, transform));
    double[] squares = Scaling.Spread.of(series, workers).squares();
    return new Spectra(
        power, Arrays.stream(squares).map(sum -> sum / series.rows()).toArray(), starts.length);
  }

  int bins() {
    return power[0].length;
  }

  /** In cycles per row. */
  double frequency(int bin) {
    return (bin + 1.0) / (2 * bins() + 2);
  }

  private static double[] power(
      SeriesData series, int channel, int[] starts, double[] taper, DoubleFFT_1D transform) {
    double[] x = new double[taper.length];
    double[] power = new double[x.length / 2 - 1];
    for (int start : starts) {
      series.read(channel, start, x.length, x);
      // Each window loses its own mean: a slow drift would make all the windows alike.
      double mean = 0;
      for (double value : x) {
        mean += value;
      }
      mean /= x.length;
      for (int t = 0; t < x.length; t++) {
        x[t] = taper[t] * (x[t] - mean);
      }
      transform.realForward(x);
      for (int k = 0; k < power.length; k++) {
        power[k] += x[2 * k + 2] * x[2 * k + 2] + x[2 * k + 3] * x[2 * k + 3];
      }
    }
    return power;
  }

  /** Windows that overlap by at most half and cross no segment's end, thinned out evenly. */
  private static int[] starts(SeriesData series, int window, int most) {
    IntStream.Builder starts = IntStream.builder();
    int start = 0;
    for (int rows : series.segmentLengths()) {
      int steps = (rows - window) / (window / 2);
      for (long w = 0; rows >= window && w <= steps; w++) {
        starts.add(start + (int) (w * (rows - window) / Math.max(1, steps)));
      }
      start += rows;
    }
    int[] all = starts.build().toArray();
    int count = Math.min(all.length, most);
    return IntStream.range(0, count)
        .map(w -> all[(int) ((w + 0.5) * all.length / count)])
        .toArray();
  }
}
