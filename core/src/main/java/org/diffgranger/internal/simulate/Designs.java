package org.diffgranger.internal.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.Matrix;
import org.diffgranger.VarModel;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;

/** VAR(1) pairs whose networks are dense and differ in {@code d/2} entries, by ±U[0.25, 0.35]. */
public final class Designs {

  /** Nearer to a unit root, a short series would not look stationary. */
  private static final double LARGEST_RADIUS = 0.98;

  private Designs() {}

  /** Two models of the same channels and order. */
  public record Pair(VarModel first, VarModel second) {
    /** The true difference at a lag, first minus second. */
    public double[][] delta(int lag) {
      return Dense.combine(
          1, first.transition(lag).toArray(), -1, second.transition(lag).toArray());
    }
  }

  /** {@code A} is i.i.d. normal with spectral radius 0.75, and the noise is white. */
  public static Pair dense(int d, long seed) {
    return draw(d, 0.75, 0, 0, true, seed);
  }

  /** {@code A} is a dense matrix of radius 0.25 plus {@code 0.6·I}, and {@code Ψ = 0.5^|i−j|}. */
  public static Pair persistent(int d, long seed) {
    return draw(d, 0.25, 0.6, 0.5, true, seed);
  }

  /** Like {@link #dense}, but only the noise changes: each variance by a factor of U[0.5, 2]. */
  public static Pair denseNull(int d, long seed) {
    return draw(d, 0.75, 0, 0, false, seed);
  }

  /** Like {@link #persistent}, but only the noise changes. */
  public static Pair persistentNull(int d, long seed) {
    return draw(d, 0.25, 0.6, 0.5, false, seed);
  }

  private static Pair draw(
      int d, double radius, double ownLag, double correlation, boolean change, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] noise = new double[d][d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        noise[i][j] = Math.pow(correlation, Math.abs(i - j));
      }
    }
    while (true) {
      double[][] normal = new double[d][d];
      for (double[] row : normal) {
        Arrays.setAll(row, j -> random.nextGaussian());
      }
      double[][] first =
          Dense.combine(radius / Lapack.spectralRadius(normal), normal, ownLag, Dense.identity(d));
      double[][] second = Dense.copy(first);
      double[][] secondNoise = Dense.copy(noise);
      if (change) {
        for (int entry : random.ints(0, d * d).distinct().limit(d / 2).toArray()) {
          second[entry / d][entry % d] +=
              (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.25, 0.35);
        }
      } else {
        Dense.scaleBothSides(secondNoise, random.doubles(d, 0.5, 2).map(Math::sqrt).toArray());
      }
      if (Lapack.spectralRadius(second) <= LARGEST_RADIUS) {
        return new Pair(
            VarModel.of(List.of(Matrix.of(first)), Matrix.of(noise)),
            VarModel.of(List.of(Matrix.of(second)), Matrix.of(secondNoise)));
      }
    }
  }
}
