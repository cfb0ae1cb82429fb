package org.diffgranger.internal.series;

import java.util.Arrays;
import org.diffgranger.internal.linalg.NativeMatrix;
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
    series.read(channel, from, count, out);
    double shift = centre[channel];
    double factor = 1 / scale[channel];
    for (int t = 0; t < count; t++) {
      out[t] = (out[t] - shift) * factor;
    }
  }

  /** Fills a matrix of channels × time with the scaled rows from {@code from} on. */
  public void apply(SeriesData series, int from, NativeMatrix out) {
    double[] values = new double[out.columns()];
    for (int i = 0; i < out.rows(); i++) {
      apply(series, i, from, values.length, values);
      out.putRow(i, values);
    }
  }

  /** One scaled value. */
  public double at(SeriesData series, int channel, int row) {
    return (series.get(channel, row) - centre[channel]) * (1 / scale[channel]);
  }

  /** Each channel's mean, and its sum of squares about that mean. */
  public record Spread(double[] mean, double[] squares) {
    /** This many values fit in the first-level cache. */
    private static final int CHUNK = 2048;

    public static Spread of(SeriesData series, Workers workers) {
      int d = series.channelCount();
      Spread spread = new Spread(new double[d], new double[d]);
      workers.sizedFor(8.0 * d * series.rows()).forEach(d, i -> spread.measure(series, i));
      return spread;
    }

    /** Shifting by a value of the channel keeps a large offset from cancelling the variance. */
    private void measure(SeriesData series, int channel) {
      int n = series.rows();
      double[] x = new double[Math.min(n, CHUNK)];
      double shift = series.get(channel, 0);
      double sum = 0;
      double sumOfSquares = 0;
      for (int from = 0; from < n; from += x.length) {
        int count = Math.min(x.length, n - from);
        series.read(channel, from, count, x);
        for (int t = 0; t < count; t++) {
          double shifted = x[t] - shift;
          sum += shifted;
          sumOfSquares += shifted * shifted;
        }
      }
      mean[channel] = shift + sum / n;
      squares[channel] = Math.max(0, sumOfSquares - sum / n * sum);
    }
  }
}
