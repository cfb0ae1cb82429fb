package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.diffgranger.LeadLag;
import org.diffgranger.internal.cohort.Reducer.Regression;
import org.diffgranger.internal.cohort.Reducer.StateMoments;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.noise.Asymmetry;
import org.diffgranger.internal.noise.LeadLagTest;
import org.diffgranger.internal.noise.OverallTest;
import org.diffgranger.internal.run.Workers;

/**
 * The {@link LeadLagTest} across people, under the cohort's linear model. A person's {@link
 * Asymmetry} follows from their moments: if {@code A_k} is the antisymmetric part of the lagged
 * covariance of {@code x}, that of {@code x_t − φ·x_{t−1}} is {@code (1 + φ²)·A_k − φ·(A_{k−1} +
 * A_{k+1})}, but for the ends of the segments.
 *
 * <p>Groups are compared in the recordings' own units. Noise raises a person's root mean square, so
 * dividing by that would weaken every lead of the noisier group. A person's two states share the
 * divisor, so there it does no harm, and it keeps loud people from ruling.
 */
final class LeadLags {
  /** The overall test draws a sign for each bundle of people, so memory does not grow with them. */
  static final int MOST_BUNDLES = 64;

  private final LinearModel model;
  private final int d;
  private final int lags;
  private final List<Sums> sums;

  /** {@code Σ c_s D_s} for each bundle, and then {@code Σ q_s D_s} for each nuisance vector. */
  private final double[][] terms;

  private final int bundles;

  /** The cohort's sums of the covariance at lag 0 and at lag 1. */
  private final double[][][] covariances;

  private final boolean paired;
  private boolean everyoneHasRows = true;

  /** Units are taken relative to the largest, so that no square overflows. */
  private double largestUnit;

  /** With no {@code lags}, nothing is tested. */
  LeadLags(LinearModel model, boolean paired, int channels, int lags, int peopleAtOnce) {
    this.paired = paired;
    this.model = model;
    this.lags = lags;
    d = channels;
    sums = lags == 0 ? List.of() : Sums.cover(model, pairs(), lags, peopleAtOnce);
    bundles = Math.min(MOST_BUNDLES, model.people());
    terms = new double[bundles + model.rank() - 1][lags * pairs()];
    covariances = new double[2][d][d];
  }

  /** The lags to test beside a model of this order; 0 if the test cannot run. */
  static int lags(Roster roster, LinearModel model, int channels, int order) {
    // With fewer people, not even signs that all agree have a p-value of 5%.
    boolean enough = Math.min(roster.count(0), roster.count(1)) >= Cautions.FEW;
    return enough && channels > 1 ? model.mostDimensions(LeadLagTest.lags(order)) : 0;
  }

  /** Takes in everyone first, for the one {@code φ} and the one whitening that they share. */
  void meet(StateMoments state) {
    everyoneHasRows &= state.asymmetry().rows() > 0;
    largestUnit = Math.max(largestUnit, state.unit());
    Regression lowest = state.orders().get(0);
    for (int i = 0; i < d; i++) {
      Kernels.ACTIVE.axpy(1.0 / lowest.rows(), lowest.gram()[i], covariances[0][i], 0, d);
      Kernels.ACTIVE.axpy(1.0 / lowest.rows(), lowest.cross()[i], covariances[1][i], 0, d);
    }
  }

  /** A person's {@code D_s}, lags × pairs. Several threads may ask at once. */
  double[] response(List<StateMoments> states) {
    double phi = persistence();
    double[] response = new double[lags * pairs()];
    for (int s = 0; s < states.size() && everyoneHasRows; s++) {
      double[][] a = states.get(s).asymmetry().byLag();
      double unit = paired ? 1 : states.get(s).unit() / largestUnit;
      double factor = (s == 0 ? 1 : -1) * unit * unit / states.get(s).asymmetry().rows();
      for (int k = 0; k < lags; k++) {
        for (int e = 0; e < pairs(); e++) {
          double around = a[k + 1][e] + (k > 0 ? a[k - 1][e] : 0);
          response[k * pairs() + e] += factor * ((1 + phi * phi) * a[k][e] - phi * around);
        }
      }
    }
    return response;
  }

