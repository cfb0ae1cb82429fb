package org.diffgranger.internal.moments;

import java.util.List;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;

/** The moments of both series, on the fitted scale. */
public record PairMoments(SeriesMoments first, SeriesMoments second) {
  public static PairMoments of(ScaledPair pair, int lags, Workers workers) {
    List<SeriesMoments> both =
        NativeRuntime.forBlasCalls(workers)
            .map(
                2,
                l ->
                    l == 0
                        ? SeriesMoments.of(pair.first(), pair.firstScaling(), lags, workers)
                        : SeriesMoments.of(pair.second(), pair.secondScaling(), lags, workers));
    return new PairMoments(both.get(0), both.get(1));
  }

  /** d. */
  public int channels() {
    return first.channels();
  }

  /** m = d·p. */
  public int predictors() {
    return first.predictors();
  }

  /** The aBIC's {@code a = n1 + n2 − 2(p − 1)}. */
  public double stackedRows() {
    return (double) first.stackedRows() + second.stackedRows();
  }
}
