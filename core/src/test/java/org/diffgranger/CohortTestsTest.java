package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.diffgranger.SmallCohorts.TESTS;
import static org.diffgranger.SmallCohorts.cohort;
import static org.diffgranger.SmallCohorts.groups;
import static org.diffgranger.SmallCohorts.pValues;
import static org.diffgranger.SmallCohorts.pairs;
import static org.diffgranger.SmallCohorts.withSeries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.diffgranger.Cohort.Recording;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.spectrum.BandLimit;
import org.diffgranger.internal.spectrum.FrequencySet;
import org.junit.jupiter.api.Test;

class CohortTestsTest {
  @Test
  void findsThePlantedEdgesAndLeaksNothing() {
    int open = NativeMatrix.openCount();
    CohortResult result = CohortTests.atRate(0.001).lags(2).run(cohort(groups(20, 20, 300)));
    assertThat(result.edges()).hasSize(3);
    for (Edge edge : result.edges()) {
      int row = (edge.lag() - 1) * 4 + result.channels().indexOf(edge.from());
      double planted = SmallCohorts.POPULATION.change()[row][result.channels().indexOf(edge.to())];
      assertThat(edge.delta()).isCloseTo(planted, within(0.08));
    }
    assertThat(result.globalPValue()).isLessThan(1e-8);
    assertThat(result.warnings()).isEmpty();
    assertThat(NativeMatrix.openCount()).isEqualTo(open);
  }

  @Test
  void theSeedAloneDecidesThePermutations() {
    Cohort cohort = cohort(groups(6, 7, 60));
    CohortTests tests = CohortTests.atRate(0.9).lags(2).adjust(List.of("age")).permutations(300);
    CohortResult once = tests.threads(1).run(cohort);
    assertThat(tests.threads(3).run(cohort)).isEqualTo(once);
    assertThat(tests.seed(1).run(cohort).familyWise().orElseThrow().edges())
        .isNotEqualTo(once.familyWise().orElseThrow().edges());
  }

  @Test
  void orderGainAndOffsetDoNotMatter() {
    List<Recording> recordings = groups(6, 7, 60);
    List<Recording> changed = new ArrayList<>(recordings);
    Series third = recordings.get(3).series();
    double[][] reversed = new double[4][];
    Arrays.setAll(
        reversed, c -> Arrays.stream(third.channel(3 - c)).map(x -> 1e6 * x + 1e7).toArray());
    changed.set(
        3,
        withSeries(
            recordings.get(3), Series.ofChannels(reversed).named(List.of("x4", "x3", "x2", "x1"))));
    Collections.shuffle(changed.subList(1, 13), new Random(1));
    assertThat(pValues(TESTS.run(cohort(changed))))
        .containsExactly(pValues(TESTS.run(cohort(recordings))), within(1e-9));
  }

  @Test
  void severalRecordingsOfAStateAreOnePerson() {
    List<Recording> split = new ArrayList<>();
    List<Recording> joined = new ArrayList<>();
    for (Recording recording : pairs(6, 80)) {
      double[][] rows = recording.series().toArray();
      List<double[][]> parts =
          List.of(centred(Arrays.copyOf(rows, 30)), centred(Arrays.copyOfRange(rows, 30, 80)));
      parts.forEach(part -> split.add(withSeries(recording, Series.of(part))));
      joined.add(withSeries(recording, Series.ofSegments(parts)));
    }
    CohortResult result = TESTS.run(cohort(split));
    assertThat(result.people()).hasSize(12).allMatch(p -> p.recordings() == 2 && p.rows() == 76);
    assertThat(pValues(result)).containsExactly(pValues(TESTS.run(cohort(joined))), within(1e-9));
  }

