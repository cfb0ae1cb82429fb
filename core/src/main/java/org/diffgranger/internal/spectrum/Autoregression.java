package org.diffgranger.internal.spectrum;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** The spectrum {@code σ²/|1 − Σ φ_k e^(−2πifk)|²} of one channel's regression on its own lags. */
public final class Autoregression {
  /** The midpoint rule takes this many frequencies in each range. */
  private static final int POINTS = 128;

  private Autoregression() {}

  /** The mean over a set of frequencies of {@code log |1 − Σ φ_k e^(−2πifk)|²}. */
  public static double meanLogGain(double[] coefficients, FrequencySet set) {
    double integral = 0;
    for (FrequencySet.Range range : set.ranges()) {
      double step = (range.high() - range.low()) / POINTS;
      for (int k = 0; k < POINTS; k++) {
        integral += step * Math.log(gain(coefficients, range.low() + (k + 0.5) * step));
      }
    }
    return integral / (set.share() * FrequencySet.NYQUIST);
  }

  /** {@code |1 − Σ φ_k e^(−2πifk)|²}, the power of the residual over that of the series. */
  private static double gain(double[] coefficients, double frequency) {
    double cos = Math.cos(2 * Math.PI * frequency);
    double sin = Math.sin(2 * Math.PI * frequency);
    double real = 0;
    double imaginary = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      double sum = real + coefficients[k];
      real = sum * cos - imaginary * sin;
      imaginary = sum * sin + imaginary * cos;
    }
    return (1 - real) * (1 - real) + imaginary * imaginary;
  }

  /** In decibels, how far a spectrum dips below that of its Yule–Walker fit at this order. */
  static double deepestMisfit(PowerSpectrum spectrum, int order) {
    double[] decibels = spectrum.decibels();
    double[] covariances = new double[order + 1];
    for (int k = 0; k < decibels.length; k++) {
      double power = Math.pow(10, decibels[k] / 10) / (k % spectrum.lastBin() == 0 ? 2 : 1);
      for (int lag = 0; lag <= order; lag++) {
        covariances[lag] += power * Math.cos(2 * Math.PI * spectrum.frequency(k) * lag);
      }
    }
    double[][] toeplitz = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        toeplitz[i][j] = covariances[Math.abs(i - j)];
      }
    }
    DecompositionSolver solver =
        new LUDecomposition(MatrixUtils.createRealMatrix(toeplitz)).getSolver();
    if (!solver.isNonSingular()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] coefficients = solver.solve(new ArrayRealVector(covariances, 1, order)).toArray();
    double[] residual = new double[decibels.length];
    Arrays.setAll(
        residual, k -> decibels[k] + 10 * Math.log10(gain(coefficients, spectrum.frequency(k))));
    var summary = Arrays.stream(residual).summaryStatistics();
    return summary.getAverage() - summary.getMin();
  }
}
