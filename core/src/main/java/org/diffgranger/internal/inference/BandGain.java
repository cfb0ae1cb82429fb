package org.diffgranger.internal.inference;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.diffgranger.Advice;
import org.diffgranger.Band;
import org.diffgranger.InvalidInputException;

/**
 * The mean power gain of a pair's coefficients {@code a} over a band, which is {@code aᵀQa}. With
 * {@code M} the mean of two networks and Δ their difference, it changes by exactly {@code 2·MᵀQΔ}.
 */
public final class BandGain {
  private BandGain() {}

  /** {@code Q_kl}, the band's mean of {@code cos(2πf(k − l)/rate)}; lags × lags. */
  public static double[][] form(Band band, double rate, int lags) {
    double low = 2 * Math.PI * band.low() / rate;
    double high = 2 * Math.PI * band.high() / rate;
    double[][] q = new double[lags][lags];
    for (int k = 0; k < lags; k++) {
      for (int l = 0; l < lags; l++) {
        int gap = k - l;
        q[k][l] =
            gap == 0 ? 1 : (Math.sin(gap * high) - Math.sin(gap * low)) / (gap * (high - low));
      }
    }
    return q;
  }

  /** Throws if two bands have one name. */
  public static List<Band> requireDistinct(List<Band> bands) {
    Set<String> names = new HashSet<>();
    for (Band band : bands) {
      if (!names.add(band.name())) {
        throw new InvalidInputException("Two bands are named \"" + band.name() + "\".");
      }
    }
    return List.copyOf(bands);
  }

  /** Throws if there are bands, but only one lag. */
  public static void requireSpectrum(List<Band> bands, int lags) {
    if (!bands.isEmpty() && lags < 2) {
      throw InvalidInputException.of(
          "Bands need at least 2 lags: with one lag, the gain is the same at every frequency.",
          new Advice("To tell bands apart", "lags", "5"));
    }
  }

  /** Throws unless the rate is known, and every band lies below half of it. */
  public static void requireSampled(List<Band> bands, OptionalDouble rate) {
    for (Band band : bands) {
      if (rate.isEmpty()) {
        throw InvalidInputException.of(
            "The band \"" + band.name() + "\" is in Hz, but the sampling rate is not known.",
            new Advice("To give the rate in Hz", "rate", ""));
      }
      double nyquist = rate.getAsDouble() / 2;
      // A rate that was measured on a time column carries rounding error.
      if (band.high() > nyquist * (1 + 1e-6)) {
        throw new InvalidInputException(
            "The band \""
                + band.name()
                + "\" reaches "
                + hertz(band.high())
                + ", but a series sampled at "
                + hertz(rate.getAsDouble())
                + " holds nothing above its Nyquist frequency of "
                + hertz(nyquist)
                + ".");
      }
    }
  }

  private static String hertz(double value) {
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString() + " Hz";
  }
}