  @Test
  void theChosenOrderIsBlindToTheLabels() {
    List<Recording> recordings = groups(8, 8, 1500);
    List<Recording> relabelled = new ArrayList<>();
    for (Recording one : recordings) {
      relabelled.add(
          Recording.of(one.subject(), relabelled.size() % 2 == 0 ? "a" : "b", one.series()));
    }
    CohortResult result = TESTS.autoLags().run(cohort(recordings));
    assertThat(result.lags()).isEqualTo(2);
    assertThat(result.lagsChosen()).isTrue();
    assertThat(TESTS.autoLags().run(cohort(relabelled)).lags()).isEqualTo(2);
  }

  @Test
  void automaticLagsCombineEachPairsTestsAtAllOrders() {
    Cohort cohort = cohort(groups(9, 10, 400));
    CohortTests lenient = CohortTests.atRate(1 - 1e-12).permutations(200);
    CohortResult result = lenient.autoLags().run(cohort);
    assertThat(result.pairOrders()).containsExactly(1, 2, 3, 4, 5, 6);
    List<CohortResult> orders =
        result.pairOrders().stream().map(p -> lenient.lags(p).run(cohort)).toList();
    CohortResult main = orders.get(result.lags() - 1);
    assertThat(pValues(result)).containsExactly(pValues(main), within(1e-9));
    assertThat(result.familyWise().orElseThrow().edges())
        .isEqualTo(main.familyWise().orElseThrow().edges());
    assertThat(result.people().get(0).rows()).isEqualTo(main.people().get(0).rows());
    assertThat(result.pairs()).hasSize(16);
    for (PairChange pair : result.pairs()) {
      List<PairChange> each =
          orders.stream()
              .flatMap(order -> order.pairs().stream())
              .filter(other -> other.from().equals(pair.from()) && other.to().equals(pair.to()))
              .sorted(Comparator.comparingDouble(PairChange::pValue))
              .toList();
      double mean =
          each.stream()
                  .mapToDouble(o -> Math.tan((0.5 - Math.min(0.99, o.pValue())) * Math.PI))
                  .sum()
              / 6;
      assertThat(pair.pValue())
          .isCloseTo(new CauchyDistribution().cumulativeProbability(-mean), within(1e-9));
      assertThat(pair.lag()).isEqualTo(each.get(0).lag());
      assertThat(pair.deltaStd()).isCloseTo(each.get(0).deltaStd(), within(1e-9));
    }
    assertThat(result.familyWise().orElseThrow().pairs().get(0)).isLessThan(0.01);
    assertThat(result.familyWise().orElseThrow().pairs().get(15)).isGreaterThan(0.9);
  }

  @Test
  void fewPeopleCapTheChosenOrder() {
    List<Recording> recordings = new ArrayList<>();
    for (Recording recording : groups(4, 4, 600)) {
      double[][] rows = recording.series().toArray();
      for (int t = 4; t < rows.length; t++) {
        rows[t][0] += 0.7 * rows[t - 4][0];
      }
      recordings.add(withSeries(recording, Series.of(rows)));
    }
    CohortResult result = TESTS.autoLags().run(cohort(recordings));
    assertThat(result.lags()).isEqualTo(3);
    assertThat(result.pairOrders()).containsExactly(1, 2, 3);
    assertThat(result.warnings()).extracting(Warning::code).contains("lags-capped");
  }

  @Test
  void aNarrowFilterLeavesPairsWithoutDirection() {
    List<Recording> recordings = groups(6, 6, 400);
    recordings.replaceAll(
        one -> {
          SeriesData filtered =
              BandLimit.project(
                  one.series().data(), new double[4], FrequencySet.between(0, 0.2), Workers.of(1));
          return withSeries(
              one,
              Series.ofChannels(
                      IntStream.range(0, 4).mapToObj(filtered::channel).toArray(double[][]::new))
                  .withSamplingRate(100));
        });
    CohortResult result =
        CohortTests.atRate(1 - 1e-12)
            .lags(2)
            .bands(Band.eeg().subList(1, 5))
            .run(cohort(recordings));
    assertThat(result.directed()).isFalse();
    assertThat(result.pairs())
        .hasSize(10)
        .map(pair -> Set.copyOf(List.of(pair.from(), pair.to())))
        .doesNotHaveDuplicates();
    assertThat(result.warnings())
        .anyMatch(warning -> warning.code().equals("narrow-band"))
        .anyMatch(warning -> warning.message().contains("removed most of beta, gamma,"));
  }

