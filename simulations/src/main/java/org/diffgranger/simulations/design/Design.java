package org.diffgranger.simulations.design;

import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.VarModel;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.internal.simulate.VarRecursion;

/**
 * One draw of two stable VAR models.
 *
 * @param redraws how many draws before this one were no valid pair of models
 */
public record Design(Model first, Model second, int redraws) {
  /**
   * A model that is known to be stable, so it needs none of {@link VarModel}'s eigenvalues.
   *
   * @param noiseFactor {@code L}, with {@code LLᵀ = noise}
   * @param burnIn the rows after which a series has forgotten its start
   */
  public record Model(
      List<double[][]> transitions, double[][] noise, double[][] noiseFactor, int burnIn) {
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
      return VarModel.of(transitions.stream().map(Dense::view).toList(), Dense.view(noise));
    }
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
