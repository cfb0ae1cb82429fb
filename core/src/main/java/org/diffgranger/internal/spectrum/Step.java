package org.diffgranger.internal.spectrum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A sharp filter whose stop band was partly filled again, as happens when unfiltered confounds are
 * regressed out after it. The fall is shallow, but it is a step between two level stretches, and
 * the spectrum of an autoregression has no steps. Levels are in decibels.
 */
final class Step {

  /** A factor of four in power, which is well above the roughness allowed. */
  private static final double LEAST_HEIGHT = 6;

  /** In each stretch. */
  private static final int FEWEST_BINS = 12;

  /** A level stretch has at most this standard deviation, and at most this share of the step. */
  private static final double ROUGHNESS = 2.5;

  private static final double ROUGHNESS_OVER_HEIGHT = 0.2;

  /** The bins that the window blurs a step over. */
  private static final int BLUR = 2;

  /** This share of the step lies between the few bins on either side of it. */
  private static final double ABRUPT = 0.7;

  /** Enough to steady a mean, and too few to take in a slope. */
  private static final int FEW_BINS = 3;

  private final double[] power;

  private Step(double[] power) {
    this.power = power;
  }

  /** The first bin of the highest step down, if there is one. */
  static OptionalInt find(PowerSpectrum spectrum) {
    // A running median makes steps out of noise.
    Step step = new Step(spectrum.unsmoothed());
    return IntStream.range(FEWEST_BINS * 4 / 3, spectrum.lastBin() - FEWEST_BINS - BLUR)
        .filter(k -> step.jump(k) > ABRUPT * LEAST_HEIGHT && step.separatesLevels(k))
        .boxed()
        .max(Comparator.comparingDouble(step::jump))
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  private double jump(int bin) {
    return StatUtils.mean(power, bin - FEW_BINS, FEW_BINS)
        - StatUtils.mean(power, bin + BLUR, FEW_BINS);
  }

  /** The lowest quarter is left out of the upper stretch, since a high-pass may have removed it. */
  private boolean separatesLevels(int bin) {
    double[] above = Arrays.copyOfRange(power, bin / 4, bin);
    double[] below = Arrays.copyOfRange(power, bin + BLUR, power.length);
    double height = StatUtils.mean(above) - StatUtils.mean(below);
    double roughness = Math.sqrt(Math.max(StatUtils.variance(above), StatUtils.variance(below)));
    return height > LEAST_HEIGHT
        && jump(bin) > ABRUPT * height
        && roughness < Math.min(ROUGHNESS, ROUGHNESS_OVER_HEIGHT * height);
  }
}
