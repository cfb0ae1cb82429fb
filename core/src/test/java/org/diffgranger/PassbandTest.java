package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.diffgranger.internal.spectrum.Signals.gentle;
import static org.diffgranger.internal.spectrum.Signals.recur;
import static org.diffgranger.internal.spectrum.Signals.resonate;
import static org.diffgranger.internal.spectrum.Signals.sharp;

import java.util.List;
import java.util.function.UnaryOperator;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.spectrum.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PassbandTest {
  private static final UnaryOperator<double[]> BAND = x -> sharp(x, 0.02, 0.2);
  private static final Series FIRST = series(24, 150, 1, BAND);
  private static final Series SECOND = series(24, 150, 2, BAND);
  private static final ChangeTests TESTS = ChangeTests.atRate(0.1);

  @ParameterizedTest(name = "{0} lags")
  @ValueSource(ints = {1, 2, 3})
  void filteredNoiseHasNoEdges(int lags) {
    int open = NativeMatrix.openCount();
    assertThat(TESTS.lags(lags).noPassband().noBlocks().run(FIRST, SECOND).allEdges())
        .filteredOn(edge -> edge.test().orElseThrow().qValue() < 0.1)
        .hasSizeGreaterThan(10);
    assertThat(TESTS.lags(lags).run(FIRST, SECOND).pairs()).hasSizeLessThan(2);
    assertThat(TESTS.lags(lags).block(4).run(FIRST, SECOND).pairs()).hasSizeLessThan(2);
    for (DiffGranger estimator : List.of(DiffGranger.direct(), DiffGranger.joint())) {
      assertThat(estimator.lags(lags).fit(FIRST, SECOND).edges()).hasSizeLessThan(3);
    }
    assertThat(NativeMatrix.openCount()).isEqualTo(open);
  }

  @Test
  void theBaselinesSelectFewerEdges() {
    for (DiffGranger baseline :
        List.of(DiffGranger.of(Method.LASSO), DiffGranger.of(Method.DANTZIG))) {
      assertThat(crossEdges(baseline.fit(FIRST, SECOND)))
          .isLessThan(crossEdges(baseline.noPassband().fit(FIRST, SECOND)) / 3);
    }
  }

  @Test
  void theResultSaysWhatWasFound() {
    Passband found = DiffGranger.joint().fit(FIRST, SECOND).passband().orElseThrow();
    assertThat(found.ranges()).hasSize(1);
    assertThat(found.ranges().get(0).low()).isCloseTo(2, within(1.0));
    assertThat(found.ranges().get(0).high()).isCloseTo(20, within(1.0));
    assertThat(found.firstRows()).isCloseTo(54, within(4));
  }

  @Test
  void aGivenBandOverridesTheSearch() {
    Passband given = TESTS.passband(5.1, 15.1).run(FIRST, SECOND).passband().orElseThrow();
    assertThat(given.ranges().get(0).low()).isCloseTo(5.1, within(1e-12));
    assertThat(given.secondRows()).isEqualTo(30);
    assertThat(TESTS.passband(0, 50).run(FIRST, SECOND).passband()).isEmpty();
    assertThatThrownBy(() -> TESTS.passband(10, 10.2).run(FIRST, SECOND))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("10 to 10.2 Hz, holds too few independent rows");
  }

  @Test
  void aPlantedChangeSurvivesTheFilter() {
    double[][] channels = Signals.channels(8, 1200, 3, BAND);
    for (int t = 1; t < 1200; t++) {
      channels[5][t] += 0.6 * channels[2][t - 1];
    }
    Series changed = Series.ofChannels(channels, 1200).withSamplingRate(100);
    Series other = series(8, 1200, 4, BAND);
    List<String> names = changed.channels();
    for (List<Edge> edges :
        List.of(
            TESTS.run(changed, other).edges(), DiffGranger.direct().fit(changed, other).edges())) {
      assertThat(edges)
          .hasSizeLessThan(5)
          .anyMatch(
              e -> e.from().equals(names.get(2)) && e.to().equals(names.get(5)) && e.delta() > 0);
    }
  }

  @Test
  void aPersistentSeriesIsFittedAsIfThereWereNoSearch() {
    Series first = series(6, 400, 1, x -> recur(x, 1));
    Series second = series(6, 300, 2, x -> resonate(x, 0.95, 0.02));
    Fit fit = DiffGranger.direct().autoLags().fit(first, second);
    Fit plain = DiffGranger.direct().autoLags().noPassband().fit(first, second);
    assertThat(fit.passband()).isEmpty();
    assertThat(fit.edges()).isNotEmpty().isEqualTo(plain.edges());
    assertThat(fit.tuningCurves()).isEqualTo(plain.tuningCurves());
  }

  @Test
  void thePapersProceduresStayOnThePlainMoments() {
    Series first = series(5, 3000, 1, x -> gentle(recur(x, -0.5), 0.2));
    Series second = series(5, 3000, 2, x -> gentle(recur(x, 0.95), 0.2));
    DiffGranger fixed = DiffGranger.direct().nu(0.02).lambda(0.005);
    DiffGranger abic = DiffGranger.direct().tuning(Tuning.ABIC);
    for (DiffGranger estimator : List.of(fixed, abic, DiffGranger.joint().raw())) {
      Fit fit = estimator.fit(first, second);
      assertThat(fit.passband()).isEmpty();
      assertThat(fit.edges())
          .isNotEmpty()
          .isEqualTo(estimator.noPassband().fit(first, second).edges());
      assertThat(codes(fit.warnings()).contains("filter-ignored"))
          .isEqualTo(!estimator.equals(fixed));
    }
    assertThat(codes(fixed.passband(1, 20).fit(first, second).warnings()))
        .contains("passband-unused");
  }

  @Test
  void differentFiltersAreComparedOnWhatTheyShare() {
    TestResult result = TESTS.run(FIRST, series(24, 200, 3, x -> x));
    assertThat(result.pairs()).hasSizeLessThan(2);
    assertThat(result.passband().orElseThrow().secondRows()).isCloseTo(72, within(5));
    assertThat(codes(result.warnings())).contains("filters-differ");
    assertThatThrownBy(() -> TESTS.run(FIRST, series(24, 200, 3, x -> sharp(x, 0.3, 0.5))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no frequency in common");
  }

  @Test
  void aBandThatWasFilteredOutIsNotTested() {
    assertThat(TESTS.lags(2).bands(Band.eeg().subList(2, 5)).run(FIRST, SECOND).warnings())
        .filteredOn(warning -> warning.code().equals("band-filtered-out"))
        .extracting(warning -> warning.figures().get("low"))
        .containsExactly(13.0, 30.0);
  }

  @Test
  void aFilterDoesNotRaiseTheLagOrder() {
    DiffGranger auto = DiffGranger.joint().autoLags();
    Series first = series(6, 600, 1, BAND);
    Series second = series(6, 600, 2, BAND);
    assertThat(auto.noPassband().fit(first, second).lags()).isEqualTo(12);
    assertThat(auto.fit(first, second).lags()).isEqualTo(1);
    UnaryOperator<double[]> third = x -> sharp(recur(x, 0, 0, 0.6), 0, 0.42);
    assertThat(auto.fit(series(6, 600, 1, third), series(6, 600, 2, third)).lags()).isEqualTo(3);
  }

  private static long crossEdges(Fit fit) {
    return fit.edges().stream().filter(edge -> !edge.from().equals(edge.to())).count();
  }

  private static List<String> codes(List<Warning> warnings) {
    return warnings.stream().map(Warning::code).toList();
  }

  private static Series series(int d, int rows, long seed, UnaryOperator<double[]> shape) {
    return Series.ofChannels(Signals.channels(d, rows, seed, shape), rows).withSamplingRate(100);
  }
}
