package org.diffgranger.internal.order;

import java.util.Arrays;
import org.diffgranger.internal.contrast.OwnLags;
import org.diffgranger.internal.contrast.RidgePrior;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Sources;

/**
 * −2 times the log marginal likelihood of one series, at rising orders. Later lags are often
 * weaker, and a prior that expects them as large as the first would miss them. So the prior's
 * standard deviation at lag {@code k} is in proportion to {@code k^−decay}, and the deviance is the
 * least over the decays and their ridges.
 *
 * <p>Finding the best ridge takes a tridiagonal form, which costs about eight Cholesky factors. But
 * that ridge moves little from one order to the next. So a large order is first tried at the last
 * ridges, and only a decay that may be the best is optimised.
 */
final class Deviance {

  /** The exponents 0, 1 and 2: lags that are alike, that fade, and that fade fast. */
  private static final int DECAYS = 3;

  /** With fewer predictors than this, optimising every decay takes about a millisecond. */
  private static final int WORTH_TRYING = 128;

  /** The ridge is taken to move by at least this much in its logarithm: about a third. */
  private static final double LEAST_MOVE = 0.3;

  private final int rows;
  private final double[] ridges = new double[DECAYS];

  /** How far the logarithm of each ridge moved when it was last optimised; at first, unknown. */
  private final double[] moves = new double[DECAYS];

  Deviance(int rows) {
    this.rows = rows;
    Arrays.fill(moves, Double.POSITIVE_INFINITY);
  }

  int rows() {
    return rows;
  }

  Order at(SeriesMoments series, OwnLags ownLags, Workers workers) {
    return new Order(series, ownLags, workers);
  }

  /** The deviance at one order: its bounds at once, and its value on request. */
  final class Order {
    private final SeriesMoments series;
    private final OwnLags ownLags;
    private final Workers workers;
    private final double[] least;
    private final double[] most;

    private Order(SeriesMoments series, OwnLags ownLags, Workers workers) {
      this.series = series;
      this.ownLags = ownLags;
      this.workers = workers;
      int m = series.predictors();
      int d = series.channels();
      least = new double[m > d ? DECAYS : 1];
      most = new double[least.length];
      Arrays.fill(least, Double.NEGATIVE_INFINITY);
      Arrays.fill(most, Double.POSITIVE_INFINITY);
      if (m < WORTH_TRYING || Double.isInfinite(moves[DECAYS - 1])) {
        return;
      }
      try (NativeMatrix cross = NativeMatrix.allocate(m, d)) {
        double[] squares = ownLags.subtractFrom(series, cross);
        for (int decay = 0; decay < DECAYS; decay++) {
          double[] scale = scale(decay);
          double[] diagonal = Elementwise.diagonal(series.gramMatrix());
          Arrays.setAll(diagonal, i -> diagonal[i] * scale[i] * scale[i]);
          double ridge = RidgePrior.inRange(ridges[decay], diagonal);
          double[] penalties = Arrays.stream(scale).map(s -> ridge / (s * s)).toArray();
          most[decay] =
              RidgePrior.criterion(series.gramMatrix(), cross, squares, penalties, rows, workers);
          // Near its minimum, the criterion's second derivative in log r is at most d·m.
          double move = Math.max(LEAST_MOVE, moves[decay]);
          least[decay] =
              Double.isFinite(most[decay]) ? most[decay] - d * m * move * move / 2 : least[decay];
        }
      }
    }

    /** The least that it can be, unless a ridge moves further than it did last time. */
    double least() {
      return Arrays.stream(least).min().orElseThrow();
    }

    /** Its value at the last ridges. */
    double most() {
      return Arrays.stream(most).min().orElseThrow();
    }

    double exact() {
      double best = most();
      for (int decay = 0; decay < least.length; decay++) {
        if (least[decay] <= best) {
          RidgePrior prior = optimised(scale(decay));
          moves[decay] = Math.abs(Math.log(prior.ridge() / ridges[decay]));
          ridges[decay] = prior.ridge();
          best = Math.min(best, prior.criterion());
        }
      }
      return best;
    }

    private RidgePrior optimised(double[] scale) {
      try (NativeMatrix gram = Elementwise.copy(series.gramMatrix());
          NativeMatrix cross = NativeMatrix.allocate(scale.length, series.channels())) {
        double[] squares = ownLags.subtractFrom(series, cross);
        Elementwise.scaleBothSides(gram, scale);
        Sources sources = new Sources(series.channels());
        for (int lag = 1; sources.row(0, lag) < scale.length; lag++) {
          NativeMatrix part = sources.atLag(cross, lag);
          Elementwise.scale(scale[sources.row(0, lag)], part, part, workers);
        }
        return RidgePrior.overwriting(gram, cross, squares, rows, workers);
      }
    }

    private double[] scale(int decay) {
      double[] scale = new double[series.predictors()];
      Arrays.setAll(scale, i -> Math.pow(new Sources(series.channels()).lag(i), -decay));
      return scale;
    }
  }
}
