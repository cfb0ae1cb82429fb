package org.diffgranger;

import java.util.List;

/**
 * How strongly one channel drives another at each frequency, on both sides. With {@code a_k} the
 * pair's coefficient at lag {@code k}, the power gain at frequency {@code f} is {@code |Σ_k
 * a_k·exp(−2πi·f·k/rate)|²}, the numerator of partial directed coherence.
 *
 * @param from the channel whose past does the predicting
 * @param to the channel that is predicted
 * @param samplingRate the rate, in Hz
 * @param first the first side's standardised coefficients, from lag 1
 * @param second the second side's
 */
public record GainSpectrum(
    String from, String to, double samplingRate, List<Double> first, List<Double> second) {
  /**
   * Copies the lists.
   *
   * @param from the source
   * @param to the target
   * @param samplingRate the rate, in Hz
   * @param first the first side's coefficients
   * @param second the second side's coefficients
   */
  public GainSpectrum {
    first = List.copyOf(first);
    second = List.copyOf(second);
  }

  /**
   * Evaluates the first side's spectrum.
   *
   * @param frequency in Hz
   * @return the power gain
   */
  public double firstGain(double frequency) {
    return gain(first, frequency);
  }

  /**
   * Evaluates the second side's spectrum.
   *
   * @param frequency in Hz
   * @return the power gain
   */
  public double secondGain(double frequency) {
    return gain(second, frequency);
  }

  private double gain(List<Double> coefficients, double frequency) {
    double real = 0;
    double imaginary = 0;
    for (int k = 0; k < coefficients.size(); k++) {
      double angle = 2 * Math.PI * frequency * (k + 1) / samplingRate;
      real += coefficients.get(k) * Math.cos(angle);
      imaginary -= coefficients.get(k) * Math.sin(angle);
    }
    return real * real + imaginary * imaginary;
  }
}
