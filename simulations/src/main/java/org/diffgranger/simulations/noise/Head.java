package org.diffgranger.simulations.noise;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A simulated head: oscillating sources under the 19 electrodes of the 10–20 system. Each source
 * reaches every electrode at once, and the more weakly the further it lies.
 */
final class Head {
  static final int HERTZ = 128;
  static final List<String> ELECTRODES =
      List.of(
          "Fp1", "Fp2", "F7", "F3", "Fz", "F4", "F8", "T3", "C3", "Cz", "C4", "T4", "T5", "P3",
          "Pz", "P4", "T6", "O1", "O2");

  /** Seen from above, with the nose at y = 1. */
  private static final double[] X = {
    -.3, .3, -.8, -.4, 0, .4, .8, -1, -.5, 0, .5, 1, -.8, -.4, 0, .4, .8, -.3, .3
  };

  private static final double[] Y = {
    .95, .95, .6, .5, .5, .5, .6, 0, 0, 0, 0, 0, -.6, -.5, -.5, -.5, -.6, -.95, -.95
  };

  private static final int SOURCES = 40;

  /** Sources 0, 2, 4, 6 and 8 drive the next one. */
  private static final int LINKED = 10;

  /** The source that a new link starts from. It ends in the next. */
  private static final int NEW = LINKED;

  /** In rows: 23 ms. */
  private static final int DELAY = 3;

  /** Of each electrode's amplitude. */
  private static final double SENSOR_NOISE = 0.15;

  /** Less than a millionth of the start is left after this many rows. */
  private static final int BURN_IN = 300;

  /**
   * The sources and the sensors on one side.
   *
   * @param forward the gain of a new link; the standing ones have 1
   * @param backward one between the same sources in the other direction
   * @param unlinked the amplitude of the posterior sources that have no link
   * @param drivers the amplitude of the sources that drive another
   * @param noise that of the sensors' noise
   */
  record State(double forward, double backward, double unlinked, double drivers, double noise) {
    static final State REST = new State(0, 0, 1, 1, 1);
  }

  private final SplittableRandom random;
  private final double[][] reach = new double[ELECTRODES.size()][SOURCES];
  private final double[][] own = new double[SOURCES][];
  private final double[] innovation = new double[SOURCES];
  private final boolean[] posterior = new boolean[SOURCES];

  Head(SplittableRandom random) {
    this.random = random;
    for (int s = 0; s < SOURCES; s++) {
      double angle = random.nextDouble(2 * Math.PI);
      double distance = 0.9 * Math.sqrt(random.nextDouble());
      double x = distance * Math.cos(angle);
      double y = distance * Math.sin(angle);
      double depth = random.nextDouble(0.25, 0.5);
      posterior[s] = y < -0.3;
      for (int e = 0; e < reach.length; e++) {
        reach[e][s] = Math.pow(1 + Math.pow(Math.hypot(X[e] - x, Y[e] - y) / depth, 2), -1.5);
      }
      // The two ends of a link, standing or new, share their rhythm.
      own[s] =
          s <= NEW + 1 && s % 2 == 1
              ? own[s - 1]
              : oscillator(random.nextDouble(4, 25) / HERTZ, random.nextDouble(0.85, 0.95));
      innovation[s] = unitInnovation(own[s]);
    }
    for (double[] weights : reach) {
      double norm = Math.sqrt(Arrays.stream(weights).map(w -> w * w).sum());
      Arrays.setAll(weights, s -> weights[s] / norm);
    }
  }

  /** The coefficients of a second-order autoregression with its poles at this radius. */
  static double[] oscillator(double cyclesPerRow, double radius) {
    return new double[] {2 * radius * Math.cos(2 * Math.PI * cyclesPerRow), -radius * radius};
  }

  /** The size of the innovations that give an oscillator the variance 1. */
  static double unitInnovation(double[] a) {
    return Math.sqrt((1 + a[1]) * (Math.pow(1 - a[1], 2) - a[0] * a[0]) / (1 - a[1]));
  }

  /** Time × electrodes, each of an amplitude near 1. */
  double[][] record(State state, int seconds) {
    double[][] z = new double[BURN_IN + seconds * HERTZ][SOURCES];
    for (int t = DELAY; t < z.length; t++) {
      for (int s = 0; s < SOURCES; s++) {
        double size = s < LINKED && s % 2 == 0 ? state.drivers : 1;
        size *= s > NEW + 1 && posterior[s] ? state.unlinked : 1;
        double link =
            s < LINKED ? s % 2 : s == NEW ? state.backward : s == NEW + 1 ? state.forward : 0;
        z[t][s] =
            own[s][0] * z[t - 1][s]
                + own[s][1] * z[t - 2][s]
                + link * unitGain(s) * z[t - DELAY][s ^ 1]
                + size * innovation[s] * random.nextGaussian();
      }
    }
    double[][] x = new double[seconds * HERTZ][reach.length];
    for (int t = 0; t < x.length; t++) {
      for (int e = 0; e < reach.length; e++) {
        x[t][e] = state.noise * SENSOR_NOISE * random.nextGaussian();
        for (int s = 0; s < SOURCES; s++) {
          x[t][e] += reach[e][s] * z[BURN_IN + t][s];
        }
      }
    }
    return x;
  }

  /** The coefficient at which a driver passes with a gain of 1 at the target's own rhythm. */
  private double unitGain(int target) {
    double radius = Math.sqrt(-own[target][1]);
    double cosine = own[target][0] / (2 * radius);
    return (1 - radius) * Math.sqrt(1 + radius * radius - 2 * radius * (2 * cosine * cosine - 1));
  }
}
