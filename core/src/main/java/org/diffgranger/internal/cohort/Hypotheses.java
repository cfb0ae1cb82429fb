package org.diffgranger.internal.cohort;

import java.util.List;
import org.diffgranger.Band;
import org.diffgranger.internal.cohort.RandomCoefficients.Networks;
import org.diffgranger.internal.inference.BandGain;

/**
 * What is tested of each pair of channels: each lag, all lags together, and the gain in each band.
 * Edge {@code k·pairs + pair} is the pair's lag {@code k + 1}, and band changes are numbered alike.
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
    jointly = PairTests.canTestJointly(model, lags);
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

  /** Enters a tile's tests in their families. */
  void test(Tile tile, PairTests tests, Family edges, Family whole, Family bandChanges) {
    for (int e = 0; e < tile.width(); e++) {
      int pair = tile.start() + e;
      for (int k = 0; k < lags; k++) {
        edges.set(k * pairs + pair, tests.estimate(e, k), tests.edge(e, k), 1);
      }
      whole.set(pair, 0, pairStatistic(tests, e, 0), jointly ? 1 : lags);
      for (int b = 0; b < gradients.length; b++) {
        double[] gradient = gradients[b][pair];
        bandChanges.set(b * pairs + pair, tests.estimate(e, gradient), tests.along(e, gradient), 1);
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
