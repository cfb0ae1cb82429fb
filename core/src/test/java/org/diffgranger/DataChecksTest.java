package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks as a user of arrays meets them. The tests of io try each one on files. */
class DataChecksTest {
  private static double[][] noise(int channels, int rows, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[channels][rows];
    Arrays.stream(x).forEach(channel -> Arrays.setAll(channel, t -> random.nextGaussian()));
    return x;
  }

  /** Noise of these frequencies alone, in cycles per row, as a sum of sines. */
  private static Series bandLimited(int channels, int rows, double low, double high, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[channels][rows];
    for (int k = (int) Math.ceil(low * rows); k <= high * rows; k++) {
      double[] cos = new double[rows];
      double[] sin = new double[rows];
      double step = 2 * Math.PI * k / rows;
      Arrays.setAll(cos, t -> Math.cos(step * t));
      Arrays.setAll(sin, t -> Math.sin(step * t));
      for (double[] channel : x) {
        double a = random.nextGaussian();
        double b = random.nextGaussian();
        Arrays.setAll(channel, t -> channel[t] + a * cos[t] + b * sin[t]);
      }
    }
    return Series.ofChannels(x);
  }

  @Test
  void aWarningHasItsPlaceItsFiguresAndItsAdvice() {
    double[][] x = noise(4, 300, 1);
    x[2][41] = 500;
    List<Warning> found =
        DataChecks.of(Series.ofChannels(noise(4, 300, 2)), Series.ofChannels(x)).warnings();
    assertThat(found).extracting(Warning::code).containsExactly("spikes");
    assertThat(found.get(0).message())
        .startsWith("The second series: row 42")
        .contains("x3")
        .doesNotContain("--");
    assertThat(found.get(0).figures()).containsEntry("rows", 1.0);
    assertThat(found.get(0).advice()).extracting(Advice::value).containsExactly("42");
  }

  @Test
  void aRowOfAThinnedSeriesStandsForTheRowsAroundIt() {
    double[][] x = noise(4, 300, 1);
    x[2][41] = 500;
    DataChecks.Origin origin = new DataChecks.Origin("rest", "all.csv", row -> 1000 + 5 * row);
    Warning found = DataChecks.of(List.of(Series.ofChannels(x)), List.of(origin)).warnings().get(0);
    assertThat(found.message()).startsWith("all.csv: rows 1202:1210");
  }

  @ParameterizedTest
  @CsvSource({"116, 150", "60, 150", "200, 120", "20, 600"})
  void aFilterIsNoLossOfRankAndCallsForNoLags(int channels, int rows) {
    DataChecks checks = DataChecks.of(bandLimited(channels, rows, 0.025, 0.25, 1));
    assertThat(checks.warnings()).isEmpty();
    assertThat(checks.forLags(1)).isEmpty();
  }

  @Test
  void oversamplingIsMetByARateThatKeepsTheBand() {
    Series series = bandLimited(4, 4000, 0, 0.06, 1);
    Advice resample = DataChecks.of(series.withSamplingRate(500)).warnings().get(0).advice().get(0);
    assertThat(resample.setting()).isEqualTo("resample");
    assertThat(Double.parseDouble(resample.value())).isBetween(2 * 30.0, 100.0);

    Advice every = DataChecks.of(series).warnings().get(0).advice().get(0);
    assertThat(every.setting()).isEqualTo("every");
    assertThat(DataChecks.of(series.every(Integer.parseInt(every.value()), 0)).warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, false", "6, true"})
  void aChangeInManyPairsIsNotSparse(int sources, boolean dense) {
    double[][] changed = noise(12, 3000, 1);
    for (int t = 1; t < 3000; t++) {
      for (int j = 0; j < 12; j++) {
        for (int k = 1; k <= sources; k++) {
          changed[j][t] += (k % 3 == 0 ? -0.18 : 0.18) * changed[(j + k) % 12][t - 1];
        }
      }
    }
    Series first = Series.ofChannels(changed);
    Series second = Series.ofChannels(noise(12, 3000, 2));
    List<Warning> found =
        DataChecks.of(first, second).forFit(DiffGranger.direct().fit(first, second));
    assertThat(found)
        .extracting(Warning::code)
        .isEqualTo(dense ? List.of("not-sparse") : List.of());
  }

  @Test
  void wrongArgumentsAreRefused() {
    Series series = Series.ofChannels(noise(2, 50, 1));
    assertThatThrownBy(() -> DataChecks.of(series).forLags(0))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> DataChecks.of(List.of(series), List.of()))
        .isInstanceOf(InvalidInputException.class);
  }
}
