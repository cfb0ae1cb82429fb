package org.diffgranger.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.common.Mentions;

/**
 * Finds channels that trend or wander. A short stretch of a persistent series cannot be told from a
 * random walk, so the burden of proof is on the warning: it needs a channel more persistent than a
 * root of 0.98 explains, most channels wandering at once, or a straight trend far above its noise.
 */
final class Trends {

  /** In fewer rows, no trend can be told from persistence. */
  private static final int FEWEST_ROWS = 20;

  /** One minus the largest root that counts as stationary. */
  private static final double SLOWEST_DECAY = 0.02;

  /** A random walk's {@code n·(1 − ρ)} has a median near 4, and is under this 19 times in 20. */
  private static final double UNIT_ROOT_BOUND = 14;

  private Trends() {}

  static void check(Profile data, List<Warning> warnings) {
    int n = data.rows();
    int d = data.channels();
    if (n < FEWEST_ROWS) {
      return;
    }
    double[] decay = new double[d];
    boolean[] straight = new boolean[d];
    for (int c = 0; c < d; c++) {
      double[] values = data.channel(c);
      decay[c] = decay(data, c, values);
      straight[c] = hasStraightTrend(data, c, values, decay[c]);
    }
    double limit =
        Math.min(
            UNIT_ROOT_BOUND / n, mostWander(decay, n) ? 1 : SLOWEST_DECAY / varianceBound(n, d));
    int[] found = IntStream.range(0, d).filter(c -> decay[c] < limit || straight[c]).toArray();
    if (found.length == 0) {
      return;
    }
    List<Advice> advice =
        new ArrayList<>(
            List.of(new Advice("To fit the changes from row to row", "transform", "diff")));
    if (IntStream.range(0, d).allMatch(c -> Arrays.stream(data.channel(c)).allMatch(x -> x > 0))) {
      advice.add(new Advice("To fit growth rates instead", "transform", "logdiff"));
    }
    warnings.add(
        Warning.of(
            "trend",
            Mentions.at(
                data.subject().name(),
                "%s %s a trend or a unit root, and the method assumes a stationary series.",
                Mentions.list(Arrays.stream(found).mapToObj(data::name).toList(), 12),
                found.length == 1 ? "has" : "have"),
            Map.of("channels", (double) found.length, "shareOfChannels", (double) found.length / d),
            advice.toArray(Advice[]::new)));
  }

  /**
   * Whether the median channel is like a random walk, which is evidence that no single one gives.
   * At a root of 0.96, {@code n·(1 − ρ)} centres on {@code 0.04·n + 3.5}, and the logarithm of its
   * median over k channels has a deviation near {@code 0.7/√k}. Channels are correlated, so k is
   * taken to be at most 8.
   */
  private static boolean mostWander(double[] decay, int n) {
    double median = Arrays.stream(decay).sorted().toArray()[decay.length / 2];
    double lowestIfStationary =
        (0.04 * n + 3.5) * Math.exp(-2.5 * 0.7 / Math.sqrt(Math.min(8, decay.length)));
    return decay.length >= 3 && n * median < Math.min(UNIT_ROOT_BOUND / 2, lowestIfStationary);
  }

  /**
   * {@code 1 − ρ} as von Neumann's ratio gives it: the mean square step over twice the variance.
   */
  private static double decay(Profile data, int channel, double[] values) {
    boolean[] starts = data.starts();
    double squares = 0;
    for (int row = 1; row < values.length; row++) {
      double step = starts[row] ? 0 : values[row] - values[row - 1];
      squares += step * step;
    }
    double deviation = data.deviation()[channel];
    double decay = squares / (values.length - data.segments()) / (2 * deviation * deviation);
    return Double.isNaN(decay) ? 1 : decay;
  }

  /**
   * How far the sample variance of the slowest stationary series can exceed its true variance, in
   * any of {@code d} channels, once in a thousand: Laurent and Massart's bound for a quadratic
   * form.
   */
  private static double varianceBound(int n, int d) {
    double x = Math.log(1000.0 * d);
    double memories = n * SLOWEST_DECAY;
    double largestWeight = Math.min(2 / memories, 2 * memories / (Math.PI * Math.PI));
    double sumOfSquares = Math.min(1 / memories, largestWeight * largestWeight * 1.1);
    return Math.max(
        Math.min(1, memories / 3) + 2 * Math.sqrt(x * sumOfSquares) + 2 * x * largestWeight,
        100.0 * x / n);
  }

  /** Whether a line explains half the variance, with a slope that the noise's memory cannot. */
  private static boolean hasStraightTrend(
      Profile data, int channel, double[] values, double decay) {
    int n = values.length;
    double moment = 0;
    for (int row = 0; row < n; row++) {
      moment += (row - (n - 1) / 2.0) * (values[row] - data.mean()[channel]);
    }
    double correlation =
        moment / n / (data.deviation()[channel] * Math.sqrt(((double) n * n - 1) / 12));
    double explained = Math.min(1 - 1e-12, correlation * correlation);
    if (!(explained > 0.5)) {
      return false;
    }
    // The steps hardly change when the line is removed, but the variance does.
    double residualDecay = Math.min(1, decay / (1 - explained));
    double leastDecay = residualDecay - 3 * Math.sqrt(2 * residualDecay / n) - 8.0 / n;
    return leastDecay > 0 && n * explained / (1 - explained) * leastDecay / (2 - leastDecay) > 40;
  }
}