  /** Adds the responses of consecutive people. */
  void add(List<double[]> responses, int first, Workers workers) {
    Sums.addToAll(sums, responses, first, workers);
    for (int s = first; s < first + responses.size(); s++) {
      double[] response = responses.get(s - first);
      for (int r = 0; r < model.rank(); r++) {
        double[] term = terms[r == model.rank() - 1 ? s % bundles : bundles + r];
        Kernels.ACTIVE.axpy(model.vector(r)[s], response, term, 0, term.length);
      }
    }
  }

  /** Spends the sums, once they hold everyone. */
  Optional<LeadLag> test(LeadLagTest test) {
    if (lags == 0 || !everyoneHasRows) {
      return Optional.empty();
    }
    double[] pValues = new double[pairs()];
    test.workers()
        .forEach(
            sums.size(),
            t -> {
              Tile tile = sums.get(t).tile();
              PairTests tests = sums.get(t).solve();
              for (int e = 0; e < tile.width(); e++) {
                pValues[tile.start() + e] = tests.joint(e, 0).pValue();
              }
            });
    double[] weights = new double[terms.length];
    Arrays.fill(weights, 0, bundles, 1);
    double[][] products = OverallTest.innerProducts(standardised(), test.workers());
    return Optional.of(
        test.verdict(OverallTest.pValue(products, weights, residuals(), test.workers()), pValues));
  }

  /**
   * Takes out of each bundle what the nuisance vectors explain. That also takes the share {@code h
   * = Σ_r (Σ c_s q_rs)² / Σ c_s²} of its variance, which is given back.
   */
  private double[][] residuals() {
    double[] c = model.vector(model.rank() - 1);
    double[][] residuals = new double[terms.length][terms.length];
    for (int b = 0; b < bundles; b++) {
      double[] row = residuals[b];
      double squares = Double.MIN_NORMAL;
      for (int s = b; s < c.length; s += bundles) {
        squares += c[s] * c[s];
        for (int r = 0; r < model.rank() - 1; r++) {
          row[bundles + r] -= c[s] * model.vector(r)[s];
        }
      }
      double left = 1 - Kernels.ACTIVE.dot(row, row, 0, row.length) / squares;
      row[b] = 1;
      // Nothing is left of a person who is alone in a category.
      double factor = left > 1 - LinearModel.FULL_LEVERAGE ? 1 / Math.sqrt(left) : 0;
      Arrays.setAll(row, j -> factor * row[j]);
    }
    return residuals;
  }

  /** The terms with each channel at unit variance, so that the ridge weighs on all alike. */
  private List<Asymmetry> standardised() {
    double phi = persistence();
    double[] covariance = new double[pairs() + d];
    double[] factors = new double[pairs()];
    for (int i = 0; i < d; i++) {
      int start = i * (i - 1) / 2;
      for (int j = 0; j <= i; j++) {
        double factor = 1 / Math.sqrt(covariances[0][i][i] * covariances[0][j][j]);
        double around = covariances[1][i][j] + covariances[1][j][i];
        covariance[start + i + j] =
            factor * ((1 + phi * phi) * covariances[0][i][j] - phi * around);
        if (j < i) {
          factors[start + j] = factor;
        }
      }
    }
    List<Asymmetry> all = new ArrayList<>();
    for (double[] term : terms) {
      double[][] byLag = new double[lags][pairs()];
      for (int k = 0; k < lags; k++) {
        int start = k * pairs();
        Arrays.setAll(byLag[k], e -> factors[e] * term[start + e]);
      }
      all.add(new Asymmetry(byLag, covariance));
    }
    return all;
  }

  private double persistence() {
    double sum = 0;
    for (int i = 0; i < d; i++) {
      sum += covariances[1][i][i] / covariances[0][i][i];
    }
    return sum / d;
  }

  private int pairs() {
    return d * (d - 1) / 2;
  }
}
