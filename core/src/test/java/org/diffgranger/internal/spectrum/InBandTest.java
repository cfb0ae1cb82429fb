package org.diffgranger.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InBandTest {
  private static final FrequencySet KEPT = FrequencySet.between(0.031, 0.33).without(0.11, 0.19);
  private static final Workers ONE = Workers.of(1);

  @Test
  void eachSegmentIsProjectedOnItsOwnCosines() {
    int[] lengths = {1, 2, 3, 17, 64, 211, 17};
    double[] x = Signals.channels(1, IntStream.of(lengths).sum(), 1, noise -> noise)[0];
    double[] expected = new double[x.length];
    int cosines = 0;
    int start = 0;
    for (int n : lengths) {
      for (int k = 1; k < n; k++) {
        if (KEPT.contains(k / (2.0 * n))) {
          cosines++;
          double sum = 0;
          for (int t = 0; t < n; t++) {
            sum += x[start + t] * Math.cos(Math.PI * k * (t + 0.5) / n);
          }
          for (int t = 0; t < n; t++) {
            expected[start + t] +=
                Math.sqrt(KEPT.share()) * 2 / n * sum * Math.cos(Math.PI * k * (t + 0.5) / n);
          }
        }
      }
      start += n;
    }
    SeriesData series = new SeriesData(new double[][] {x}, lengths);
    assertThat(BandLimit.project(series, new double[1], KEPT, ONE).channel(0))
        .containsExactly(expected, within(1e-10));
    assertThat(KEPT.independentRows(series, 0)).isEqualTo(cosines);
  }

  @ParameterizedTest
  @ValueSource(ints = {1025, 2047, 4096, 4097, 20_011})
  void thePiecesOfALongSegmentJoinWithoutASeam(int rows) {
    double[] x = new double[rows];
    Arrays.setAll(x, t -> 7 + Math.sin(0.45 * t) + Math.sin(2.7 * t));
    double[] projected =
        BandLimit.project(
                new SeriesData(new double[][] {x}, new int[] {rows}), new double[] {7}, KEPT, ONE)
            .channel(0);
    for (int t = 100; t < rows - 100; t++) {
      assertThat(projected[t] / Math.sqrt(KEPT.share()))
          .isCloseTo(Math.sin(0.45 * t), within(0.05));
    }
  }

  /** White noise of variance 1 has {@code b} of it, and of its rows, in a share {@code b}. */
  @Test
  void theMomentsAreThoseOfTheBand() {
    SeriesData series = Signals.series(1, 40_000, 1, noise -> noise);
    FrequencySet band = FrequencySet.between(0, 0.2);
    try (SeriesMoments moments = InBand.moments(series, Scaling.none(1), band, 1, ONE)) {
      assertThat(moments.rows()).isCloseTo(16_000, within(2));
      assertThat(moments.sigma()[0][0]).isCloseTo(0.4, within(0.015));
      assertThat(moments.theta()[0][0]).isCloseTo(Math.sin(0.4 * Math.PI) / Math.PI, within(0.015));
    }
  }

  @Test
  void overAllFrequenciesTheJacobianIsZero() {
    double[] stable = {0.9, -0.5, 0.2};
    assertThat(Autoregression.meanLogGain(stable, FrequencySet.ALL)).isCloseTo(0, within(1e-9));
    // The mean of log|1 − e^(iω)|² up to π/2 is −4G/π, where G is Catalan's constant.
    assertThat(Autoregression.meanLogGain(new double[] {1}, FrequencySet.between(0, 0.25)))
        .isCloseTo(-4 * 0.915965594 / Math.PI, within(0.01));
  }
}
