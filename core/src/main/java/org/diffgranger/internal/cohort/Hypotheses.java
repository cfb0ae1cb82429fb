package org.diffgranger.internal.cohort;

import java.util.List;
import org.diffgranger.Band;
import org.diffgranger.internal.cohort.RandomCoefficients.Networks;
import org.diffgranger.internal.inference.BandGain;
import org.diffgranger.internal.run.Workers;

/**
 * What is tested of each pair of channels at one order: each lag, all lags together, and the gain
 * in each band. Edge {@code k·pairs + pair} is the pair's lag {@code k + 1}, and band changes are
 * numbered alike.
 */
final class Hypotheses {
  private final int pairs;
  private final int lags;
  private final boolean jointly;

  /** Bands × pairs × lags: {@code 2QM}, which turns a change of the lags into a change of gain. */
  private final double[][][] gradients;

  Hypotheses(
      int channels, int lags, List<Band> bands, double rate, Networks networks, LinearModel model) {
    this.lags = lags;
    pairs = channels * channels;
    jointly = model.mostDimensions(lags) == lags;
    gradients = new double[bands.size()][pairs][lags];
    for (int b = 0; b < bands.size(); b++) {
      double[][] form = BandGain.form(bands.get(b), rate, lags);
      for (int pair = 0; pair < pairs; pair++) {
        for (int k = 0; k < lags; k++) {
          for (int l = 0; l < lags; l++) {
            gradients[b][pair][k] += 2 * form[k][l] * networks.shared(pair, l);
          }
        }
      }
    }
  }

  int pairs() {
    return pairs;
  }

  int lags() {
    return lags;
  }

  int bands() {
    return gradients.length;
  }

  /** If not, a pair is tested by its strongest lag, with Bonferroni's correction. */
  boolean jointly() {
    return jointly;
  }

  double[] gradient(int bandChange) {
    return gradients[bandChange / pairs][bandChange % pairs];
  }

  /**
   * The families of tests at one order.
   *
   * @param pairs these have their {@link #score} in place of a χ²
   */
  record Tests(Family edges, Family pairs, Family bands) {}

  /** Spends sums that hold everyone. The edges have p-values only if they are {@code reported}. */
  Tests test(List<Sums> sums, boolean reported, Workers workers) {
    Tests all = new Tests(new Family(pairs * lags), new Family(pairs), new Family(pairs * bands()));
    workers.forEach(sums.size(), t -> test(sums.get(t).tile(), sums.get(t).solve(), reported, all));
    return all;
  }

  /** Puts a pair's χ² on a scale that all orders share. */
  double score(double chiSquared) {
    return Statistic.score(chiSquared, jointly ? lags : 1);
  }

  private void test(Tile tile, PairTests tests, boolean reported, Tests all) {
    for (int e = 0; e < tile.width(); e++) {
      int pair = tile.start() + e;
      for (int k = 0; k < lags; k++) {
        if (reported) {
          all.edges().set(k * pairs + pair, tests.estimate(e, k), tests.edge(e, k));
        } else {
          all.edges().describe(k * pairs + pair, tests.estimate(e, k), tests.edge(e, k));
        }
      }
      Statistic whole = pairStatistic(tests, e, 0);
      double pValue = reported && lags == 1 ? all.edges().pValue(pair) : whole.pValue();
      all.pairs()
          .set(pair, Math.min(1, jointly ? pValue : lags * pValue), score(whole.chiSquared()));
      for (int b = 0; b < gradients.length; b++) {
        double[] gradient = gradients[b][pair];
        all.bands().set(b * pairs + pair, tests.estimate(e, gradient), tests.along(e, gradient));
      }
    }
  }

  /** Raises the greatest χ² of edges, of pairs and of band changes to those of a tile. */
  void raise(Tile tile, PairTests tests, double[] greatest) {
    for (int e = 0; e < tile.width(); e++) {
      for (int k = 0; k < lags; k++) {
        raise(greatest, 0, tests.edge(e, k));
      }
      if (lags > 1) {
        raise(greatest, 1, pairStatistic(tests, e, greatest[1]));
      }
      for (double[][] band : gradients) {
        raise(greatest, 2, tests.along(e, band[tile.start() + e]));
      }
    }
    if (lags == 1) {
      greatest[1] = greatest[0];
    }
  }

  private Statistic pairStatistic(PairTests tests, int pair, double floor) {
    return jointly && lags > 1 ? tests.joint(pair, floor) : tests.strongestEdge(pair);
  }

  private static void raise(double[] greatest, int family, Statistic statistic) {
    if (statistic.squared() > greatest[family]) {
      greatest[family] = Math.max(greatest[family], statistic.chiSquared());
    }
  }
}
