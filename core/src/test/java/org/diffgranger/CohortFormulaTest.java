package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.diffgranger.SmallCohorts.CHANNELS;
import static org.diffgranger.SmallCohorts.LAGS;
import static org.diffgranger.SmallCohorts.TESTS;
import static org.diffgranger.SmallCohorts.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.inference.TTest;
import org.diffgranger.Cohort.Recording;
import org.diffgranger.CohortResult.Person;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each statistic against explicit matrices and the tests of Commons Math. */
class CohortFormulaTest {
  private static final int EDGES = CHANNELS * CHANNELS * LAGS;
  private static final CohortTests LENIENT = CohortTests.atRate(0.999).lags(LAGS);

  /** Six rows are fewer than the eight predictors, and 70 people take two batches. */
  @ParameterizedTest
  @ValueSource(ints = {6, 80})
  void equalGroupsGetWelchsTest(int rows) {
    List<Recording> recordings = SmallCohorts.groups(35, 35, rows);
    CohortResult result = TESTS.run(cohort(recordings));
    TextbookCohort textbook = new TextbookCohort(recordings, LAGS);
    assertThat(result.paired()).isFalse();
    for (int e = 0; e < EDGES; e++) {
      double[] values = textbook.values(e / CHANNELS, e % CHANNELS);
      double[] first = Arrays.copyOf(values, 35);
      double[] second = Arrays.copyOfRange(values, 35, 70);
      Edge edge = result.allEdges().get(e);
      assertThat(edge.delta())
          .isCloseTo(StatUtils.mean(first) - StatUtils.mean(second), within(1e-9));
      assertThat(edge.test().orElseThrow().pValue())
          .isCloseTo(new TTest().tTest(first, second), within(1e-8));
    }
  }

  @Test
  void pairedPeopleGetThePairedTestAndHotellings() {
    int n = 11;
    List<Recording> recordings = SmallCohorts.pairs(n, 60);
    CohortResult result = LENIENT.run(cohort(recordings));
    TextbookCohort textbook = new TextbookCohort(recordings, LAGS);
    assertThat(result.paired()).isTrue();
    for (int e = 0; e < EDGES; e++) {
      double[] differences = differences(textbook.values(e / CHANNELS, e % CHANNELS));
      assertThat(result.allEdges().get(e).test().orElseThrow().pValue())
          .isCloseTo(new TTest().tTest(0, differences), within(1e-8));
    }
    assertThat(result.pairs()).hasSizeGreaterThan(10);
    for (PairChange pair : result.pairs()) {
      RealMatrix lags = lagsOf(pair, textbook, values -> differences(values));
      RealVector mean = means(lags);
      double squared = n * mean.dotProduct(MatrixUtils.inverse(covariance(lags)).operate(mean));
      assertThat(pair.pValue()).isCloseTo(hotelling(squared, n - 1), within(1e-8));
    }
  }

  @Test
  void twoGroupsPairsGetKrishnamoorthyAndYusTest() {
    List<Recording> recordings = SmallCohorts.groups(7, 15, 60);
    TextbookCohort textbook = new TextbookCohort(recordings, LAGS);
    List<PairChange> pairs = LENIENT.run(cohort(recordings)).pairs();
    assertThat(pairs).hasSizeGreaterThan(10);
    for (PairChange pair : pairs) {
      RealMatrix first = lagsOf(pair, textbook, values -> Arrays.copyOf(values, 7));
      RealMatrix second = lagsOf(pair, textbook, values -> Arrays.copyOfRange(values, 7, 22));
      RealMatrix one = covariance(first).scalarMultiply(1.0 / 7);
      RealMatrix two = covariance(second).scalarMultiply(1.0 / 15);
      RealMatrix inverse = MatrixUtils.inverse(one.add(two));
      RealVector change = means(first).subtract(means(second));
      double degrees =
          (LAGS + LAGS * LAGS)
              / (traces(one.multiply(inverse)) / 6 + traces(two.multiply(inverse)) / 14);
      assertThat(pair.pValue())
          .isCloseTo(
              hotelling(
                  change.dotProduct(inverse.operate(change)),
                  Math.min(degrees, welch(1.0 / 7, 1.0 / 15))),
              within(1e-8));
    }
  }

