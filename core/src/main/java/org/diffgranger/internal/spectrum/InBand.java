package org.diffgranger.internal.spectrum;

import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.PairSums;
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
    if (kept.isAll()) {
      return SeriesMoments.of(series, scaling, lags, workers);
    }
    SeriesData projected = BandLimit.project(series, scaling.centre(), kept, workers);
    return counted(
        SeriesMoments.of(projected, centred(scaling), lags, workers), projected, kept, lags);
  }

  /** The moments from the sums of {@link #pair}. The caller closes them. */
  public PairMoments moments(PairSums sums, int lags, Workers workers) {
    return PairMoments.of(
        side ->
            side == 0
                ? counted(sums.first().ofEveryRow(lags, workers), pair.first(), kept, lags)
                : counted(sums.second().ofEveryRow(lags, workers), pair.second(), kept, lags),
        workers);
  }

  /** Takes over the sums of a projected series, and counts only its independent rows. */
  private static SeriesMoments counted(
      SeriesMoments sums, SeriesData series, FrequencySet kept, int lags) {
    return kept.isAll()
        ? sums
        : new SeriesMoments(
            sums.gramMatrix(),
            sums.crossMatrix(),
            sums.squares(),
            Math.max(1, kept.independentRows(series, lags)));
  }

  private static Scaling centred(Scaling scaling) {
    return new Scaling(new double[scaling.scale().length], scaling.scale());
  }
}
