package org.diffgranger;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The lead-lag test's verdict on each pair of different channels. Independent sources that are
 * mixed at once have symmetric lagged covariances, so the test asks whether the antisymmetric part
 * changed. It gives no direction. "Confirmed" means only that instantaneous mixing and independent
 * noise cannot explain the pair.
 *
 * @param channels the names of the channels
 * @param globalPValue the p-value for no change of lead or lag anywhere
 * @param fdr the false discovery rate at which a pair is confirmed
 * @param qValues the q-value of each unordered pair, in the order (1, 0), (2, 0), (2, 1), (3, 0)…
 */
public record LeadLag(
    List<String> channels, double globalPValue, double fdr, List<Double> qValues) {
  /** The level of the overall test: the usual one for a single test. */
  private static final double LEVEL = 0.05;

  /**
   * Copies the lists.
   *
   * @param channels the names of the channels
   * @param globalPValue the p-value of the overall test
   * @param fdr the rate at which a pair is confirmed
   * @param qValues the q-value of each unordered pair
   * @throws InvalidInputException if there is not one q-value for each pair
   */
  public LeadLag {
    channels = List.copyOf(channels);
    qValues = List.copyOf(qValues);
    long pairs = (long) channels.size() * (channels.size() - 1) / 2;
    if (qValues.size() != pairs) {
      throw new InvalidInputException(
          "The lead-lag test needs " + pairs + " q-values, but has " + qValues.size() + ".");
    }
  }

  /** {@return whether the overall test passes at 5%, without which no pair is confirmed} */
  public boolean passes() {
    return globalPValue <= LEVEL;
  }

  /**
   * Looks up a pair, in either order.
   *
   * @param from one channel
   * @param to the other
   * @return its q-value; empty for a channel with itself, and for a name that is not a channel's
   */
  public OptionalDouble qValue(String from, String to) {
    int low = Math.min(channels.indexOf(from), channels.indexOf(to));
    int high = Math.max(channels.indexOf(from), channels.indexOf(to));
    return low < 0 || low == high
        ? OptionalDouble.empty()
        : OptionalDouble.of(qValues.get(high * (high - 1) / 2 + low));
  }

  /**
   * Tells whether a pair passes its own test, and the overall test passes too.
   *
   * @param from one channel
   * @param to the other
   * @return whether the pair is confirmed
   */
  public boolean confirms(String from, String to) {
    return passes() && qValue(from, to).orElse(Double.POSITIVE_INFINITY) <= fdr;
  }
}
