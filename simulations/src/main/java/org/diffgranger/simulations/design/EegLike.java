package org.diffgranger.simulations.design;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.simulations.design.Design.Model;

/**
 * VAR models whose lagged covariance is as ill-conditioned as that of scalp EEG at its full rate.
 *
 * <p>The channels mix independent spatial modes. A mode that is smooth over the scalp is strong,
 * slow and rhythmic, and a rough one is weak and noisy. With the modes in the rows of {@code V} and
 * {@code a_k} their autoregressive coefficients at lag {@code k}, {@code A_k = Vᵀ diag(a_k) V}.
 */
public final class EegLike {
  /** The factor on the noise variance of the one channel that changes much. */
  private static final double FOCUS = 20;

  /** The slowest modes keep about 0.99 of their start from one row to the next. */
  private static final int BURN_IN = 2000;

  private EegLike() {}

  /** A model that is stable at any size. Its channels have a mean variance of 1. */
  public static Model model(int d, int lags, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] modes = RandomMatrices.spatialModes(d, random);
    double[] power = new double[d];
    // The closer the electrodes, the less is left in the roughest modes.
    double taper = Math.min(0.95, 0.45 + d / 90.0);
    Arrays.setAll(power, k -> Math.pow(k + 1, -1.6) * Math.pow(1 - k / (double) d, taper));
    double meanPower = Arrays.stream(power).sum() / d;
    double[][] coefficients = new double[lags][d];
    double[] innovation = new double[d];
    for (int k = 0; k < d; k++) {
      double[] partial = partialAutocorrelations(k, d, lags, random.split());
      double[] own = levinson(partial);
      for (int lag = 0; lag < lags; lag++) {
        coefficients[lag][k] = own[lag];
      }
      innovation[k] =
          Arrays.stream(partial).reduce(power[k] / meanPower, (v, r) -> v * (1 - r * r));
    }
    double[][] noise = RandomMatrices.withSpectrum(modes, innovation);
    return new Model(
        Arrays.stream(coefficients).map(a -> RandomMatrices.withSpectrum(modes, a)).toList(),
        noise,
        Lapack.choleskyFactor(noise).orElseThrow(),
        BURN_IN);
  }

  /**
   * Two states of one head. In the second, some coefficients between channels differ by {@code
   * ±size}. Its noise differs a little everywhere, which makes {@code Δ_Ω} dense, and much in one
   * channel, as at a seizure's focus or above blinking eyes.
   */
  public static Design design(int d, int lags, int changes, double size, long seed) {
    Model first = model(d, lags, seed);
    SplittableRandom random = new SplittableRandom(seed).split().split();
    double[][] noise =
        RandomMatrices.withSpectrum(
            Dense.transpose(first.noiseFactor()), random.doubles(d, 0.8, 1.25).toArray());
    noise[0][0] *= FOCUS;
    return Design.planted(first, noise, changes, size, random);
  }

  /** Between −1 and 1, which is what makes the mode stable. */
  private static double[] partialAutocorrelations(
      int mode, int d, int lags, SplittableRandom random) {
    double roughness = mode / (double) d;
    double[] partial = new double[lags];
    for (int lag = 1; lag <= lags; lag++) {
      partial[lag - 1] =
          switch (lag) {
            case 1 -> 0.95 - 0.17 * roughness + random.nextDouble(-0.02, 0.02);
            case 2 -> 0.2 * roughness - 0.6 * Math.exp(-mode / 2.5) + random.nextDouble(-0.1, 0.1);
            case 3 -> random.nextDouble(0.05, 0.3);
            default -> random.nextDouble(-0.2, 0.6) / lag;
          };
    }
    return partial;
  }

  /** The autoregression that has these partial autocorrelations. */
  private static double[] levinson(double[] partial) {
    double[] coefficients = new double[partial.length];
    for (int order = 0; order < partial.length; order++) {
      double[] shorter = coefficients.clone();
      for (int k = 0; k < order; k++) {
        coefficients[k] -= partial[order] * shorter[order - 1 - k];
      }
      coefficients[order] = partial[order];
    }
    return coefficients;
  }
}
