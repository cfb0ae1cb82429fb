package org.diffgranger.internal.cohort;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.diffgranger.internal.cohort.Entry.Signal;
import org.diffgranger.internal.cohort.Roster.Member;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.moments.BlockSums;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.noise.Asymmetry;
import org.diffgranger.internal.noise.EvokedRemoval;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.Scaling.Spread;
import org.diffgranger.internal.series.SeriesData;

/**
 * Turns a person's recordings into moments. Each recording is centred, and all are divided by one
 * number, their root mean square. Scaling each channel alone would turn a change of variance into
 * edges.
 */
final class Reducer {

  /** As for two series: a variance needs two rows, and a regression another. */
  private static final int FEWEST_ROWS = 3;

  /** Sums of the squares of such values stay within a double. */
  private static final double SQUARABLE_RANGE = 1e145;

  private final List<String> channels;
  private final Map<String, Integer> positions;
  private final List<Integer> orders;
  private final int leadLags;
  private final TrialAverages evoked;
  private final Workers workers;

  /**
   * The sums of a person in one state, at one order.
   *
   * @param gram {@code N·G = ZᵀZ}
   * @param cross {@code N·B = ZᵀY}
   * @param rows {@code N}
   */
  record Regression(double[][] gram, double[][] cross, long rows) {
    /** Adds the other's sums to these, in place. */
    Regression plus(Regression other) {
      addTo(gram, 1, other.gram);
      addTo(cross, 1, other.cross);
      return new Regression(gram, cross, rows + other.rows);
    }
  }

  /**
   * A person in one state, with a regression for each order that is tested.
   *
   * @param unit what the person's recordings were divided by
   */
  record StateMoments(List<Regression> orders, Antisymmetric asymmetry, double unit) {}

  /**
   * What the {@link LeadLags} need of a state.
   *
   * @param byLag from lag 1, the sums of {@code x_i(t−k)·x_j(t) − x_j(t−k)·x_i(t)} for {@code j <
   *     i}
   * @param rows how many were summed
   */
  record Antisymmetric(double[][] byLag, long rows) {
    /** Adds a recording, in place. */
    Antisymmetric plus(BlockSums sums, int more, Workers workers) {
      sums.sumUpTo(byLag.length, workers);
      for (int k = 0; k < byLag.length; k++) {
        for (int b = 0; b < sums.blocks(); b++) {
          double[] part = Asymmetry.antisymmetric(sums.product(k + 1, b).toArray(), 1);
          Kernels.ACTIVE.axpy(1, part, byLag[k], 0, part.length);
        }
      }
      return new Antisymmetric(byLag, rows + more);
    }
  }

  /**
   * A recording that passed its checks, with its channels in the cohort's order.
   *
   * @param notes what became of the average over its trials
   */
  record Checked(SeriesData data, Spread spread, List<Warning> notes) {
    /** Equal for equal data, and all but never otherwise. */
    long fingerprint() {
      long hash = data.rows();
      for (int i = 0; i < data.channelCount(); i++) {
        hash = 0x9E3779B97F4A7C15L * hash + Double.doubleToLongBits(spread.squares()[i]);
        hash = 0x9E3779B97F4A7C15L * hash + Double.doubleToLongBits(data.get(i, 0));
      }
      return hash;
    }
  }

  /** {@code leadLags} are the lags of the lead-lag test, or 0. Its filter needs one more. */
  Reducer(
      List<String> channels,
      List<Integer> orders,
      int leadLags,
      TrialAverages evoked,
      Workers workers) {
    this.leadLags = leadLags;
    this.evoked = evoked;
    this.channels = channels;
    this.orders = orders;
    this.workers = workers.serial();
    positions =
        IntStream.range(0, channels.size())
            .boxed()
            .collect(Collectors.toMap(channels::get, position -> position));
  }

  Reducer forChannels(List<String> others) {
    return new Reducer(others, orders, leadLags, evoked, workers);
  }

  List<String> channels() {
    return channels;
  }

  List<Integer> orders() {
    return orders;
  }

  boolean matches(Signal signal) {
    return signal.channels().equals(channels)
        || positions.keySet().equals(new HashSet<>(signal.channels()));
  }

  /** For a signal that {@link #matches}. */
  Checked check(Entry entry, Signal signal) {
    int[] ordered = new int[channels.size()];
    for (int i = 0; i < ordered.length; i++) {
      ordered[positions.getOrDefault(signal.channels().get(i), i)] = i;
    }
    EvokedRemoval removal = evoked.of(signal.data().withChannels(ordered), entry.name(), channels);
    SeriesData data = removal.series();
    int highest = Collections.max(orders);
    SeriesMoments.requireRows(data, highest, Math.max(FEWEST_ROWS, highest), entry.name());
    Spread spread = Spread.of(data, workers);
    for (int i = 0; i < ordered.length; i++) {
      double size = Math.sqrt(spread.squares()[i] / data.rows());
      if (!(size < SQUARABLE_RANGE && size > 1 / SQUARABLE_RANGE)) {
        throw new InvalidInputException(
            Problems.format(
                "Channel %s of %s %s.",
                channels.get(i),
                entry.name(),
                size == 0 ? "is constant" : "has values too small or too large to compute with"));
      }
    }
    return new Checked(data, spread, removal.warnings());
  }

  /** The moments of each state, from the recordings in the order of {@link Member#entries()}. */
  List<StateMoments> reduce(Member member, List<Checked> recordings) {
    double squares = 0;
    double count = 0;
    for (Checked recording : recordings) {
      squares += Arrays.stream(recording.spread().squares()).sum();
      count += (double) recording.data().rows() * channels.size();
    }
    double[] scale = new double[channels.size()];
    Arrays.fill(scale, Math.sqrt(squares / count));

    return member.byState(recordings).stream().map(state -> pooled(state, scale)).toList();
  }

  private StateMoments pooled(List<Checked> recordings, double[] scale) {
    int reach = leadLags == 0 ? 0 : leadLags + 1;
    int highest = Collections.max(orders);
    Antisymmetric asymmetry =
        new Antisymmetric(new double[reach][scale.length * (scale.length - 1) / 2], 0);
    Map<Integer, Regression> pooled = new TreeMap<>();
    for (Checked recording : recordings) {
      Scaling scaling = new Scaling(recording.spread().mean(), scale);
      int history = recording.data().predictedRows(reach) > 0 ? Math.max(highest, reach) : highest;
      try (BlockSums sums = BlockSums.of(recording.data(), scaling, history)) {
        // One pass over the rows serves all orders.
        sums.sumUpTo(history, workers);
        if (history >= reach) {
          asymmetry = asymmetry.plus(sums, recording.data().predictedRows(history), workers);
        }
        for (int o = 0; o < orders.size(); o++) {
          try (SeriesMoments own = sums.ofEveryRow(orders.get(o), workers)) {
            pooled.merge(o, new Regression(own.gram(), own.cross(), own.rows()), Regression::plus);
          }
        }
      }
    }
    return new StateMoments(List.copyOf(pooled.values()), asymmetry, scale[0]);
  }

  /** {@code sum += weight·term}. */
  static void addTo(double[][] sum, double weight, double[][] term) {
    for (int i = 0; i < sum.length; i++) {
      Kernels.ACTIVE.axpy(weight, term[i], sum[i], 0, sum[i].length);
    }
  }
}
