package org.diffgranger.io.internal.select;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;

/**
 * The levels of one side's runs. A step between runs looks like a slow influence of every channel
 * on every other, unless each run is centred on its own mean.
 */
final class Levels {
  /** Centring n rows biases a channel's own lag by about (1 + ρ) / n, so shorter runs are left. */
  private static final int FEWEST_ROWS = 50;

  /** Means of so many parts of a run show how far a level wanders, whatever the autocorrelation. */
  private static final int PARTS = 5;

  /** The chance of centring runs that have one level, over all channels. */
  private static final double FALSE_ALARMS = 1e-4;

  /** The position of each run's first row, and last the number of rows. */
  private final int[] bounds;

  Levels(Recording recording, Rows rows) {
    int[] indices = rows.indices();
    IntStream later =
        rows.starts().stream()
            .filter(
                i ->
                    i > 0 && i < indices.length && recording.partsRuns(indices[i - 1], indices[i]));
    bounds =
        IntStream.concat(IntStream.concat(IntStream.of(0), later), IntStream.of(indices.length))
            .toArray();
  }

  int runs() {
    return bounds.length - 1;
  }

  int rows() {
    return bounds[runs()];
  }

  /** Whether there are several runs, which on average are long enough to be centred. */
  boolean canBeCentred() {
    return runs() > 1 && bounds[runs()] >= (long) FEWEST_ROWS * runs();
  }

  /**
   * The F test of the runs' means against the means of their parts, for one of so many channels.
   */
  boolean differ(double[] values, int channels) {
    double overall = mean(values, 0, bounds[runs()]);
    double between = 0;
    double within = 0;
    int freedom = 0;
    for (int run = 0; run < runs(); run++) {
      int start = bounds[run];
      long rows = bounds[run + 1] - start;
      double level = mean(values, start, bounds[run + 1]);
      between += rows * Math.pow(level - overall, 2);
      int parts = (int) Math.min(PARTS, rows);
      for (int part = 0; part < parts; part++) {
        int from = start + (int) (rows * part / parts);
        int to = start + (int) (rows * (part + 1) / parts);
        within += (to - from) * Math.pow(mean(values, from, to) - level, 2);
      }
      freedom += parts - 1;
    }
    // P(F > f) = I_x(d₂/2, d₁/2), where x is the share of the squares that lies within the runs.
    return Beta.regularizedBeta(within / (within + between), freedom / 2.0, (runs() - 1) / 2.0)
        < FALSE_ALARMS / channels;
  }

  /** Moves every run to the mean of all. */
  void centre(double[] values) {
    double overall = mean(values, 0, bounds[runs()]);
    for (int run = 0; run < runs(); run++) {
      double shift = overall - mean(values, bounds[run], bounds[run + 1]);
      for (int i = bounds[run]; i < bounds[run + 1]; i++) {
        values[i] += shift;
      }
    }
  }

  private static double mean(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }
}
