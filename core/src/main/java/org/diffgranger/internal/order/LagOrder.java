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
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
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

  private static final int ROWS_PER_LAG = 5;

  private static final int FASTEST_DECAY = 2;

  public static LagOrder given(int lags) {
    return new LagOrder(lags, List.of(), List.of());
  }

  /** For series that are not filtered. */
  public static LagOrder choose(ScaledPair pair, IntPredicate fitsInMemory, Workers workers) {
    return choose(InBand.whole(pair), fitsInMemory, workers);
  }

  /** {@code fitsInMemory} tells whether a whole fit is possible at an order above 1. */
  public static LagOrder choose(InBand band, IntPredicate fitsInMemory, Workers workers) {
    ScaledPair pair = band.pair();
    int highest = Math.min(highest(pair.first(), band.kept()), highest(pair.second(), band.kept()));
    int[] rows = {
      band.kept().independentRows(pair.first(), highest),
      band.kept().independentRows(pair.second(), highest)
    };
    List<Double> scores = new ArrayList<>();
    int best = 1;
    for (int lags = 1;
        lags <= Math.min(highest, best + PATIENCE) && (lags == 1 || fitsInMemory.test(lags));
        lags++) {
      workers.progress("Choosing the lags", lags - 1, Math.min(highest, best + PATIENCE));
      ScaledPair sameRows = withoutFirstRows(pair, highest - lags);
      try (PairMoments moments = PairMoments.of(sameRows, lags, workers)) {
        scores.add(score(moments, rows, band.kept(), workers));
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

  /** Each channel's own lags have no prior, so each pays Hannan and Quinn's {@code 2·log log N}. */
  private static double score(PairMoments moments, int[] rows, FrequencySet kept, Workers workers) {
    OwnLags ownLags = OwnLags.of(moments);
    List<Double> sides =
        NativeRuntime.forBlasCalls(workers)
            .sizedFor(50 * Math.pow(moments.predictors(), 3))
            .map(
                2,
                l ->
                    deviance(
                        l == 0 ? moments.first() : moments.second(), rows[l], ownLags, workers));
    double total = (double) rows[0] + rows[1];
    return sides.get(0)
        + sides.get(1)
        + moments.predictors() * 2 * Math.log(Math.log(total))
        - total * meanLogGain(ownLags, kept);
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

  /**
   * Later lags are often weaker, and a prior that expects them as large as the first would miss
   * them. So the prior's standard deviation at lag {@code k} is in proportion to {@code k^−decay}.
   */
  private static double deviance(SeriesMoments series, int rows, OwnLags ownLags, Workers workers) {
    OwnLags.Remainder targets = ownLags.subtractFrom(series);
    int d = series.channels();
    double[] scale = new double[series.predictors()];
    double least = Double.POSITIVE_INFINITY;
    for (int decay = 0; decay <= (scale.length > d ? FASTEST_DECAY : 0); decay++) {
      double[][] gram = Dense.copy(series.gram());
      double[][] cross = new double[scale.length][d];
      for (int i = 0; i < scale.length; i++) {
        int lag = i / d + 1;
        scale[i] = Math.pow(lag, -decay);
        Kernels.ACTIVE.axpy(scale[i], targets.cross()[i], cross[i], 0, d);
      }
      Dense.scaleBothSides(gram, scale);
      OwnLags.Remainder scaled = new OwnLags.Remainder(cross, targets.squares());
      least = Math.min(least, RidgePrior.of(gram, scaled, rows, workers).criterion());
    }
    return least;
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

  private static ScaledPair withoutFirstRows(ScaledPair pair, int count) {
    return new ScaledPair(
        withoutFirstRows(pair.first(), count),
        pair.firstScaling(),
        withoutFirstRows(pair.second(), count),
        pair.secondScaling(),
        pair.pooledDeviation());
  }

  /** Each segment without its first {@code count} rows. */
  private static SeriesData withoutFirstRows(SeriesData series, int count) {
    int[] lengths =
        Arrays.stream(series.segmentLengths()).map(n -> n - count).filter(n -> n > 0).toArray();
    double[][] channels = new double[series.channelCount()][Arrays.stream(lengths).sum()];
    int from = 0;
    int to = 0;
    for (int length : series.segmentLengths()) {
      for (int i = 0; length > count && i < channels.length; i++) {
        System.arraycopy(series.channels()[i], from + count, channels[i], to, length - count);
      }
      from += length;
      to += Math.max(0, length - count);
    }
    return new SeriesData(channels, lengths);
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