  @Test
  void unequalGroupsHaveNoMoreDegreesThanAtEqualVariances() {
    List<Recording> recordings = SmallCohorts.groups(7, 15, 60);
    TextbookCohort textbook = new TextbookCohort(recordings, LAGS);
    double[] pValues = SmallCohorts.pValues(TESTS.run(cohort(recordings)));
    for (int e = 0; e < EDGES; e++) {
      double[] values = textbook.values(e / CHANNELS, e % CHANNELS);
      double[] first = Arrays.copyOf(values, 7);
      double[] second = Arrays.copyOfRange(values, 7, 22);
      double t = Math.abs(new TTest().t(first, second));
      double atEqualVariances =
          2 * new TDistribution(welch(1.0 / 7, 1.0 / 15)).cumulativeProbability(-t);
      assertThat(pValues[e])
          .isCloseTo(Math.max(new TTest().tTest(first, second), atEqualVariances), within(1e-8));
    }
  }

  @Test
  void covariatesGiveRobustErrorsWithBellAndMcCaffreysDegrees() {
    List<Recording> recordings = SmallCohorts.groups(8, 14, 60);
    double[][] design = new double[22][];
    Arrays.setAll(
        design,
        s ->
            new double[] {
              1, age(recordings.get(s)), s % 3 == 1 ? 1 : 0, s % 3 == 2 ? 1 : 0, s < 8 ? 1 : 0
            });
    CohortResult result = TESTS.adjust(List.of("age", "site")).run(cohort(recordings));
    TextbookCohort textbook = new TextbookCohort(recordings, LAGS);
    for (int e = 0; e < EDGES; e++) {
      assertRobust(result.allEdges().get(e), design, textbook.values(e / CHANNELS, e % CHANNELS));
    }
  }

  @Test
  void aPairedCovariateIsDifferencedOrElseCentred() {
    List<Recording> drawn = SmallCohorts.pairs(12, 60);
    List<Recording> recordings =
        IntStream.range(0, 24).mapToObj(r -> drawn.get(r).with("weight", 60 + r / 2)).toList();
    double[][] design = new double[12][];
    Arrays.setAll(
        design, s -> new double[] {age(drawn.get(2 * s)) - age(drawn.get(2 * s + 1)), s - 5.5, 1});
    CohortResult result = TESTS.adjust(List.of("age", "weight")).run(cohort(recordings));
    TextbookCohort textbook = new TextbookCohort(recordings, LAGS);
    for (int e = 0; e < EDGES; e++) {
      assertRobust(
          result.allEdges().get(e),
          design,
          differences(textbook.values(e / CHANNELS, e % CHANNELS)));
    }
  }

  @Test
  void peoplesValuesReproduceTheFindings() {
    Band band = new Band("low", 5, 20);
    CohortResult result = TESTS.bands(List.of(band)).run(cohort(SmallCohorts.groups(12, 9, 200)));
    assertThat(result.edges()).isNotEmpty();
    assertThat(result.bandChanges()).isNotEmpty();
    double[] first = values(result, "a", person -> person.edgeValues().get(0));
    double[] second = values(result, "b", person -> person.edgeValues().get(0));
    assertThat(StatUtils.mean(first) - StatUtils.mean(second))
        .isCloseTo(result.edges().get(0).delta(), within(1e-12));

    BandChange change = result.bandChanges().get(0);
    assertThat(
            new TTest()
                .tTest(
                    values(result, "a", person -> person.bandValues().get(0)),
                    values(result, "b", person -> person.bandValues().get(0))))
        .isCloseTo(change.pValue(), within(1e-6 * change.pValue()));
    GainSpectrum spectrum = result.spectra().get(0);
    double integrated =
        IntStream.range(0, 3000)
            .mapToDouble(i -> 5 + 15 * (i + 0.5) / 3000)
            .map(hertz -> spectrum.firstGain(hertz) - spectrum.secondGain(hertz))
            .average()
            .orElseThrow();
    assertThat(change.change()).isCloseTo(integrated, within(1e-8));
  }

