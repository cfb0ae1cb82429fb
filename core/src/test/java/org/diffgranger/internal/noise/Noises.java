package org.diffgranger.internal.noise;

import java.util.Arrays;
import java.util.Random;
import org.diffgranger.internal.series.SeriesData;

/** Seeded inputs, as channels × time. */
final class Noises {
  private Noises() {}

  /** Independent autoregressions with innovations of variance 1. */
  static double[][] persistent(int channels, int rows, double phi, Random random) {
    double[][] x = new double[channels][rows];
    for (double[] channel : x) {
      channel[0] = random.nextGaussian() / Math.sqrt(1 - phi * phi);
      for (int t = 1; t < rows; t++) {
        channel[t] = phi * channel[t - 1] + random.nextGaussian();
      }
    }
    return x;
  }

  static SeriesData whole(double[][] x) {
    return inTrials(x, x[0].length);
  }

  static SeriesData inTrials(double[][] x, int length) {
    int[] lengths = new int[x[0].length / length];
    Arrays.fill(lengths, length);
    return new SeriesData(x, lengths);
  }
}
