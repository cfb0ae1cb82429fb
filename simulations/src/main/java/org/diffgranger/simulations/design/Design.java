package org.diffgranger.simulations.design;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.diffgranger.Matrix;
import org.diffgranger.VarModel;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.series.VarRecursion;
import org.diffgranger.internal.simulate.Designs;

/**
 * One draw of two stable VAR models.
 *
 * @param redraws how many draws before this one were no valid pair of models
 */
public record Design(Model first, Model second, int redraws) {
  private static final double LARGEST_RADIUS = 0.998;
  private static final int MOST_REDRAWS = 100;

  /**
   * A model that is known to be stable, so it needs none of {@link VarModel}'s eigenvalues.
   *
   * @param noiseFactor {@code L}, with {@code LLᵀ = noise}
   * @param burnIn the rows after which a series has forgotten its start
   */
  public record Model(
      List<double[][]> transitions, double[][] noise, double[][] noiseFactor, int burnIn) {
    /** The model with these coefficients and this noise covariance, if it is stable. */
    public static Optional<Model> stable(List<double[][]> transitions, double[][] noise) {
      double radius = Lapack.spectralRadius(VarRecursion.companion(transitions));
      if (radius > LARGEST_RADIUS) {
        return Optional.empty();
      }
      int burnIn = transitions.size() + (int) Math.ceil(Math.log(1e-9) / Math.log(radius));
      return Lapack.choleskyFactor(noise).map(l -> new Model(transitions, noise, l, burnIn));
    }

    /** A Gaussian series, time × channels. */
    public double[][] simulate(int rows, long seed) {
      return VarRecursion.run(
          transitions, noiseFactor, burnIn, rows, new SplittableRandom(seed)::nextGaussian);
    }

    /** {@code ‖A_1‖₂}. */
    public double norm() {
      return RandomMatrices.spectralNorm(transitions.get(0), new SplittableRandom(0));
    }

    private VarModel checked() {
      return VarModel.of(transitions.stream().map(Matrix::of).toList(), Matrix.of(noise));
    }
  }

  /**
   * A model, and a stable copy with other noise in which some coefficients between different
   * channels have changed by {@code ±size}, each at a random lag.
   */
  public static Design planted(
      Model first, double[][] secondNoise, int changes, double size, SplittableRandom random) {
    int d = secondNoise.length;
    int lags = first.transitions.size();
    for (int redraws = 0; redraws < MOST_REDRAWS; redraws++) {
      List<double[][]> changed = first.transitions.stream().map(Dense::copy).toList();
      int count = Math.min(changes, d * (d - 1));
      for (int pair :
          random.ints(0, d * d).filter(e -> e / d != e % d).distinct().limit(count).toArray()) {
        changed.get(random.nextInt(lags))[pair / d][pair % d] +=
            random.nextBoolean() ? size : -size;
      }
      Optional<Model> second = Model.stable(changed, secondNoise);
      if (second.isPresent()) {
        return new Design(first, second.get(), redraws);
      }
    }
    throw new IllegalStateException("No stable model in " + MOST_REDRAWS + " draws.");
  }

  /** The same models as the library's type. It costs two eigenvalue problems. */
  public Designs.Pair pair() {
    return new Designs.Pair(first.checked(), second.checked());
  }

  public int lags() {
    return first.transitions.size();
  }

  /** The true difference at a lag, first minus second. */
  public double[][] delta(int lag) {
    return Dense.combine(1, first.transitions.get(lag - 1), -1, second.transitions.get(lag - 1));
  }
}
