package org.diffgranger.simulations.errorcontrol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.diffgranger.Band;
import org.diffgranger.BandChange;
import org.diffgranger.DiffGranger;
import org.diffgranger.Fit;
import org.diffgranger.GainSpectrum;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ErrorControlTest {
  @Test
  void waldScoresEqualThoseOfARegressionLibrary() {
    Scenario.Draw draw = new Scenario("small", 4, 900, 1200, 0, Designs::dense).draw(1);
    double[][] scores = WaldTests.scores(draw).orElseThrow();
    for (int j = 0; j < 4; j++) {
      OLSMultipleLinearRegression first = regression(draw.first(), j);
      OLSMultipleLinearRegression second = regression(draw.second(), j);
      for (int i = 0; i < 4; i++) {
        double difference =
            first.estimateRegressionParameters()[i + 1]
                - second.estimateRegressionParameters()[i + 1];
        double error =
            Math.hypot(
                first.estimateRegressionParametersStandardErrors()[i + 1],
                second.estimateRegressionParametersStandardErrors()[i + 1]);
        // An intercept and centring differ by one row at each end.
        assertThat(scores[i][j]).isCloseTo(Math.abs(difference) / error, within(1e-3));
      }
    }
  }

  @Test
  void theExperimentCountsWhatAFitReports() {
    Scenario.Draw draw = named("VAR(3)").draw(1);
    Fit fit = DiffGranger.direct().lags(3).fdr(0.1).fit(draw.first(), draw.second());
    double[] figures = TestedCell.replicate(draw);
    assertThat(figures).startsWith(Tally.count(fit, draw.delta()));
    assertThat(figures[0]).isGreaterThan(20);
    assertThat(figures[TestedCell.GLOBAL]).isEqualTo(fit.globalPValue().orElseThrow());
  }

  @Test
  void designsChangeWhereTheySay() {
    assertThat(changes(named("hub source"))).hasSize(25).allMatch(place -> place / 50 == 0);
    assertThat(changes(named("hub target"))).hasSize(25).allMatch(place -> place % 50 == 0);
    assertThat(changes(named("VAR(3)"))).hasSize(30).anyMatch(place -> place >= 2 * 400);
    Scenario.NULLS.forEach(scenario -> assertThat(changes(scenario)).isEmpty());
  }

  @Test
  void heavyTailsAreHeavy() {
    double[] values =
        Arrays.stream(named("t3 noise").draw(1).first().toArray())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    assertThat(new DescriptiveStatistics(values).getKurtosis()).isGreaterThan(2);
  }

  @Test
  void theRateIsTheMeanOfEachRunsShare() {
    Tally tally =
        new Tally(List.of(new double[] {3, 1}, new double[] {0, 0}, new double[] {0, 2}), 0);
    assertThat(tally.text()).isEqualTo("1.0 / 1.0 (0.42)");
  }

  @Test
  void aBandFindingIsRightOnlyWithThePlantedPairBandAndSign() {
    Band alpha = Band.eeg().get(2);
    GainSpectrum rise = new GainSpectrum("a", "b", 100, List.of(0.2, 0.2), List.of(0.0, 0.0));
    BandChange right = new BandChange("a", "b", alpha, 0.1, 0.01, 0, 0);
    BandChange beta = new BandChange("a", "b", Band.eeg().get(3), 0.2, 0.01, 0, 0);
    BandChange elsewhere = new BandChange("b", "a", alpha, 0.3, 0.01, 0, 0);
    assertThat(BandFindings.judge(List.of(elsewhere, right), rise, alpha, 1))
        .containsExactly(1, 1, 1);
    assertThat(BandFindings.judge(List.of(right), rise, alpha, -1)).containsExactly(0, 0, 1);
    assertThat(BandFindings.judge(List.of(beta, right), rise, alpha, 1)).containsExactly(0, 2, 0);
  }

  @Test
  void aDealSharesOutEveryWholeSecond() {
    Series rows =
        Series.ofChannels(new double[][] {IntStream.range(0, 75).asDoubleStream().toArray()}, 75);
    List<Series> sides = new Recording("a", rows, "b", rows, 10).deal(1);
    assertThat(sides.get(0).segmentLengths()).containsExactly(10, 10, 10);
    assertThat(sides.stream().flatMapToDouble(s -> Arrays.stream(s.channel(0))).toArray())
        .containsExactlyInAnyOrder(IntStream.range(0, 70).asDoubleStream().toArray());
  }

  @Test
  void aFolderWithoutTheRecordingIsRefused(@TempDir Path folder) {
    assertThatThrownBy(() -> Recording.eyes(folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("S003R01.edf");
  }

  private static Scenario named(String name) {
    return Stream.concat(Scenario.WITH_CHANGES.stream(), Scenario.NULLS.stream())
        .filter(scenario -> scenario.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static List<Integer> changes(Scenario scenario) {
    double[][] delta = scenario.draw(1).delta();
    int d = scenario.channels();
    return IntStream.range(0, delta.length * d)
        .filter(k -> delta[k / d][k % d] != 0)
        .boxed()
        .toList();
  }

  private static OLSMultipleLinearRegression regression(Series series, int target) {
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(
        Arrays.copyOfRange(series.channel(target), 1, series.rows()),
        Arrays.copyOf(series.toArray(), series.rows() - 1));
    return regression;
  }
}
