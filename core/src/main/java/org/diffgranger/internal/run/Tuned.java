package org.diffgranger.internal.run;

import java.util.Map;
import java.util.function.Supplier;

/**
 * The constants that steer what the tests find. The experiment {@code constants} varies each one,
 * which is why they are not plain fields.
 */
public enum Tuned {
  /**
   * The factor on {@code z²/2} that a normal prior on a change gives, if its standard deviation is
   * about 2.4 standard errors. Without it the weights are too sure of weak changes.
   */
  SHRINKAGE(0.85),
  /** A rival's {@code z²} must owe this share of a discovery's to the same change. */
  RIVAL_SHARE(0.2),
  /** Whatever budget is left, a claim must be twice as likely as all its rivals together. */
  LEAST_WEIGHT(2.0 / 3),
  /** A sum of squared t-statistics is too large beyond this many standard deviations of its χ². */
  CROWDED(2),

  /** The standard deviations of a variance ratio that Gaussian noise reaches by chance. */
  OUTLIER_ALLOWANCE(3),
  /** A variance that is larger by this share calls for blocks, once chance is allowed for. */
  HARMLESS_EXCESS(0.1),

  /** Some edges peak later than the mean ratio does, so a block is this many doublings longer. */
  BLOCK_MARGIN(2),
  /** The longest block that is tried leaves this many in the shorter series. */
  BLOCKS_WANTED(32),
  /**
   * Bursts in a few channels hardly move the mean, so one edge whose variance ratio is this many
   * standard deviations above 1 calls for blocks too. It is the largest of several hundred.
   */
  LONE_DEVIATIONS(7),
  /** One edge shows no plateau, so it gets blocks of this many rows: about a second of EEG. */
  LONE_BLOCK(128),
  /** The prior standard deviation of a changed pair's shared coefficients, standardised. */
  WIDE_PRIOR(0.5),
  /** The decibels by which a stop band lies below the steepest natural fall of a spectrum. */
  STOP_BAND_DEPTH(17),
  /** A pass band that ends in a cliff ends this many decibels below its shoulder. */
  PASS_BAND_EDGE(5);

  private static final ThreadLocal<Map.Entry<Tuned, Double>> VARIED = new ThreadLocal<>();

  private final double value;

  Tuned(double value) {
    this.value = value;
  }

  public double get() {
    Map.Entry<Tuned, Double> varied = VARIED.get();
    return varied != null && varied.getKey() == this ? varied.getValue() : value;
  }

  /** Does work with another value of this constant. The work must stay on the calling thread. */
  public <T> T at(double other, Supplier<T> work) {
    VARIED.set(Map.entry(this, other));
    try {
      return work.get();
    } finally {
      VARIED.remove();
    }
  }
}
