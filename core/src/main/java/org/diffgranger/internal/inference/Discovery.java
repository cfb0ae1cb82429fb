package org.diffgranger.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.internal.run.Tuned;
import org.diffgranger.internal.series.Sources;

/**
 * A change that the tests found, and where it may lie. Its p-value says that something changed at
 * this source or at one like it; the weights say which.
 *
 * <p>Take the source {@code i} out of the support, and let {@code z_k} be the statistic of source
 * {@code k} then. As in fine-mapping (Wang, Sarkar, Carbonetto and Stephens, 2020), {@code
 * exp(z_k²/2)} is the evidence that {@code k} is the one. But a rival counts only with the evidence
 * that {@code i} takes from it: what it keeps beside {@code i} is a matter of its own test.
 *
 * @param source the row of Δ that was admitted
 * @param weight the probability that this is the source
 * @param likeliest the source with the most weight, on the channel with the most weight
 * @param channelWeight the weight of that channel, summed over its lags
 * @param candidates the fewest sources that hold 95% of the weight, likeliest first
 */
public record Discovery(
    int target,
    int source,
    double pValue,
    double weight,
    Source likeliest,
    double channelWeight,
    List<Source> candidates) {

  /** The customary level of a credible set. */
  private static final double CANDIDATE_WEIGHT = 0.95;

  /** A row of Δ, with the change on the fitted scale if it is the source. */
  public record Source(int row, double estimate, double weight) {}

  static Discovery of(Target target, int source, double pValue) {
    Target.Rivals rivals = target.rivalsOf(source);
    double[] weights = weights(rivals, source);
    int d = target.channels();
    Sources sources = new Sources(d);
    double[] byChannel = new double[d];
    for (int k = 0; k < weights.length; k++) {
      byChannel[sources.channel(k)] += weights[k];
    }
    int channel = largest(IntStream.range(0, d), byChannel);
    int row = largest(Arrays.stream(sources.rowsOf(channel, weights.length / d)), weights);
    return new Discovery(
        target.index(),
        source,
        pValue,
        weights[source],
        new Source(row, rivals.estimates()[row], weights[row]),
        byChannel[channel],
        candidates(weights, rivals.estimates()));
  }

  private static double[] weights(Target.Rivals rivals, int source) {
    double[] instead = rivals.squaredInstead();
    // A source that is strong with the change still in the support is no rival, however strong.
    double own = instead[source];
    double least = Tuned.RIVAL_SHARE.get() * own;
    double shrinkage = Tuned.SHRINKAGE.get();
    double most = own;
    for (int k = 0; k < instead.length; k++) {
      most =
          instead[k] > most && instead[k] - rivals.squaredBeside()[k] >= least ? instead[k] : most;
    }
    double[] weights = new double[instead.length];
    double total = 0;
    for (int k = 0; k < weights.length; k++) {
      double beside = rivals.squaredBeside()[k];
      if (instead[k] - beside >= least) {
        weights[k] =
            Math.exp(shrinkage * (instead[k] - most) / 2)
                - Math.exp(shrinkage * (beside - most) / 2);
      }
      total += weights[k];
    }
    for (int k = 0; k < weights.length; k++) {
      weights[k] /= total;
    }
    return weights;
  }

  private static List<Source> candidates(double[] weights, double[] estimates) {
    // Together, those below this floor cannot make up the weight that is left out.
    double floor = (1 - CANDIDATE_WEIGHT) / weights.length;
    List<Source> ranked = new ArrayList<>();
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] >= floor) {
        ranked.add(new Source(k, estimates[k], weights[k]));
      }
    }
    ranked.sort(Comparator.comparingDouble(source -> -source.weight));
    List<Source> candidates = new ArrayList<>();
    double held = 0;
    for (int k = 0; k < ranked.size() && held < CANDIDATE_WEIGHT; k++) {
      candidates.add(ranked.get(k));
      held += ranked.get(k).weight;
    }
    return List.copyOf(candidates);
  }

  private static int largest(IntStream positions, double[] values) {
    return positions.reduce((a, b) -> values[b] > values[a] ? b : a).orElseThrow();
  }
}
