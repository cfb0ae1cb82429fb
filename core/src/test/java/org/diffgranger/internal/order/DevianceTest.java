package org.diffgranger.internal.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.Random;
import org.diffgranger.Naive;
import org.diffgranger.internal.contrast.OwnLags;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.PairSums;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DevianceTest {
  private static final int D = 40;
  private static final Workers WORKERS = Workers.of(1);

  /** A new deviance knows no ridge, so it optimises every decay. */
  @ParameterizedTest(name = "lag {0} is strong")
  @ValueSource(ints = {1, 2, 5})
  void tryingTheLastRidgesLosesNothing(int strongLag) {
    Random random = new Random(strongLag);
    double[][] x = Naive.gaussian(D, 1500, random);
    double[][] a = Naive.gaussian(D, D, random);
    for (int t = strongLag; t < 1500; t++) {
      for (int k = 0; k < D * D; k++) {
        x[k % D][t] += 0.7 / Math.sqrt(D) * a[k / D][k % D] * x[k / D][t - strongLag];
      }
    }
    SeriesData series = new SeriesData(x, new int[] {1500});
    ScaledPair pair = ScaledPair.of(series, series, false, Collections.nCopies(D, "x"), WORKERS);
    Deviance walking = new Deviance(1493);
    int tried = 0;
    try (PairSums sums = PairSums.of(pair, 7)) {
      for (int lags = 1; lags <= 7; lags++) {
        try (PairMoments moments = sums.ofSameRows(lags, 7, WORKERS)) {
          OwnLags own = OwnLags.of(moments);
          double best = new Deviance(1493).at(moments.first(), own, WORKERS).exact();
          Deviance.Order order = walking.at(moments.first(), own, WORKERS);
          assertThat(order.most()).isGreaterThan(best - 1e-3);
          if (Double.isFinite(order.most()) && lags != strongLag) {
            tried++;
            assertThat(best).isGreaterThan(order.least());
            assertThat(order.most()).isCloseTo(best, withinPercentage(0.1));
          }
          assertThat(order.exact()).isCloseTo(best, within(1e-3));
        }
      }
    }
    assertThat(tried).isGreaterThanOrEqualTo(3);
  }
}
