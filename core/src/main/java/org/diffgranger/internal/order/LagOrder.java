package org.diffgranger.internal.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;
import org.diffgranger.internal.contrast.OwnLags;
import org.diffgranger.internal.contrast.RidgePrior;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.PairSums;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.spectrum.Autoregression;
import org.diffgranger.internal.spectrum.FrequencySet;
import org.diffgranger.internal.spectrum.InBand;

/**
 * The order that makes both series most likely, with their networks integrated out under a {@link
 * RidgePrior}. Unlike the usual information criteria this needs no least-squares fit, so {@code
 * d·p} may exceed the number of rows. Every order predicts the same rows.
 *
 * @param curves how each order scored; empty if the order was given
 */
public record LagOrder(int lags, List<TuningCurve> curves, List<Warning> warnings) {
  /** A year of monthly data. */
  private static final int HIGHEST = 12;

  /** The search ends after this many orders without gain: lag 4 of quarterly data is reached. */
  private static final int PATIENCE = 3;

  /** The highest order must leave this share of each series' rows, and this many for each lag. */
  private static final double SHARE_OF_ROWS = 0.75;

  /** Each channel's own lags have no prior, so they need rows of their own. */
  private static final int ROWS_PER_LAG = 5;

  public static LagOrder given(int lags) {
    return new LagOrder(lags, List.of(), List.of());
  }

  /** For a caller that has no further use for the sums. */
  public static LagOrder choose(InBand band, IntPredicate fitsInMemory, Workers workers) {
    try (PairSums sums = PairSums.of(band.pair(), highest(band))) {
      return choose(band, sums, fitsInMemory, workers);
    }
  }

  /** The highest order that is tried. */
  public static int highest(InBand band) {
    return Math.min(
        highest(band.pair().first(), band.kept()), highest(band.pair().second(), band.kept()));
  }

  /**
   * Chooses the order.
   *
   * @param sums those of the band's pair, with the {@link #highest} order as their history
   * @param fitsInMemory whether a whole fit is possible at an order above 1
   */
  public static LagOrder choose(
      InBand band, PairSums sums, IntPredicate fitsInMemory, Workers workers) {
    int highest = highest(band);
    List<Deviance> sides =
        List.of(
            new Deviance(band.kept().independentRows(band.pair().first(), highest)),
            new Deviance(band.kept().independentRows(band.pair().second(), highest)));
    List<Double> scores = new ArrayList<>();
    int best = 1;
    for (int lags = 1;
        lags <= Math.min(highest, best + PATIENCE) && (lags == 1 || fitsInMemory.test(lags));
        lags++) {
      int last = Math.min(highest, best + PATIENCE);
      workers.progress("Choosing the lags", lags - 1, last);
      try (PairMoments moments = sums.ofSameRows(lags, last, workers)) {
        double toBeat = lags == 1 ? Double.POSITIVE_INFINITY : scores.get(best - 1);
        scores.add(score(moments, sides, band.kept(), toBeat, workers));
      }
      if (scores.get(lags - 1) < scores.get(best - 1)) {
        best = lags;
      }
    }
    TuningCurve curve =
        new TuningCurve(
            "lags",
            "-2 log marginal likelihood",
            IntStream.rangeClosed(1, scores.size()).mapToObj(lags -> (double) lags).toList(),
            scores,
            best - 1);
    return new LagOrder(
        best, List.of(curve), best < scores.size() ? List.of() : List.of(atLimit(best, highest)));
  }

  /**
   * Each channel's own lags have no prior, so each pays Hannan and Quinn's {@code 2·log log N}. An
   * order that clearly loses to {@code toBeat} keeps the ridges of the orders before it.
   */
  private static double score(
      PairMoments moments,
      List<Deviance> sides,
      FrequencySet kept,
      double toBeat,
      Workers workers) {
    OwnLags ownLags = OwnLags.of(moments);
    double total = (double) sides.get(0).rows() + sides.get(1).rows();
    double price =
        moments.predictors() * 2 * Math.log(Math.log(total)) - total * meanLogGain(ownLags, kept);
    Workers both =
        NativeRuntime.forBlasCalls(workers).sizedFor(50 * Math.pow(moments.predictors(), 3));
    List<Deviance.Order> orders =
        both.map(
            2, l -> sides.get(l).at(l == 0 ? moments.first() : moments.second(), ownLags, workers));
    if (price + orders.get(0).least() + orders.get(1).least() > toBeat) {
      return price + orders.get(0).most() + orders.get(1).most();
    }
    List<Double> exact = both.map(2, l -> orders.get(l).exact());
    return price + exact.get(0) + exact.get(1);
  }

  /**
   * The Jacobian of Whittle's likelihood, for each row, summed over the channels. Over all
   * frequencies it is zero. Within a band, each further lag can shrink the residuals there at the
   * cost of the frequencies outside it, and this term takes that gain back: without it, the highest
   * order always wins.
   */
  private static double meanLogGain(OwnLags ownLags, FrequencySet kept) {
    return kept.isAll()
        ? 0
        : Arrays.stream(ownLags.coefficients())
            .mapToDouble(own -> Autoregression.meanLogGain(own, kept))
            .sum();
  }

  private static int highest(SeriesData series, FrequencySet kept) {
    int lags = HIGHEST;
    while (lags > 1
        && (series.predictedRows(lags) < SHARE_OF_ROWS * series.predictedRows(1)
            || kept.independentRows(series, lags) < ROWS_PER_LAG * lags)) {
      lags--;
    }
    return lags;
  }

  private static Warning atLimit(int lags, int highest) {
    String finding = "The lag order chosen, " + lags + ", is the highest that was tried.";
    Map<String, Double> figures = Map.of("lags", (double) lags);
    if (lags < highest) {
      return Warning.of(
          "lags-at-limit",
          finding + " A higher one does not fit in memory: use fewer channels to try it.",
          figures);
    }
    if (highest < HIGHEST) {
      return Warning.of(
          "lags-at-limit",
          finding + " The series or their segments are too short to compare higher ones.",
          figures);
    }
    return Warning.of(
        "lags-at-limit",
        finding + " If the recording is oversampled, resample it at a lower rate.",
        figures,
        new Advice("To try a higher order", "lags", String.valueOf(2 * lags)));
  }
}
