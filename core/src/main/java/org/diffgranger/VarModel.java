package org.diffgranger;

import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.series.VarRecursion;

/**
 * A stable Gaussian vector autoregression, {@code x_t = Σ_k A_kᵀ x_{t−k} + ε_t} with {@code ε_t ~
 * N(0, Ψ)}. {@code A_k[i, j]} is the effect of channel {@code i} on channel {@code j}, {@code k}
 * steps later.
 */
public final class VarModel {

  /** Next to a unit root the start would take without end to fade, so the burn-in stops here. */
  private static final int LONGEST_BURN_IN = 100_000;

  private final List<double[][]> transitions;
  private final double[][] noise;
  private final double[][] noiseFactor;
  private final double radius;

  private VarModel(List<double[][]> transitions, double[][] noise) {
    this.transitions = transitions;
    this.noise = noise;
    noiseFactor =
        Lapack.choleskyFactor(noise)
            .orElseThrow(
                () -> new InvalidInputException("The noise covariance is not positive definite."));
    radius = Lapack.spectralRadius(VarRecursion.companion(transitions));
    if (!(radius < 1)) {
      throw new InvalidInputException(
          "The model is not stable: its spectral radius is " + radius + ", not below 1.");
    }
  }

  /**
   * Creates a model.
   *
   * @param transitions {@code A_1} to {@code A_p}, each d × d
   * @param noiseCovariance Ψ, d × d
   * @return the model
   * @throws InvalidInputException if the shapes do not match, Ψ is not symmetric and positive
   *     definite, or the model is not stable
   */
  public static VarModel of(List<Matrix> transitions, Matrix noiseCovariance) {
    int d = noiseCovariance.rows();
    if (transitions.isEmpty()
        || transitions.stream().anyMatch(a -> a.rows() != d || a.columns() != d)) {
      throw new InvalidInputException(
          "A model needs at least one transition matrix, and each must be " + d + " × " + d + ".");
    }
    return new VarModel(
        transitions.stream().map(a -> Dense.rowsOf(a.storage())).toList(),
        Dense.covariance(noiseCovariance.storage(), "The noise covariance"));
  }

  /**
   * Draws a series, after a burn-in long enough to forget its start.
   *
   * @param rows at least 1
   * @param seed the same seed gives the same series on the same JDK
   * @return the series
   * @throws InvalidInputException if there are no rows
   */
  public Series simulate(int rows, long seed) {
    if (rows < 1) {
      throw new InvalidInputException("rows must be at least 1, but is " + rows + ".");
    }
    int burnIn = (int) Math.min(LONGEST_BURN_IN, 50 + lags() + Math.log(1e-6) / Math.log(radius));
    return Series.of(
        VarRecursion.run(
            transitions, noiseFactor, burnIn, rows, new SplittableRandom(seed)::nextGaussian));
  }

  /** {@return the order {@code p}} */
  public int lags() {
    return transitions.size();
  }

  /**
   * Returns one transition matrix.
   *
   * @param lag from 1 to {@link #lags()}
   * @return {@code A_lag}
   * @throws IndexOutOfBoundsException if there is no such lag
   */
  public Matrix transition(int lag) {
    return new StoredMatrix(transitions.get(lag - 1));
  }

  /** {@return Ψ} */
  public Matrix noiseCovariance() {
    return new StoredMatrix(noise);
  }
}