  @Test
  void aRoundedAverageReferenceIsLeftOutOfTheModel() {
    CohortResult exact =
        TESTS.run(cohort(mapped(groups(10, 10, 200), row -> referenced(row, 1e15))));
    CohortResult rounded =
        TESTS.run(cohort(mapped(groups(10, 10, 200), row -> referenced(row, 1e3))));
    assertThat(rounded.warnings())
        .anyMatch(w -> w.code().equals("rank-deficient") && w.message().contains("2 of 8"));
    assertThat(exact.edges()).isNotEmpty();
    assertThat(pValues(rounded)).containsExactly(pValues(exact), within(0.01));
  }

  @Test
  void namesAnOutlierAndKeepsThem() {
    List<Recording> recordings = groups(10, 10, 300);
    Recording odd = recordings.get(4);
    double[][] rows = odd.series().toArray();
    for (int t = 1; t < rows.length; t++) {
      rows[t][0] = 3 * rows[t - 1][2] + rows[t][0];
    }
    recordings.set(4, withSeries(odd, Series.of(rows)));
    CohortResult result = TESTS.run(cohort(recordings));
    assertThat(result.people()).hasSize(20);
    assertThat(result.people().stream().filter(Person::outlier).map(Person::subject))
        .containsExactly("s4");
    assertThat(result.warnings()).anyMatch(warning -> warning.message().contains("s4 lies far"));
  }

  @Test
  void checksEveryonesDataAndSaysWhose() {
    List<Recording> recordings = groups(10, 10, 300);
    for (int person : new int[] {7, 19}) {
      double[][] rows = recordings.get(person).series().toArray();
      rows[40][1] = 500;
      recordings.set(
          person,
          withSeries(recordings.get(person), Series.of(rows)).locatedBy(() -> row -> row + 1000));
    }
    assertThat(TESTS.run(cohort(recordings)).warnings())
        .filteredOn(warning -> warning.code().equals("spikes"))
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .startsWith("s7 (a): row 1041 holds a spike")
        .contains("Likewise s19 (b).");
  }

  @Test
  void stopsReadingAfterManyFailuresAndListsAFew() {
    AtomicInteger reads = new AtomicInteger();
    Supplier<Series> missing =
        () -> {
          throw new InvalidInputException("File " + reads.incrementAndGet() + " is missing.");
        };
    List<Recording> recordings =
        IntStream.range(0, 5000)
            .mapToObj(s -> Recording.lazy("s" + s, s % 2 == 0 ? "a" : "b", missing))
            .toList();
    assertThatThrownBy(() -> TESTS.run(cohort(recordings))).hasMessageEndingWith("and 30 more.");
    assertThat(reads.get()).isLessThan(200);
  }

  @Test
  void warnsOfWhatWeakensADesign() {
    List<Recording> recordings = groups(4, 4, 15);
    recordings.subList(4, 8).clear();
    recordings.addAll(groups(4, 12, 900).subList(4, 16));
    assertThat(TESTS.lags(4).run(cohort(recordings)).warnings())
        .extracting(Warning::code)
        .contains("few-people", "pairs-by-lag", "unequal-lengths");

    List<Recording> sites = groups(8, 8, 50);
    sites.replaceAll(one -> one.with("year", 2020.1));
    sites.set(2, sites.get(2).with("site", "elsewhere"));
    assertThat(TESTS.adjust(List.of("site", "year")).run(cohort(sites)).warnings())
        .anyMatch(w -> w.code().equals("alone-in-category") && w.message().contains("s2"))
        .anyMatch(w -> w.code().equals("redundant-covariate") && w.message().contains("year"));
  }