  @Test
  void familyWisePValuesAgreeWithTryingEverySwap() {
    int n = 7;
    List<Recording> recordings = SmallCohorts.pairs(n, 150);
    TextbookCohort textbook = new TextbookCohort(recordings, LAGS);
    double[] largest = new double[1 << n];
    for (int e = 0; e < EDGES; e++) {
      double[] differences = differences(textbook.values(e / CHANNELS, e % CHANNELS));
      for (int swaps = 0; swaps < largest.length; swaps++) {
        double[] swapped = differences.clone();
        for (int s = 0; s < n; s++) {
          swapped[s] *= (swaps >> s & 1) == 0 ? 1 : -1;
        }
        largest[swaps] = Math.max(largest[swaps], Math.abs(new TTest().t(0, swapped)));
      }
    }
    CohortResult result = LENIENT.permutations(10_000).run(cohort(recordings));
    assertThat(result.edges()).hasSizeGreaterThan(2);
    for (int k = 0; k < result.edges().size(); k++) {
      Edge edge = result.edges().get(k);
      double t = Math.abs(edge.delta()) / edge.test().orElseThrow().standardError();
      double exact = Arrays.stream(largest).filter(most -> most >= t - 1e-7).count() / 128.0;
      assertThat(result.familyWise().orElseThrow().edges().get(k))
          .isCloseTo(exact, within(4 * Math.sqrt(exact * (1 - exact) / 10_000) + 1e-4));
    }
  }

  private static void assertRobust(Edge edge, double[][] design, double[] values) {
    double[] expected = TextbookCohort.robust(design, values);
    TDistribution student = new TDistribution(expected[2]);
    Edge.Test test = edge.test().orElseThrow();
    assertThat(edge.delta()).isCloseTo(expected[0], within(1e-9));
    assertThat(test.standardError()).isCloseTo(expected[1], within(1e-9));
    assertThat(test.pValue())
        .isCloseTo(
            2 * student.cumulativeProbability(-Math.abs(expected[0] / expected[1])), within(1e-8));
    assertThat(test.upper())
        .isCloseTo(
            expected[0] + expected[1] * student.inverseCumulativeProbability(0.975), within(1e-7));
  }

  private static double age(Recording recording) {
    return (Double) recording.covariates().get("age");
  }

  private static double[] values(
      CohortResult result, String label, ToDoubleFunction<Person> value) {
    return result.people().stream()
        .filter(p -> p.label().equals(label))
        .mapToDouble(value)
        .toArray();
  }

  private static double[] differences(double[] values) {
    return IntStream.range(0, values.length / 2)
        .mapToDouble(s -> values[2 * s] - values[2 * s + 1])
        .toArray();
  }

  /** People × lags. */
  private static RealMatrix lagsOf(
      PairChange pair, TextbookCohort textbook, UnaryOperator<double[]> choice) {
    int from = Integer.parseInt(pair.from().substring(1)) - 1;
    int to = Integer.parseInt(pair.to().substring(1)) - 1;
    double[][] lags = new double[LAGS][];
    Arrays.setAll(lags, k -> choice.apply(textbook.values(k * CHANNELS + from, to)));
    return MatrixUtils.createRealMatrix(lags).transpose();
  }

  private static RealVector means(RealMatrix people) {
    return MatrixUtils.createRealVector(
        IntStream.range(0, LAGS).mapToDouble(k -> StatUtils.mean(people.getColumn(k))).toArray());
  }

  private static RealMatrix covariance(RealMatrix people) {
    return new Covariance(people).getCovarianceMatrix();
  }

  /** Welch's degrees of freedom for groups of 7 and 15, whose means have these variances. */
  private static double welch(double first, double second) {
    return Math.pow(first + second, 2) / (first * first / 6 + second * second / 14);
  }

  private static double traces(RealMatrix share) {
    return share.multiply(share).getTrace() + share.getTrace() * share.getTrace();
  }

  private static double hotelling(double squared, double degrees) {
    double left = degrees - LAGS + 1;
    return 1
        - new FDistribution(LAGS, left).cumulativeProbability(squared * left / (LAGS * degrees));
  }
}
