package org.diffgranger.internal.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.diffgranger.internal.common.Mentions;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.spectrum.FrequencySet;
import org.diffgranger.internal.spectrum.StopBands;

/**
 * One series, with the figures that several checks need.
 *
 * @param mean of each channel
 * @param deviation each channel's standard deviation
 * @param starts whether each row starts a segment
 * @param kept the frequencies that a filter has left
 */
record Profile(
    Subject subject, double[] mean, double[] deviation, boolean[] starts, FrequencySet kept) {
  /** Copying this many values costs about as much as fetching a few of them one by one. */
  private static final int STRETCH = 256;

  static Profile of(Subject subject) {
    return of(subject, StopBands.find(subject.data()));
  }

  static Profile of(Subject subject, FrequencySet kept) {
    SeriesData series = subject.data();
    Scaling.Spread spread = Scaling.Spread.of(series, Workers.of(1));
    double[] deviation =
        Arrays.stream(spread.squares()).map(sum -> Math.sqrt(sum / series.rows())).toArray();
    boolean[] starts = new boolean[series.rows()];
    int row = 0;
    for (int length : series.segmentLengths()) {
      starts[row] = true;
      row += length;
    }
    return new Profile(subject, spread.mean(), deviation, starts, kept);
  }

  int rows() {
    return subject.data().rows();
  }

  int segments() {
    return subject.data().segmentLengths().length;
  }

  /** In cycles per row. */
  double highestFrequency() {
    return kept.ranges().stream()
        .mapToDouble(FrequencySet.Range::high)
        .max()
        .orElse(FrequencySet.NYQUIST);
  }

  /** "a" or "a and b": how a warning about several series names them. */
  static String names(List<Profile> series) {
    List<String> names = series.stream().map(each -> each.subject.name()).distinct().toList();
    return names.size() == 2
        ? names.get(0) + " and " + names.get(1).replaceFirst("^The ", "the ")
        : Mentions.list(names, 3);
  }

  int channels() {
    return mean.length;
  }

  /** A copy of a channel. */
  double[] channel(int index) {
    return subject.data().channel(index);
  }

  double at(int channel, int row) {
    return subject.data().get(channel, row);
  }

  String name(int index) {
    return subject.channels().get(index);
  }

  /** A channel at {@code lag} rows before each of {@code rows}, centred and scaled to length 1. */
  double[] unit(int channel, int[] rows, int lag) {
    double[] picked = pick(channel, rows, lag);
    double sum = 0;
    for (double value : picked) {
      sum += value;
    }
    double squares = 0;
    for (int i = 0; i < rows.length; i++) {
      picked[i] -= sum / rows.length;
      squares += picked[i] * picked[i];
    }
    double scale = squares > 0 ? 1 / Math.sqrt(squares) : 0;
    for (int i = 0; i < rows.length; i++) {
      picked[i] *= scale;
    }
    return picked;
  }

  /** A channel at {@code lag} rows before each of {@code rows}, which rise. */
  double[] pick(int channel, int[] rows, int lag) {
    double[] picked = new double[rows.length];
    double[] stretch = new double[Math.min(STRETCH, rows())];
    for (int i = 0; i < rows.length; ) {
      int first = rows[i];
      int count = Math.min(stretch.length, rows[rows.length - 1] + 1 - first);
      subject.data().read(channel, first - lag, count, stretch);
      for (; i < rows.length && rows[i] < first + count; i++) {
        picked[i] = stretch[rows[i] - first];
      }
    }
    return picked;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Up to {@code most} rows, evenly spread, with {@code lags} good rows before them. */
  int[] spreadRows(int most, int lags, BitSet bad) {
    int[] usable = new int[rows()];
    int count = 0;
    int run = 0;
    for (int row = 0; row < usable.length; row++) {
      run = bad.get(row) ? 0 : starts[row] ? 1 : run + 1;
      if (run > lags) {
        usable[count++] = row;
      }
    }
    int[] picked = new int[Math.min(most, count)];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = usable[(int) ((long) i * count / picked.length)];
    }
    return picked;
  }

  /**
   * Where these rows stand in the source. A row of a thinned or resampled series stands for all the
   * source's rows between its two neighbours.
   */
  BitSet inSource(BitSet rows) {
    BitSet found = new BitSet();
    for (int row : rows.stream().toArray()) {
      int own = subject.sourceRow().applyAsInt(row);
      found.set(own);
      for (int next : new int[] {row - 1, row + 1}) {
        if (next >= 0 && next < rows() && !starts[Math.max(row, next)]) {
          int other = subject.sourceRow().applyAsInt(next);
          found.set(Math.min(own, other + 1), Math.max(own, other));
        }
      }
    }
    return found;
  }
}
