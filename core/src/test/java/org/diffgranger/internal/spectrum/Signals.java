package org.diffgranger.internal.spectrum;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.diffgranger.internal.series.SeriesData;

/** Filters and autoregressions in the time domain, which share nothing with the code under test. */
public final class Signals {
  /** Rows at each end of a draw that hold a filter's transients, and are cut off. */
  public static final int MARGIN = 300;

  private Signals() {}

  /** Independent channels of Gaussian noise, each passed through {@code shape}. */
  public static double[][] channels(int d, int rows, long seed, UnaryOperator<double[]> shape) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] channels = new double[d][];
    for (int i = 0; i < d; i++) {
      double[] noise = new double[rows + 2 * MARGIN];
      Arrays.setAll(noise, t -> random.nextGaussian());
      channels[i] = Arrays.copyOfRange(shape.apply(noise), MARGIN, MARGIN + rows);
    }
    return channels;
  }

  public static SeriesData series(int d, int rows, long seed, UnaryOperator<double[]> shape) {
    return new SeriesData(channels(d, rows, seed, shape), new int[] {rows});
  }

  /** {@code y_t = x_t + Σ φ_k y_{t−k}}. */
  public static double[] recur(double[] x, double... phi) {
    double[] y = x.clone();
    for (int t = 0; t < y.length; t++) {
      for (int k = 1; k <= Math.min(t, phi.length); k++) {
        y[t] += phi[k - 1] * y[t - k];
      }
    }
    return y;
  }

  /** A rhythm: a pair of roots of this radius, at this frequency. */
  public static double[] resonate(double[] x, double radius, double frequency) {
    return recur(x, 2 * radius * Math.cos(2 * Math.PI * frequency), -radius * radius);
  }

  /** A sharp filter: a sinc under a Blackman window of 401 taps. */
  public static double[] sharp(double[] x, double low, double high) {
    double[] y = new double[x.length];
    for (int k = -200; k <= 200; k++) {
      double ideal =
          k == 0
              ? 2 * (high - low)
              : (Math.sin(2 * Math.PI * high * k) - Math.sin(2 * Math.PI * low * k))
                  / (Math.PI * k);
      double tap =
          ideal * (0.42 + 0.5 * Math.cos(Math.PI * k / 200) + 0.08 * Math.cos(Math.PI * k / 100));
      for (int t = Math.max(0, k); t < Math.min(x.length, x.length + k); t++) {
        y[t] += tap * x[t - k];
      }
    }
    return y;
  }

  /** A gentle filter: a Butterworth low-pass of order 2, twice. It is 6 dB down at its corner. */
  public static double[] gentle(double[] x, double corner) {
    double k = Math.tan(Math.PI * corner);
    double norm = 1 + Math.sqrt(2) * k + k * k;
    double[] y = x;
    for (int pass = 0; pass < 2; pass++) {
      double[] in = y;
      double[] summed = new double[x.length];
      Arrays.setAll(summed, t -> t < 2 ? 0 : k * k / norm * (in[t] + 2 * in[t - 1] + in[t - 2]));
      y = recur(summed, 2 * (1 - k * k) / norm, (Math.sqrt(2) * k - 1 - k * k) / norm);
    }
    return y;
  }
}
