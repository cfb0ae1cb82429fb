package org.diffgranger.simulations.errorcontrol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.diffgranger.Matrix;
import org.diffgranger.VarModel;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.series.Sources;
import org.diffgranger.internal.series.VarRecursion;
import org.diffgranger.internal.simulate.Designs;

/**
 * Variations on {@link Designs#dense}: entries change by ±U[0.25, 0.35], the noise is white, and a
 * draw whose radius exceeds 0.98 is redrawn.
 */
final class Networks {
  private static final double LARGEST_RADIUS = 0.98;

  /** The size of the dense matrices: an entry's standard deviation times {@code √d}. */
  private static final double SIZE = 0.7;

  private Networks() {}

  /** A VAR(1) in which one source changes its effect on half of the channels. */
  static Designs.Pair hubSource(int d, long seed) {
    return draw(d, new double[] {1}, seed, random -> some(random, d / 2, d));
  }

  /** A VAR(1) in which half of the channels change their effect on one target. */
  static Designs.Pair hubTarget(int d, long seed) {
    return draw(d, new double[] {1}, seed, random -> some(random, d / 2, d).map(i -> i * d));
  }

  /**
   * A dense VAR with {@code d/2} changes for each lag, anywhere.
   *
   * @param decay the size of each lag's matrix over that of the lag before
   */
  static Designs.Pair ofOrder(int d, int lags, double decay, long seed) {
    return draw(d, weights(lags, decay), seed, random -> some(random, lags * d / 2, lags * d * d));
  }

  /** The same networks, with no change. */
  static Designs.Pair unchanged(int d, int lags, double decay, long seed) {
    return draw(d, weights(lags, decay), seed, random -> IntStream.empty());
  }

  /** Their squares add up to 1. */
  private static double[] weights(int lags, double decay) {
    double[] weights = IntStream.range(0, lags).mapToDouble(k -> Math.pow(decay, k)).toArray();
    double length = Math.sqrt(Arrays.stream(weights).map(w -> w * w).sum());
    return Arrays.stream(weights).map(w -> w / length).toArray();
  }

  private static IntStream some(SplittableRandom random, int count, int of) {
    return random.ints(0, of).distinct().limit(count);
  }

  /** {@code changes} gives places in the stacked {@code dp × d} matrix, row by row. */
  private static Designs.Pair draw(
      int d, double[] weights, long seed, Function<SplittableRandom, IntStream> changes) {
    SplittableRandom random = new SplittableRandom(seed);
    while (true) {
      List<double[][]> first = new ArrayList<>();
      for (double weight : weights) {
        double[][] a = new double[d][d];
        for (double[] row : a) {
          Arrays.setAll(row, j -> SIZE * weight / Math.sqrt(d) * random.nextGaussian());
        }
        first.add(a);
      }
      List<double[][]> second = first.stream().map(Dense::copy).toList();
      for (int place : changes.apply(random).toArray()) {
        second
                .get(new Sources(d).lag(place / d) - 1)[new Sources(d).channel(place / d)][
                place % d] +=
            (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.25, 0.35);
      }
      if (isStable(first) && isStable(second)) {
        return new Designs.Pair(model(first), model(second));
      }
    }
  }

  private static boolean isStable(List<double[][]> transitions) {
    return Lapack.spectralRadius(VarRecursion.companion(transitions)) <= LARGEST_RADIUS;
  }

  private static VarModel model(List<double[][]> transitions) {
    return VarModel.of(
        transitions.stream().map(Matrix::of).toList(),
        Matrix.of(Dense.identity(transitions.get(0).length)));
  }
}
