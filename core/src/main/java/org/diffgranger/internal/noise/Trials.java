package org.diffgranger.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.diffgranger.internal.inference.Student;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.series.SeriesData;

/**
 * A series' trials, aligned at their time zero. They are visited from the longest to the shortest,
 * so that the first covers as many times as can be.
 */
final class Trials {
  /** The test of their average has two degrees of freedom less than this. */
  private static final int FEWEST = 4;

  /** "Clearly": by chance, one series in a thousand loses its average, and with it one trial. */
  private static final double LEVEL = 0.001;

  /** A channel with a smaller share of its energy left holds only rounding error. */
  private static final double NOTHING_LEFT = 1e-20;

  /** Rows in one segment whose times rise by one. The earliest time of any trial is 0. */
  private record Trial(int start, int length, int time) {}

  private final SeriesData series;
  private final List<Trial> inOrder = new ArrayList<>();
  private final List<Trial> longestFirst;
  private final int span;

  /** {@code times} counts, for each row, the rows since its trial's time zero. */
  Trials(SeriesData series, int[] times) {
    this.series = series;
    int earliest = Arrays.stream(times).min().orElseThrow();
    span = Arrays.stream(times).max().orElseThrow() - earliest + 1;
    int start = 0;
    for (int length : series.segmentLengths()) {
      int end = start + length;
      for (int row = start + 1; row <= end; row++) {
        if (row == end || times[row] != times[row - 1] + 1) {
          inOrder.add(new Trial(start, row - start, times[start] - earliest));
          start = row;
        }
      }
    }
    longestFirst = inOrder.stream().sorted(Comparator.comparingInt(t -> -t.length)).toList();
  }

  /** The times of a series in which each segment is a trial that starts at time zero. */
  static int[] timesInSegments(SeriesData series) {
    return Arrays.stream(series.segmentLengths()).flatMap(n -> IntStream.range(0, n)).toArray();
  }

  /** The most trials that hold one time. A trial that a gap has split thus counts once. */
  int count() {
    return Arrays.stream(earlier()).max().orElseThrow() + 1;
  }

  /**
   * Whether the trials share a waveform. Each is projected on the sum of the earlier ones, and
   * without a shared waveform those projections are uncorrelated with mean zero, so a t-test
   * serves. It runs on first differences, in which neither a trial's offset nor a drift counts.
   */
  boolean shareAResponse() {
    int n = inOrder.size();
    if (n < FEWEST) {
      return false;
    }
    double[] projections = new double[n];
    double[] norms = new double[n];
    for (int c = 0; c < series.channelCount(); c++) {
      double[] steps = steps(c);
      double energy = Kernels.PLAIN.dot(steps, steps, 0, steps.length);
      double[] sum = new double[span];
      for (int k = 0; k < n && energy > 0; k++) {
        Trial trial = longestFirst.get(k);
        double projection = 0;
        double norm = 0;
        for (int t = 0; t < trial.length; t++) {
          double before = sum[trial.time + t];
          projection += before * steps[trial.start + t];
          norm += before * before;
          sum[trial.time + t] = before + steps[trial.start + t];
        }
        projections[k] += projection / energy;
        norms[k] += norm / energy;
      }
    }
    SummaryStatistics each = new SummaryStatistics();
    IntStream.range(1, n)
        .filter(k -> norms[k] > 0)
        .forEach(k -> each.addValue(projections[k] / Math.sqrt(norms[k])));
    double t = each.getMean() / Math.sqrt(each.getVariance() / each.getN());
    return each.getN() >= FEWEST - 1
        && t > 0
        && new Student(each.getN() - 1.0).pValue(t) < 2 * LEVEL;
  }

  /**
   * Takes the average out by Helmert's contrasts: a row less the mean of the {@code k} earlier rows
   * of its time, times {@code √(k/(k+1))}. For trials of one length, every sum of products is that
   * of the trials less their average. But these are one trial fewer and independent, so the tests
   * count their rows rightly.
   */
  SeriesData withoutAverage() {
    int[] earlier = earlier();
    int[] kept = IntStream.range(0, earlier.length).filter(row -> earlier[row] > 0).toArray();
    NativeMatrix left = NativeMatrix.collected(series.channelCount(), kept.length);
    for (int c = 0; c < series.channelCount(); c++) {
      double[] x = contrasts(series.channel(c), earlier);
      for (int t = 0; t < kept.length; t++) {
        x[t] = x[kept[t]];
      }
      left.putRow(c, x);
    }
    IntStream.Builder lengths = IntStream.builder();
    for (Trial trial : inOrder) {
      int from = trial.start;
      for (int row = from; row <= trial.start + trial.length; row++) {
        if (row == trial.start + trial.length || earlier[row] == 0) {
          lengths.add(row - from);
          from = row + 1;
        }
      }
    }
    return new SeriesData(left, lengths.build().filter(length -> length > 0).toArray());
  }

  /** The channels that are the same in every trial, such as a stimulus. */
  int[] repeatingChannels() {
    int[] earlier = earlier();
    return IntStream.range(0, series.channelCount())
        .filter(
            c -> {
              double[] steps = steps(c);
              double[] left = contrasts(series.channel(c), earlier);
              return Kernels.PLAIN.dot(left, left, 0, left.length)
                  < NOTHING_LEFT * Kernels.PLAIN.dot(steps, steps, 0, steps.length);
            })
        .toArray();
  }

  /** For each row, how many rows of its time are visited before it. */
  private int[] earlier() {
    int[] earlier = new int[series.rows()];
    int[] seen = new int[span];
    for (Trial trial : longestFirst) {
      for (int t = 0; t < trial.length; t++) {
        earlier[trial.start + t] = seen[trial.time + t]++;
      }
    }
    return earlier;
  }

  /** Overwrites a channel with its contrasts. The first row of each time gets zero. */
  private double[] contrasts(double[] x, int[] earlier) {
    double[] mean = new double[span];
    for (Trial trial : longestFirst) {
      for (int t = 0; t < trial.length; t++) {
        int k = earlier[trial.start + t];
        double surprise = x[trial.start + t] - mean[trial.time + t];
        mean[trial.time + t] += surprise / (k + 1);
        x[trial.start + t] = Math.sqrt(k / (k + 1.0)) * surprise;
      }
    }
    return x;
  }

  /** A channel's first differences, with zero at the start of each trial. */
  private double[] steps(int channel) {
    double[] x = series.channel(channel);
    for (int t = x.length - 1; t > 0; t--) {
      x[t] -= x[t - 1];
    }
    inOrder.forEach(trial -> x[trial.start] = 0);
    return x;
  }
}
