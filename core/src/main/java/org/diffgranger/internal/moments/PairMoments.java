package org.diffgranger.internal.moments;

import java.util.List;
import java.util.function.IntFunction;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Cores;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;

/** The moments of both series, on the fitted scale. Closing it closes both. */
public record PairMoments(SeriesMoments first, SeriesMoments second) implements AutoCloseable {
  public static PairMoments of(ScaledPair pair, int lags, Workers workers) {
    return of(
        l ->
            l == 0
                ? SeriesMoments.of(pair.first(), pair.firstScaling(), lags, workers)
                : SeriesMoments.of(pair.second(), pair.secondScaling(), lags, workers),
        workers);
  }

  /** Computes series 0 and 1 side by side. If one fails, the other is closed. */
  public static PairMoments of(IntFunction<SeriesMoments> series, Workers workers) {
    return MatrixScope.building(
        scope -> {
          List<SeriesMoments> both =
              NativeRuntime.forBlasCalls(workers)
                  .map(
                      2,
                      l -> {
                        SeriesMoments moments = series.apply(l);
                        scope.onClose(moments::close);
                        return moments;
                      });
          return new PairMoments(both.get(0), both.get(1));
        });
  }

  /** Σ1 and Σ2 on the heap, computed side by side. */
  public List<double[][]> sigmas(Workers workers) {
    return NativeRuntime.forBlasCalls(workers)
        .sizedFor(30.0 * predictors() * predictors())
        .map(2, l -> (l == 0 ? first : second).sigma());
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

  @Override
  public void close() {
    first.close();
    second.close();
    // A fit closes its moments when its heavy work is over.
    Cores.endTurn();
  }
}
