package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.TDistribution;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeTestsTest {
  private static final DiffGranger TESTS = DiffGranger.direct().fdr(0.1);
  private static final Designs.Pair PAIR = Designs.dense(12, 1);
  private static final Series FIRST = PAIR.first().simulate(600, 2);
  private static final Series SECOND = PAIR.second().simulate(600, 3);

  @Test
  void eachEdgeHasAnIntervalAndPValueThatFollowFromItsError() {
    Fit fit = TESTS.fit(FIRST, SECOND);
    TDistribution student = new TDistribution(2 * (599 - 12 - 1));
    assertThat(fit.edges()).hasSizeGreaterThanOrEqualTo(6);
    for (Edge edge : fit.edges()) {
      Edge.Test test = edge.test().orElseThrow();
      double half = student.inverseCumulativeProbability(0.975) * test.standardError();
      assertThat(test.lower()).isCloseTo(edge.delta() - half, within(1e-8));
      assertThat(test.upper()).isCloseTo(edge.delta() + half, within(1e-8));
      assertThat(test.pValue())
          .isCloseTo(
              2 * student.cumulativeProbability(-Math.abs(edge.delta()) / test.standardError()),
              withinPercentage(1e-6));
      assertThat(test.qValue()).isBetween(test.pValue() * 144 / fit.edges().size() * 0.999, 0.1);
    }
    assertThat(fit.globalPValue().orElseThrow()).isLessThan(1e-6);
    assertThat(fit.deltaOmega()).isEmpty();
  }

  @Test
  void findsMostChangesWithFewFalseOnesAndNoCaveat() {
    double found = 0;
    double falseShare = 0;
    for (int seed = 0; seed < 30; seed++) {
      Designs.Pair pair = Designs.dense(50, seed);
      Fit fit = TESTS.fit(pair.first().simulate(200, seed), pair.second().simulate(200, 99 + seed));
      double[][] truth = pair.delta(1);
      List<String> names = fit.channels();
      double right =
          fit.edges().stream()
              .filter(e -> truth[names.indexOf(e.from())][names.indexOf(e.to())] != 0)
              .count();
      found += right / 30;
      falseShare += (1 - right / fit.edges().size()) / 30;
      // A real change can double a channel's power, which rightly raises this one warning.
      assertThat(fit.warnings()).extracting(Warning::code).isSubsetOf("broadband-noise");
    }
    // A plain NumPy version found 18.4, at a rate of 0.10.
    assertThat(found).isCloseTo(18.4, within(1.8));
    assertThat(falseShare).isBetween(0.04, 0.14);
  }

  @Test
  void theGlobalPValueIsTheRateAtWhichDiscoveriesBeginWithMoreChannelsThanRows() {
    Designs.Pair pair = Designs.denseNull(50, 4);
    Series first = pair.first().simulate(20, 5);
    Series second = pair.second().simulate(22, 6);
    double p = TESTS.fit(first, second).globalPValue().orElseThrow();
    assertThat(p).isBetween(0.01, 0.9999);
    TestResult below = ChangeTests.atRate(p * 0.9999).run(first, second);
    assertThat(below.edges()).isEmpty();
    assertThat(below.openChanges()).isEmpty();
    TestResult above = ChangeTests.atRate(p * 1.0001).run(first, second);
    assertThat(above.edges().size() + above.openChanges().size()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10})
  void swappingNegatesAndThreadsAndUnitsChangeNothing(int block) {
    DiffGranger tests = (block == 0 ? TESTS : TESTS.block(block)).lags(2);
    Series shorter = PAIR.second().simulate(450, 3);
    Fit fit = tests.threads(1).fit(FIRST, shorter);
    assertThat(fit.edges()).isNotEmpty().isEqualTo(tests.threads(3).fit(FIRST, shorter).edges());
    Fit swapped = tests.fit(inOtherUnits(shorter), inOtherUnits(FIRST));
    assertThat(swapped.edges()).hasSameSizeAs(fit.edges());
    assertThat(swapped.globalPValue().orElseThrow())
        .isCloseTo(fit.globalPValue().orElseThrow(), withinPercentage(1e-3));
    for (int e = 0; e < fit.edges().size(); e++) {
      Edge edge = fit.edges().get(e);
      Edge other = swapped.edges().get(e);
      Edge.Test test = edge.test().orElseThrow();
      assertThat(other.deltaStd()).isCloseTo(-edge.deltaStd(), within(1e-7));
      assertThat(other.test().orElseThrow().lower() / other.delta())
          .isCloseTo(test.upper() / edge.delta(), within(1e-6));
      assertThat(other.test().orElseThrow().qValue())
          .isCloseTo(test.qValue(), withinPercentage(1e-3));
    }
  }

  @Test
  void oneOutlierThatFollowsAnotherIsNoEdge() {
    double[][] first = Naive.gaussian(300, 10, new Random(1));
    Series second = Series.of(Naive.gaussian(300, 10, new Random(2)));
    first[100][3] = 25;
    first[101][7] = 25;
    Fit fit = TESTS.fit(Series.of(first), second);
    assertThat(DiffGranger.joint().fit(Series.of(first), second).edges()).isNotEmpty();
    assertThat(fit.edges()).isEmpty();
  }

  @Test
  void intervalsHoldOnATargetWhereManySourcesChanged() {
    int covered = 0;
    int reported = 0;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Fit fit = TESTS.fit(hub(random), Series.of(Naive.gaussian(400, 40, random)));
      for (Edge edge : fit.edges()) {
        int from = fit.channels().indexOf(edge.from());
        if (edge.to().equals(fit.channels().get(0)) && from >= 1 && from <= 25) {
          Edge.Test test = edge.test().orElseThrow();
          reported++;
          covered += test.lower() <= 0.35 && 0.35 <= test.upper() ? 1 : 0;
        }
      }
    }
    assertThat(reported).isGreaterThan(30 * 10);
    assertThat((double) covered / reported).isGreaterThan(0.9);
  }

  @Test
  void aHubThatBothSeriesShareIsNoChange() {
    int withEdges = 0;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      withEdges += TESTS.fit(hub(random), hub(random)).edges().isEmpty() ? 0 : 1;
    }
    assertThat(withEdges).isLessThanOrEqualTo(7);
  }

  @Test
  void aDuplicatedChannelLeavesTheSourceOpenBetweenTheTwins() {
    Fit plain = TESTS.fit(FIRST, SECOND);
    int source = plain.channels().indexOf(plain.edges().get(0).from());
    Fit fit = TESTS.fit(withTwin(FIRST, source), withTwin(SECOND, source));
    List<String> twins = List.of(fit.channels().get(source), fit.channels().get(12));
    assertThat(fit.edges())
        .allMatch(edge -> Math.abs(edge.delta()) < 0.6)
        .filteredOn(e -> twins.contains(e.from()) && e.to().equals(plain.edges().get(0).to()))
        .isEmpty();
    assertThat(fit.tests().orElseThrow().openChanges())
        .filteredOn(
            c ->
                c.to().equals(plain.edges().get(0).to())
                    && twins.contains(c.candidates().get(0).from()))
        .singleElement()
        .satisfies(
            c -> {
              assertThat(c.candidates())
                  .extracting(OpenChange.Candidate::from)
                  .containsExactlyInAnyOrderElementsOf(twins);
              assertThat(c.candidates().get(0).weight()).isCloseTo(0.5, within(1e-4));
            });
  }

  @Test
  void burstsAreNoticedAndTheSuggestedBlockRemovesTheirFalseEdges() {
    int without = 0;
    int with = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Series first = bursts(random);
      Series second = bursts(random);
      Fit fit = TESTS.tests().noBlocks().run(first, second).toFit();
      assertThat(fit.warnings()).extracting(Warning::code).startsWith("needs-block");
      int block = fit.warnings().get(0).figures().get("block").intValue();
      assertThat(block).isBetween(2, 64);
      Fit blocked = TESTS.block(block).fit(first, second);
      assertThat(blocked.warnings()).extracting(Warning::code).doesNotContain("needs-block");
      TestResult automatic = TESTS.tests().run(first, second);
      assertThat(automatic.block()).hasValue(block);
      assertThat(automatic.warnings()).isEqualTo(blocked.warnings());
      assertThat(automatic.edges()).isEqualTo(blocked.edges());
      without += fit.edges().isEmpty() ? 0 : 1;
      with += blocked.edges().isEmpty() ? 0 : 1;
    }
    // Tests that keep their rate would find an edge in 2 of the 20 runs.
    assertThat(without).isGreaterThanOrEqualTo(8);
    assertThat(with).isLessThanOrEqualTo(4);
  }

  @Test
  void aBlockThatIsTooShortIsNoticed() {
    Random random = new Random(1);
    assertThat(TESTS.block(1).fit(bursts(random), bursts(random)).warnings())
        .singleElement()
        .matches(warning -> warning.message().contains("with this block"));
  }

  @Test
  void trialsAreBlocksHoweverLargeTheSize() {
    List<double[][]> trials = new ArrayList<>();
    for (int trial = 0; trial < 80; trial++) {
      trials.add((trial < 40 ? PAIR.first() : PAIR.second()).simulate(30, trial).toArray());
    }
    Series first = Series.ofSegments(trials.subList(0, 40));
    Series second = Series.ofSegments(trials.subList(40, 80));
    assertThat(TESTS.block(30).fit(first, second).edges())
        .isNotEmpty()
        .isEqualTo(TESTS.block(Integer.MAX_VALUE).fit(first, second).edges());
  }

  @Test
  void tooFewBlocksAreRefusedOrWarnedOf() {
    assertThatThrownBy(() -> TESTS.block(61).fit(FIRST, SECOND))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("too few blocks", "9 in the first", "at most 60");
    assertThatThrownBy(() -> TESTS.block(1).fit(FIRST, PAIR.second().simulate(10, 1)))
        .hasMessageContaining("too short for any block");
    assertThat(TESTS.fdr(0.01).block(60).fit(FIRST, SECOND).warnings())
        .extracting(Warning::code)
        .containsExactly("few-blocks");
  }

  @Test
  void theSmallestProblemWorks() {
    Series first = Series.of(new double[][] {{1}, {3}, {2}, {7}});
    Series second = Series.of(new double[][] {{4}, {1}, {2}, {0}});
    assertThat(TESTS.fit(first, second).globalPValue().orElseThrow()).isBetween(0.01, 1.0);
  }

  /** White noise, but for channel 0, which 25 others drive. */
  private static Series hub(Random random) {
    double[][] x = Naive.gaussian(400, 40, random);
    for (int t = 1; t < x.length; t++) {
      x[t][0] += 0.35 * Arrays.stream(x[t - 1], 1, 26).sum();
    }
    return Series.of(x);
  }

  /** Moving averages, which no VAR(1) whitens, whose size changes every 25 rows. */
  private static Series bursts(Random random) {
    double[][] x = Naive.gaussian(2500, 8, random);
    double size = 1;
    for (int t = 0; t + 3 < x.length; t++) {
      size = t % 25 == 0 ? Math.exp(0.5 * random.nextGaussian()) : size;
      for (int i = 0; i < 8; i++) {
        x[t][i] = size * (x[t][i] + x[t + 2][i] + x[t + 3][i] * 0.2);
      }
    }
    return Series.of(x);
  }

  private static Series inOtherUnits(Series series) {
    double[][] x = series.toArray();
    for (double[] row : x) {
      Arrays.setAll(row, i -> (row[i] + 1000) * Math.pow(10, i - 8));
    }
    return Series.of(x);
  }

  private static Series withTwin(Series series, int channel) {
    double[][] x = series.toArray();
    for (int t = 0; t < x.length; t++) {
      x[t] = Arrays.copyOf(x[t], x[t].length + 1);
      x[t][x[t].length - 1] = x[t][channel];
    }
    return Series.of(x);
  }
}
