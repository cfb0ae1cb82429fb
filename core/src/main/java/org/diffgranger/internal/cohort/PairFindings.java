package org.diffgranger.internal.cohort;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.PairChange;
import org.diffgranger.internal.cohort.Hypotheses.Tests;

/**
 * The pairs of channels that changed. A pair has a p-value at each order and, where the data hide
 * the direction, one for each direction. Cauchy's rule (Liu and Xie, 2020) combines them: {@code
 * mean of tan((½ − p)π)} has a Cauchy tail however they depend on each other.
 */
final class PairFindings {
  /** A p-value of 1, as of a degenerate test, would outweigh any evidence from the others. */
  private static final double LARGEST_P = 0.99;

  private final List<Tests> orders;
  private final List<String> channels;
  private final boolean directed;

  /** The pair of each test: all of them, or those with {@code from ≤ to}. */
  private final int[] tested;

  private final Family family;
  private final int[] found;

  PairFindings(List<Tests> orders, List<String> channels, boolean directed, double fdr) {
    this.orders = orders;
    this.channels = channels;
    this.directed = directed;
    tested =
        IntStream.range(0, channels.size() * channels.size())
            .filter(pair -> directed || pair <= reversed(pair))
            .toArray();
    family = new Family(tested.length);
    for (int test = 0; test < tested.length; test++) {
      int[] directions = directions(tested[test]);
      double[] pValues = new double[orders.size() * directions.length];
      double score = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < pValues.length; i++) {
        Family pairs = orders.get(i / directions.length).pairs();
        pValues[i] = pairs.pValue(directions[i % directions.length]);
        score = Math.max(score, pairs.chiSquared(directions[i % directions.length]));
      }
      family.set(test, combined(pValues), score);
    }
    found = family.discover(fdr);
  }

  List<PairChange> changes() {
    return Arrays.stream(found).mapToObj(this::change).toList();
  }

  /** The greatest {@link Hypotheses#score} of each pair that was found. */
  double[] scores() {
    return Arrays.stream(found).mapToDouble(family::chiSquared).toArray();
  }

  /** The cotangent keeps the digits of a small p-value. */
  private static double combined(double[] pValues) {
    if (pValues.length == 1) {
      return pValues[0];
    }
    double sum = 0;
    for (double pValue : pValues) {
      sum += 1 / Math.tan(Math.PI * Math.min(pValue, LARGEST_P));
    }
    return Math.atan2(pValues.length, sum) / Math.PI;
  }

  /** The strongest lag of the order and the direction that show the change best. */
  private PairChange change(int test) {
    record View(Tests order, int pair) {}
    View best =
        Arrays.stream(directions(tested[test]))
            .boxed()
            .flatMap(pair -> orders.stream().map(order -> new View(order, pair)))
            .min(Comparator.comparingDouble(view -> view.order().pairs().pValue(view.pair())))
            .orElseThrow();
    int d = channels.size();
    Family edges = best.order().edges();
    int edge =
        IntStream.iterate(best.pair(), e -> e < edges.size(), e -> e + d * d)
            .boxed()
            .max(Comparator.comparingDouble(edges::chiSquared))
            .orElseThrow();
    return new PairChange(
        channels.get(best.pair() / d),
        channels.get(best.pair() % d),
        edge / (d * d) + 1,
        edges.estimate(edge),
        family.pValue(test),
        family.qValue(test));
  }

  private int[] directions(int pair) {
    return directed || pair == reversed(pair) ? new int[] {pair} : new int[] {pair, reversed(pair)};
  }

  private int reversed(int pair) {
    return pair % channels.size() * channels.size() + pair / channels.size();
  }
}
