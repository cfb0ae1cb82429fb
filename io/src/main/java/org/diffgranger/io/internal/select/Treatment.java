package org.diffgranger.io.internal.select;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.diffgranger.io.internal.resample.Resampler;
import org.jspecify.annotations.Nullable;

/**
 * What is done to each channel of one side, segment by segment. In order: logarithms, resampling
 * and differences. Logarithms come first because a filter can make a positive series negative.
 */
final class Treatment {
  /** Counts of rows that are this close to a whole number are whole. */
  static final double ROUNDING = 1e-6;

  private final Rows rows;
  private final int[] lengths;
  private final boolean differences;
  private final @Nullable Resampler resampler;
  private final Map<Double, Resampler> slowerFilters = new HashMap<>();
  private final Rows resampled;
  private final Rows result;
  private final double ownRate;
  private final double rate;

  /**
   * {@code rate} is that of these rows, and {@code wantedRate} is NaN to keep it. If any channel
   * has {@code differences} taken, all lose a row.
   */
  Treatment(Rows rows, Rate rate, double wantedRate, boolean differences) {
    this.rows = rows;
    this.lengths = rows.segmentLengths();
    this.differences = differences;
    boolean lowered = !Double.isNaN(wantedRate) && !rate.agrees(Rate.stated(wantedRate));
    this.resampler = lowered ? new Resampler(rate.hertz(), wantedRate) : null;
    this.resampled = resampler == null ? rows : nearestRows(resampler);
    this.result = differences ? resampled.every(1, 1) : resampled;
    this.ownRate = rate.hertz();
    this.rate = Double.isNaN(wantedRate) ? ownRate : wantedRate;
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
    return differences || resampler != null;
  }

  /**
   * The trial time of each value that {@link #apply} gives.
   *
   * @param times those of the file's rows
   * @param every the step by which the rows were thinned
   */
  int[] trialTimes(int[] times, int every) {
    double step = every * (resampler == null ? 1 : ownRate / rate);
    int[] kept = result.indices();
    int[] converted = new int[kept.length];
    for (int i = 0; i < kept.length; i++) {
      // Rounding each time by itself could repeat or skip one.
      boolean goesOn =
          !result.starts().get(i) && Math.abs(times[kept[i]] - times[kept[i - 1]] - step) < 1;
      converted[i] = goesOn ? converted[i - 1] + 1 : (int) Math.round(times[kept[i]] / step);
    }
    return converted;
  }

  /** Treats a channel's values in these rows, after multiplying them by {@code factor}. */
  double[] apply(double[] channel, double factor, Choice.Change change, double stride) {
    double[] values = new double[channel.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = factor * channel[i];
    }
    for (int i = 0; i < values.length && change == Choice.Change.LOGDIFF; i++) {
      values[i] = Math.log(values[i]);
    }
    values = resampler == null ? values : resample(resampler, values, stride);
    return differences ? afterFirstRows(values, change != Choice.Change.NONE) : values;
  }

  /** A slower signal is filtered at its own rate. Each segment starts on one of its samples. */
  private double[] resample(Resampler filter, double[] values, double stride) {
    Resampler own =
        stride == 1
            ? filter
            : slowerFilters.computeIfAbsent(
                stride, s -> new Resampler(Math.max(rate, ownRate / s), rate));
    double[] lowered = new double[resampled.size()];
    int start = 0;
    int next = 0;
    for (int length : lengths) {
      double[] samples = new double[(int) ((length - 1) / stride + ROUNDING) + 1];
      for (int i = 0; i < samples.length; i++) {
        samples[i] = values[start + (int) Math.ceil(i * stride - ROUNDING)];
      }
      double[] segment = own.apply(samples, filter.length(length));
      System.arraycopy(segment, 0, lowered, next, segment.length);
      start += length;
      next += segment.length;
    }
    return lowered;
  }

  private double[] afterFirstRows(double[] values, boolean asDifferences) {
    double[] kept = new double[result.size()];
    int next = 0;
    for (int i = 1; i < values.length; i++) {
      if (!resampled.starts().get(i)) {
        kept[next++] = asDifferences ? values[i] - values[i - 1] : values[i];
      }
    }
    return kept;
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
