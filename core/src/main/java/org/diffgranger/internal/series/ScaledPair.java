package org.diffgranger.internal.series;

import java.util.List;
import org.diffgranger.InvalidInputException;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling.Spread;

/**
 * Two series with their way onto the fitted scale. Each is centred on its own mean, but both share
 * one scale per channel: only then does a zero of Δ stay a zero.
 *
 * @param pooledDeviation each channel's standard deviation over both series, even for a raw fit
 */
public record ScaledPair(
    SeriesData first,
    Scaling firstScaling,
    SeriesData second,
    Scaling secondScaling,
    double[] pooledDeviation) {
  /** Stage 1 multiplies four raw values, and the product has to stay within a double. */
  private static final double RAW_RANGE = 1e60;

  /** Sums of the squares of such values stay within a double. */
  private static final double SQUARABLE_RANGE = 1e145;

  public static ScaledPair of(
      SeriesData first, SeriesData second, boolean raw, List<String> names, Workers workers) {
    Spread one = Spread.of(first, workers);
    Spread two = Spread.of(second, workers);
    int d = first.channelCount();
    double[] deviation = new double[d];
    for (int i = 0; i < d; i++) {
      requireUsable(one, i, first.rows(), raw, "Channel " + names.get(i) + " of the first series");
      requireUsable(
          two, i, second.rows(), raw, "Channel " + names.get(i) + " of the second series");
      double variance =
          (one.squares()[i] + two.squares()[i]) / ((double) first.rows() + second.rows());
      deviation[i] = variance > 0 ? Math.sqrt(variance) : 1;
    }
    return raw
        ? new ScaledPair(first, Scaling.none(d), second, Scaling.none(d), deviation)
        : new ScaledPair(
            first,
            new Scaling(one.mean(), deviation),
            second,
            new Scaling(two.mean(), deviation),
            deviation);
  }

  public int channelCount() {
    return first.channelCount();
  }

  /** Throws if channel {@code i} is constant or out of range. {@code channel} names it. */
  public static void requireUsable(Spread spread, int i, int rows, boolean raw, String channel) {
    double size = Math.hypot(Math.sqrt(spread.squares()[i] / rows), raw ? spread.mean()[i] : 0);
    if (size == 0) {
      throw new InvalidInputException(
          channel + " is constant, so it predicts nothing. Leave it out.");
    }
    double range = raw ? RAW_RANGE : SQUARABLE_RANGE;
    if (!(size < range && size > 1 / range)) {
      throw new InvalidInputException(
          channel
              + " has values too "
              + (size < 1 ? "small" : "large")
              + " to compute with. Rescale it.");
    }
  }
}
