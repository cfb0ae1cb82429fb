package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.diffgranger.SmallCohorts.CHANNELS;
import static org.diffgranger.SmallCohorts.LAGS;
import static org.diffgranger.SmallCohorts.TESTS;
import static org.diffgranger.SmallCohorts.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.diffgranger.Cohort.Recording;
import org.diffgranger.CohortResult.Person;
import org.junit.jupiter.api.Test;

/** Two groups of eight, with everyone in two states. */
class CohortWithinTest {
  private final List<Recording> recordings = trial(60);

  @Test
  void eachPersonsDifferenceGetsWelchsTest() {
    CohortResult result = TESTS.run(cohort(recordings));
    CohortResult reversed = TESTS.within("before", "after").run(cohort(recordings));
    assertThat(result.states()).containsExactly("after", "before");
    assertThat(result.paired()).isFalse();
    TextbookCohort textbook = new TextbookCohort(recordings, LAGS);
    for (int e = 0; e < result.allEdges().size(); e++) {
      double[] first = Arrays.copyOf(differences(textbook, e), 8);
      double[] second = Arrays.copyOfRange(differences(textbook, e), 8, 16);
      Edge edge = result.allEdges().get(e);
      assertThat(edge.delta())
          .isCloseTo(StatUtils.mean(first) - StatUtils.mean(second), within(1e-9))
          .isCloseTo(-reversed.allEdges().get(e).delta(), within(1e-9));
      assertThat(edge.test().orElseThrow().pValue())
          .isCloseTo(new TTest().tTest(first, second), within(1e-8));
    }
  }

  @Test
  void aCovariateEntersByItsMeanAndItsDifference() {
    double[][] design = new double[16][];
    Arrays.setAll(design, s -> new double[] {1, age(2 * s), age(2 * s + 1), s < 8 ? 1 : 0});
    CohortResult result = TESTS.adjust(List.of("age")).run(cohort(recordings));
    TextbookCohort textbook = new TextbookCohort(recordings, LAGS);
    for (int e = 0; e < result.allEdges().size(); e++) {
      double[] expected = TextbookCohort.robust(design, differences(textbook, e));
      Edge edge = result.allEdges().get(e);
      assertThat(edge.delta()).isCloseTo(expected[0], within(1e-9));
      assertThat(edge.test().orElseThrow().standardError()).isCloseTo(expected[1], within(1e-9));
    }
  }

  @Test
  void peopleHaveTheirDifferencesAsValues() {
    CohortResult result = CohortTests.atRate(0.999).lags(LAGS).run(cohort(recordings));
    assertThat(result.people()).hasSize(16).allMatch(person -> person.recordings() == 2);
    double change = 0;
    for (Person person : result.people()) {
      change += person.edgeValues().get(0) / (person.label().equals("a") ? 8 : -8);
    }
    assertThat(change).isCloseTo(result.edges().get(0).delta(), within(1e-9));
  }

  @Test
  void lengthsMatterOnlyIfTheirChangeDiffersBetweenTheGroups() {
    List<Recording> longer = trial(600);
    for (int r = 0; r < 16; r += 2) {
      recordings.set(r + 16, longer.get(r + 16));
    }
    recordings.replaceAll(one -> one.series().rows() > 500 ? one : shortened(one));
    assertThat(TESTS.run(cohort(recordings)).warnings())
        .anyMatch(
            w ->
                w.message().contains("10 and 10 rows for \"a\" and ")
                    && w.code().equals("unequal-lengths"));
    for (int r = 0; r < 16; r += 2) {
      recordings.set(r, longer.get(r));
    }
    assertThat(TESTS.run(cohort(recordings)).warnings())
        .noneMatch(w -> w.code().equals("unequal-lengths"));
  }

  @Test
  void refusesWhoeverDoesNotFollowTheDesign() {
    assertThatThrownBy(
            () -> TESTS.run(cohort(recordings.stream().map(r -> r.inState("x")).toList())))
        .hasMessageContaining("The only state is \"x\"");
    assertThatThrownBy(() -> TESTS.within("x", "x")).hasMessageContaining("two different names");
    recordings.set(3, recordings.get(3).inState("later"));
    recordings.set(5, Recording.of("s2", "b", recordings.get(5).series()).inState("before"));
    recordings.set(7, recordings.get(7).inState(""));
    assertThatThrownBy(() -> TESTS.run(cohort(recordings)))
        .hasMessageContainingAll(
            "s1 (a, later) has the state \"later\"",
            "Subject s1 has only \"after\"",
            "Subject s2 has both \"a\" and \"b\"",
            "s3 (a) has no state",
            "subject!=s1,s3");
  }

  private static Recording shortened(Recording one) {
    return Recording.of(
            one.subject(), one.label(), Series.of(Arrays.copyOf(one.series().toArray(), 12)))
        .inState(one.state().orElseThrow());
  }

  private double age(int recording) {
    return (Double) recordings.get(recording).covariates().getOrDefault("age", 0.0);
  }

  private static double[] differences(TextbookCohort textbook, int edge) {
    double[] values = textbook.values(edge / CHANNELS, edge % CHANNELS);
    double[] differences = new double[values.length / 2];
    Arrays.setAll(differences, s -> values[2 * s] - values[2 * s + 1]);
    return differences;
  }

  private static List<Recording> trial(int rows) {
    List<Recording> trial = new ArrayList<>();
    for (Recording one : SmallCohorts.pairs(16, rows)) {
      trial.add(
          Recording.of(one.subject(), trial.size() < 16 ? "a" : "b", one.series())
              .inState(one.label().equals("a") ? "after" : "before")
              .with("age", (Double) one.covariates().getOrDefault("age", 0.0)));
    }
    return trial;
  }
}
