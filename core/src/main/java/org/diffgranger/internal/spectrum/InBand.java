package org.diffgranger.internal.spectrum;

import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;

/**
 * Two series within one set of frequencies. Their moments count only the independent rows, which
 * are fewer than the rows that a pass over {@code pair} visits. With all frequencies kept, these
 * are the plain series and the plain moments.
 *
 * @param pair the series, with nothing left outside {@code kept}
 */
public record InBand(ScaledPair pair, FrequencySet kept) {
  public static InBand whole(ScaledPair pair) {
    return new InBand(pair, FrequencySet.ALL);
  }

  public static InBand of(ScaledPair pair, FrequencySet kept, Workers workers) {
    if (kept.isAll()) {
      return whole(pair);
    }
    return new InBand(
        new ScaledPair(
            BandLimit.project(pair.first(), pair.firstScaling().centre(), kept, workers),
            centred(pair.firstScaling()),
            BandLimit.project(pair.second(), pair.secondScaling().centre(), kept, workers),
            centred(pair.secondScaling()),
            pair.pooledDeviation()),
        kept);
  }

  /** The moments of one recording within {@code kept}. The caller closes them. */
  public static SeriesMoments moments(
      SeriesData series, Scaling scaling, FrequencySet kept, int lags, Workers workers) {
    return kept.isAll()
        ? SeriesMoments.of(series, scaling, lags, workers)
        : ofProjected(
            BandLimit.project(series, scaling.centre(), kept, workers),
            centred(scaling),
            kept,
            lags,
            workers);
  }

  /** The caller closes them. */
  public PairMoments moments(int lags, Workers workers) {
    return kept.isAll()
        ? PairMoments.of(pair, lags, workers)
        : PairMoments.of(
            side ->
                side == 0
                    ? ofProjected(pair.first(), pair.firstScaling(), kept, lags, workers)
                    : ofProjected(pair.second(), pair.secondScaling(), kept, lags, workers),
            workers);
  }

  private static SeriesMoments ofProjected(
      SeriesData series, Scaling scaling, FrequencySet kept, int lags, Workers workers) {
    try (SeriesMoments sums = SeriesMoments.of(series, scaling, lags, workers)) {
      return MatrixScope.building(
          scope -> {
            NativeMatrix gram = scope.own(Elementwise.copy(sums.gramMatrix()));
            NativeMatrix cross = scope.own(Elementwise.copy(sums.crossMatrix()));
            int rows = Math.max(1, kept.independentRows(series, lags));
            return new SeriesMoments(gram, cross, sums.squares(), rows);
          });
    }
  }

  private static Scaling centred(Scaling scaling) {
    return new Scaling(new double[scaling.scale().length], scaling.scale());
  }
}
