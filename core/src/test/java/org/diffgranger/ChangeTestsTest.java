package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeTestsTest {
  private static final ChangeTests TESTS = ChangeTests.atRate(0.1);
  private static final Designs.Pair PAIR = Designs.dense(12, 1);
  private static final Series FIRST = PAIR.first().simulate(600, 2);
  private static final Series SECOND = PAIR.second().simulate(600, 3);
  private static final Band ALPHA = Band.eeg().get(2);

  @Test
  void fdrIsAThinWayToTheSameResult() {
    TestResult result = TESTS.lags(2).run(FIRST, SECOND);
    Fit fit = DiffGranger.joint().lags(2).fdr(0.1).fit(FIRST, SECOND);
    assertThat(fit.procedure()).isEqualTo(Procedure.TESTS);
    assertThat(fit.edges()).isNotEmpty().isEqualTo(result.edges());
    assertThat(fit.tests().orElseThrow().pairs()).isEqualTo(result.pairs());
    assertThat(DiffGranger.joint().fit(FIRST, SECOND).procedure()).isEqualTo(Procedure.ESTIMATOR);
  }

  @Test
  void everyEdgeHasItsPlaceAndItsAdjustedPValue() {
    TestResult result = TESTS.lags(2).run(FIRST, SECOND);
    List<Edge> all = result.allEdges();
    assertThat(all).hasSize(2 * 12 * 12).containsAll(result.edges());
    assertThat(all.get((12 + 3) * 12 + 7))
        .extracting(Edge::from, Edge::to, Edge::lag)
        .containsExactly("x4", "x8", 2);
    List<Edge.Test> ranked =
        all.stream()
            .map(e -> e.test().orElseThrow())
            .sorted(Comparator.comparingDouble(Edge.Test::pValue))
            .toList();
    double least = 1;
    for (int rank = ranked.size(); rank >= 1; rank--) {
      least = Math.min(least, ranked.get(rank - 1).pValue() * ranked.size() / rank);
      assertThat(ranked.get(rank - 1).qValue()).isCloseTo(least, within(1e-12));
    }
  }

  @Test
  void aSlowSourceIsPlacedOnItsPairButNotOnItsLag() {
    int pairs = 0;
    int wrongEdges = 0;
    int open = 0;
    int held = 0;
    int warned = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Series first = slowSources(0.016, random);
      Series second = slowSources(0, random);
      TestResult result = TESTS.lags(4).run(first, second);
      pairs +=
          (int)
              result.pairs().stream()
                  .filter(p -> p.from().equals("x1") && !p.to().equals("x1"))
                  .count();
      wrongEdges +=
          (int) result.edges().stream().filter(e -> !e.from().equals("x1") || e.lag() != 2).count();
      for (OpenChange change : result.openChanges()) {
        open++;
        held +=
            change.candidates().stream().anyMatch(c -> c.from().equals("x1") && c.lag() == 2)
                ? 1
                : 0;
        assertThat(change.candidates().stream().mapToDouble(OpenChange.Candidate::weight).sum())
            .isBetween(0.95, 1.0 + 1e-12);
      }
      List<Warning> warnings = DiffGranger.joint().lags(4).fit(first, second).warnings();
      warned += warnings.stream().anyMatch(w -> w.code().equals("uncertain-sources")) ? 1 : 0;
    }
    // There are 20 × 4 changes, and the likeliest lag is the wrong one for about half of them.
    assertThat(pairs).isGreaterThan(60);
    assertThat(wrongEdges).isLessThanOrEqualTo(4);
    assertThat(open).isGreaterThan(55);
    assertThat((double) held / open).isGreaterThan(0.85);
    assertThat(warned).isGreaterThan(14);
    assertThat(DiffGranger.joint().fit(FIRST, SECOND).warnings()).isEmpty();
  }

  @Test
  void burstsInOneChannelOfManyCallForBlocks() {
    Random random = new Random(3);
    double[][] first = Naive.gaussian(4000, 20, random);
    double[][] second = Naive.gaussian(4000, 20, random);
    assertThat(TESTS.run(Series.of(first), Series.of(second)).block()).isEmpty();
    for (int t = 0; t < 4000; t++) {
      first[t][5] *= t % 1000 < 100 ? 5 : 1;
      second[t][5] *= t % 1000 < 100 ? 5 : 1;
    }
    assertThat(TESTS.run(Series.of(first), Series.of(second)).block()).hasValue(64);
  }

  @ParameterizedTest(name = "{0} and {1} rows, coupled first: {2}")
  @CsvSource({"3000, 3000, true", "2000, 6000, true", "6000, 2000, false"})
  void aCouplingInTheAlphaBandIsFoundThereWithItsGain(int one, int two, boolean coupledFirst) {
    Random random = new Random(one);
    TestResult result =
        TESTS
            .lags(10)
            .bands(Band.eeg())
            .run(rhythm(one, coupledFirst, random), rhythm(two, !coupledFirst, random));
    BandChange largest = result.bandChanges().get(0);
    assertThat(largest)
        .extracting(BandChange::from, BandChange::to, BandChange::band)
        .containsExactly("x1", "x2", ALPHA);
    // Channel 2 has the variance 1 + Σa² when it is coupled, and 1 when it is not.
    List<Double> kernel = IntStream.rangeClosed(1, 10).mapToObj(ChangeTestsTest::kernel).toList();
    double variance =
        1
            + kernel.stream().mapToDouble(a -> a * a).sum()
                * (coupledFirst ? one : two)
                / (one + two);
    GainSpectrum truth = new GainSpectrum("", "", 100, kernel, List.of());
    assertThat(largest.change())
        .isCloseTo(
            (coupledFirst ? 1 : -1) * meanOverAlpha(truth) / variance,
            within(3 * largest.standardError()));
    assertThat(largest.standardError()).isLessThan(Math.abs(largest.change()) / 4);
    GainSpectrum fitted = result.spectra().get(0);
    assertThat(meanOverAlpha(fitted)).isCloseTo(largest.change(), within(1e-5));
  }

  @Test
  void bandsNeedLagsARateAndFrequenciesThatWereSampled() {
    ChangeTests bands = TESTS.bands(Band.eeg());
    assertThatThrownBy(bands::validate).hasMessageContaining("at least 2 lags");
    assertThatThrownBy(() -> bands.autoLags().run(FIRST.withSamplingRate(100), SECOND))
        .hasMessageContaining("at least 2 lags");
    assertThatThrownBy(() -> bands.lags(2).run(FIRST, SECOND))
        .isInstanceOfSatisfying(
            InvalidInputException.class,
            e -> assertThat(e.advice()).extracting(Advice::setting).containsExactly("rate"));
    assertThatThrownBy(() -> bands.lags(2).run(FIRST, SECOND.withSamplingRate(80)))
        .hasMessageContainingAll("gamma", "Nyquist", "40 Hz");
    assertThatThrownBy(() -> TESTS.bands(List.of(ALPHA, ALPHA))).hasMessageContaining("alpha");
  }

  @Test
  void aRateFollowsItsSeriesAndMustAgree() {
    Series timed = FIRST.withSamplingRate(250).named(FIRST.channels());
    assertThat(timed.every(5, 0).samplingRate()).hasValue(50);
    assertThat(TESTS.run(SECOND, timed).toFit().samplingRate()).hasValue(250);
    assertThatThrownBy(() -> TESTS.run(timed, SECOND.withSamplingRate(500)))
        .hasMessageContainingAll("250", "500");
    assertThatThrownBy(() -> FIRST.withSamplingRate(0)).isInstanceOf(InvalidInputException.class);
  }

  /** Channel 1 changes so slowly that its lags are alike. It drives the other four at lag 2. */
  private static Series slowSources(double effect, Random random) {
    double[][] x = Naive.gaussian(3000, 5, random);
    for (int t = 2; t < x.length; t++) {
      x[t][0] += 0.99 * x[t - 1][0];
      for (int j = 1; j < 5; j++) {
        x[t][j] += effect * x[t - 2][0];
      }
    }
    return Series.of(x);
  }

  private static Series rhythm(int rows, boolean coupled, Random random) {
    double[][] x = Naive.gaussian(rows, 4, random);
    for (int t = 10; coupled && t < rows; t++) {
      for (int k = 1; k <= 10; k++) {
        x[t][1] += kernel(k) * x[t - k][0];
      }
    }
    return Series.of(x).withSamplingRate(100);
  }

  private static double kernel(int lag) {
    return 0.2 * Math.cos(2 * Math.PI * 10.5 * lag / 100);
  }

  private static double meanOverAlpha(GainSpectrum spectrum) {
    return IntStream.range(0, 500)
        .mapToDouble(step -> 8 + (step + 0.5) / 100)
        .map(f -> spectrum.firstGain(f) - spectrum.secondGain(f))
        .average()
        .orElseThrow();
  }
}
