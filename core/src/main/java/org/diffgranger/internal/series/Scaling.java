package org.diffgranger.internal.series;

import java.util.Arrays;
import org.diffgranger.internal.run.Workers;

/**
 * How one series is put on the fitted scale: channel {@code i} becomes {@code (x − centre[i]) /
 * scale[i]}.
 */
public record Scaling(double[] centre, double[] scale) {
  /** Leaves the data as they are. */
  public static Scaling none(int channels) {
    double[] ones = new double[channels];
    Arrays.fill(ones, 1);
    return new Scaling(new double[channels], ones);
  }

  /** Writes {@code count} scaled values of a channel, from row {@code from}, to {@code out}. */
  public void apply(SeriesData series, int channel, int from, int count, double[] out) {
    System.arraycopy(series.channels()[channel], from, out, 0, count);
    double shift = centre[channel];
    double factor = 1 / scale[channel];
    for (int t = 0; t < count; t++) {
      out[t] = (out[t] - shift) * factor;
    }
  }

  /** Each channel's mean, and its sum of squares about that mean. */
  public record Spread(double[] mean, double[] squares) {
    public static Spread of(SeriesData series, Workers workers) {
      int d = series.channelCount();
      Spread spread = new Spread(new double[d], new double[d]);
      workers
          .sizedFor(8.0 * d * series.rows())
          .forEach(d, i -> spread.measure(i, series.channels()[i]));
      return spread;
    }

    /** Shifting by a value of the channel keeps a large offset from cancelling the variance. */
    private void measure(int channel, double[] x) {
      double sum = 0;
      double sumOfSquares = 0;
      for (double value : x) {
        double shifted = value - x[0];
        sum += shifted;
        sumOfSquares += shifted * shifted;
      }
      mean[channel] = x[0] + sum / x.length;
      squares[channel] = Math.max(0, sumOfSquares - sum / x.length * sum);
    }
  }
}
