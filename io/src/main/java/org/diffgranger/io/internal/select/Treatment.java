package org.diffgranger.io.internal.select;

import java.util.Arrays;
import java.util.BitSet;
import org.diffgranger.io.internal.resample.Resampler;
import org.jspecify.annotations.Nullable;

/**
 * What is done to each channel of one side, segment by segment. In order: logarithms, resampling
 * and differences. Logarithms come first because a filter can make a positive series negative.
 */
final class Treatment {
  private final Rows rows;
  private final int[] lengths;
  private final Choice choice;
  private final @Nullable Resampler resampler;
  private final Rows resampled;
  private final Rows result;
  private final double rate;

  /** {@code rate} is that of these rows. */
  Treatment(Rows rows, Rate rate, Choice choice) {
    this.rows = rows;
    this.lengths = rows.segmentLengths();
    this.choice = choice;
    boolean lowered = choice.resamples() && !rate.agrees(Rate.stated(choice.resampledRate()));
    this.resampler = lowered ? new Resampler(rate.hertz(), choice.resampledRate()) : null;
    this.resampled = resampler == null ? rows : nearestRows(resampler);
    this.result = choice.difference() ? resampled.every(1, 1) : resampled;
    this.rate = choice.resamples() ? choice.resampledRate() : rate.hertz();
  }

  /** For each value that {@link #apply} gives, the row of the file that is nearest in time. */
  Rows result() {
    return result;
  }

  /** Values per second; NaN if unknown. */
  double rate() {
    return rate;
  }

  /** Whether it does more than choose rows. */
  boolean changesValues() {
    return choice.logarithm() || choice.difference() || resampler != null;
  }

  /** Treats a channel's values in these rows, after multiplying them by {@code factor}. */
  double[] apply(double[] channel, double factor) {
    double[] values = new double[channel.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = factor * channel[i];
    }
    for (int i = 0; i < values.length && choice.logarithm(); i++) {
      values[i] = Math.log(values[i]);
    }
    values = resampler == null ? values : resample(resampler, values);
    return choice.difference() ? differences(values) : values;
  }

  private double[] resample(Resampler filter, double[] values) {
    double[] lowered = new double[resampled.size()];
    int start = 0;
    int next = 0;
    for (int length : lengths) {
      double[] segment = filter.apply(values, start, start + length);
      System.arraycopy(segment, 0, lowered, next, segment.length);
      start += length;
      next += segment.length;
    }
    return lowered;
  }

  private double[] differences(double[] values) {
    double[] differences = new double[result.size()];
    int next = 0;
    for (int i = 1; i < values.length; i++) {
      if (!resampled.starts().get(i)) {
        differences[next++] = values[i] - values[i - 1];
      }
    }
    return differences;
  }

  private Rows nearestRows(Resampler filter) {
    int[] nearest = new int[Arrays.stream(lengths).map(filter::length).sum()];
    BitSet starts = new BitSet();
    int start = 0;
    int next = 0;
    for (int length : lengths) {
      starts.set(next);
      for (int k = 0; k < filter.length(length); k++) {
        nearest[next++] = rows.indices()[start + Math.min(length - 1, filter.source(k))];
      }
      start += length;
    }
    return new Rows(nearest, starts);
  }
}