  @Test
  void listsEveryProblemAtOnce() {
    List<Recording> recordings = pairs(10, 40);
    recordings.replaceAll(one -> one.with("dose", one.label().equals("a") ? 1 : 0));
    Series series = recordings.get(0).series();
    recordings.set(
        0,
        withSeries(recordings.get(0), series.named(List.of("x1", "x2", "x3", "ECG")))
            .with("dose", 1));
    recordings.set(
        2,
        withSeries(recordings.get(2), recordings.get(2).series().withSamplingRate(250))
            .with("dose", 1));
    recordings.set(4, withSeries(recordings.get(4), recordings.get(6).series()).with("dose", 1));
    recordings.set(8, recordings.get(8).with("age", "unknown"));
    recordings.set(10, withSeries(recordings.get(10), series.every(12, 0)).with("dose", 1));
    recordings.remove(19);
    recordings.add(
        Recording.lazy(
            "s11",
            "c",
            () -> {
              throw new InvalidInputException("gone.csv: there is no such file.");
            }));
    assertThatThrownBy(() -> TESTS.adjust(List.of("age", "dose")).run(cohort(recordings)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(
            "s0 (a) lacks x4 and also has ECG",
            "250 Hz in s1 (a)",
            "s3 (a) holds the same data as s2 (a)",
            "\"unknown\" for s4 (a)",
            "age is missing for s0 (a), s1 (a), s2 (a), s5 (a)",
            "dose determines the states",
            "s5 (a) has too few rows",
            "Subject s9 has only \"a\"",
            "has the label \"c\"",
            "gone.csv");
  }

  @Test
  void refusesDesignsThatCannotBeTested() {
    assertThatThrownBy(() -> TESTS.run(cohort(groups(2, 9, 30))))
        .hasMessageContaining("too few people");
    assertThatThrownBy(() -> TESTS.run(cohort(List.of()))).hasMessageContaining("too few people");
    assertThatThrownBy(() -> TESTS.adjust(List.of("age", "site")).run(cohort(groups(3, 3, 30))))
        .hasMessageContaining("too few people for these covariates");
    List<Recording> nested = groups(6, 6, 30);
    nested.replaceAll(one -> one.with("site", one.label() + one.covariates().get("site")));
    assertThatThrownBy(() -> TESTS.adjust(List.of("site")).run(cohort(nested)))
        .hasMessageContaining("site determines the groups");
    List<Recording> shared = groups(6, 6, 30);
    shared.set(11, Recording.of("s0", "b", shared.get(11).series()));
    assertThatThrownBy(() -> TESTS.run(cohort(shared))).hasMessageContaining("Subject s0 has both");
    assertThatThrownBy(
            () -> TESTS.bands(List.of(new Band("x", 40, 60))).run(cohort(groups(4, 4, 30))))
        .hasMessageContaining("Nyquist");
  }

  @Test
  void stopsWhenInterrupted() {
    Cohort cohort = cohort(groups(6, 6, 30));
    CohortTests tests =
        TESTS.threads(1).progress((step, done, total) -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> tests.run(cohort)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  private static List<Recording> mapped(List<Recording> recordings, UnaryOperator<double[]> row) {
    return recordings.stream()
        .map(
            one ->
                withSeries(
                    one,
                    Series.of(
                        Arrays.stream(one.series().toArray()).map(row).toArray(double[][]::new))))
        .toList();
  }

  private static double[] referenced(double[] row, double precision) {
    double mean = Arrays.stream(row).average().orElseThrow();
    return Arrays.stream(row).map(x -> Math.rint((x - mean) * precision) / precision).toArray();
  }

  private static double[][] centred(double[][] rows) {
    double[] mean = new double[rows[0].length];
    Arrays.setAll(
        mean, c -> Arrays.stream(rows).mapToDouble(row -> row[c]).average().orElseThrow());
    for (double[] row : rows) {
      Arrays.setAll(row, c -> row[c] - mean[c]);
    }
    return rows;
  }
}
