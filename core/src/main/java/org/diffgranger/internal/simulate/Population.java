package org.diffgranger.internal.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.series.Sources;
import org.diffgranger.internal.series.VarRecursion;

/**
 * People whose networks scatter around a dense, shared one. Networks are {@code dp × d}, with
 * channel {@code i} at lag {@code k} in row {@code (k − 1)·d + i}. The noise has the covariance
 * {@code 0.5^|i−j|}.
 *
 * @param shared 0.4 on each channel's own first lag, plus normal entries of spectral radius 0.25
 * @param change what the first side has more than the second
 */
public record Population(double[][] shared, double[][] change) {
  /** The spectral radius of a person's own part, at the usual variation. */
  private static final double PERSONAL_RADIUS = 0.15;

  /** That of neighbouring channels, as in the persistent design. */
  private static final double NOISE_CORRELATION = 0.5;

  /** These networks are far from a unit root, so the start fades within this many rows. */
  private static final int BURN_IN = 40;

  /** The sides differ in {@code changes} coefficients between channels, by {@code ±size}. */
  public static Population draw(
      int channels, int lags, int changes, double size, SplittableRandom random) {
    double[][] shared = normal(channels * lags, channels, 0.25, random);
    for (int i = 0; i < channels; i++) {
      shared[i][i] += 0.4;
    }
    return new Population(shared, sparse(channels, lags, changes, size, random));
  }

  /** {@code count} coefficients of {@code ±size}, none from a channel to itself. */
  public static double[][] sparse(
      int channels, int lags, int count, double size, SplittableRandom random) {
    double[][] network = new double[channels * lags][channels];
    int[] entries =
        random
            .ints(0, channels * channels * lags)
            .filter(entry -> new Sources(channels).channel(entry / channels) != entry % channels)
            .distinct()
            .limit(count)
            .toArray();
    for (int entry : entries) {
      network[entry / channels][entry % channels] = random.nextBoolean() ? size : -size;
    }
    return network;
  }

  /** A person's network on the second side. A {@code variation} of 1 is the usual one. */
  public double[][] person(double variation, SplittableRandom random) {
    return varied(shared, variation, random);
  }

  /** A network plus a random part, as for another day of the same person. */
  public static double[][] varied(double[][] network, double variation, SplittableRandom random) {
    double[][] own = normal(network.length, network[0].length, PERSONAL_RADIUS, random);
    return Dense.combine(1, network, variation, own);
  }

  /** The network on side 0, which has the change, or on side 1. */
  public double[][] onSide(double[][] network, int side) {
    return Dense.combine(1, network, 1 - side, change);
  }

  /** A recording, time × channels. */
  public static double[][] record(double[][] network, int rows, SplittableRandom random) {
    double[] ones = new double[network[0].length];
    Arrays.fill(ones, 1);
    return record(network, ones, rows, random);
  }

  /** The same, with a standard deviation for each channel's noise. */
  public static double[][] record(
      double[][] network, double[] noise, int rows, SplittableRandom random) {
    int d = noise.length;
    List<double[][]> transitions =
        IntStream.range(0, network.length / d)
            .mapToObj(k -> Arrays.copyOfRange(network, k * d, (k + 1) * d))
            .toList();
    // The Cholesky factor of ρ^|i−j| is known in closed form.
    double[][] factor = new double[d][d];
    for (int i = 0; i < d; i++) {
      double entry = noise[i];
      for (int j = i; j >= 0; j--, entry *= NOISE_CORRELATION) {
        factor[i][j] =
            j == 0 ? entry : entry * Math.sqrt(1 - NOISE_CORRELATION * NOISE_CORRELATION);
      }
    }
    return VarRecursion.run(transitions, factor, BURN_IN, rows, random::nextGaussian);
  }

  private static double[][] normal(int rows, int columns, double radius, SplittableRandom random) {
    double deviation = radius / Math.sqrt(rows);
    double[][] entries = new double[rows][columns];
    for (double[] row : entries) {
      Arrays.setAll(row, j -> deviation * random.nextGaussian());
    }
    return entries;
  }
}
