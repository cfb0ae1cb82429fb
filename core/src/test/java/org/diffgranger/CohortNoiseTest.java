package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.diffgranger.SmallCohorts.TESTS;
import static org.diffgranger.SmallCohorts.cohort;
import static org.diffgranger.SmallCohorts.groups;
import static org.diffgranger.SmallCohorts.pairs;
import static org.diffgranger.SmallCohorts.withSeries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.diffgranger.Cohort.Recording;
import org.diffgranger.internal.noise.Asymmetry;
import org.diffgranger.internal.noise.Hotelling;
import org.diffgranger.internal.noise.LeadLagTest;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.simulate.Population;
import org.junit.jupiter.api.Test;

/** What a cohort's result says of noise, of lead and lag, and of evoked responses. */
class CohortNoiseTest {
  /** Channel 0 drives channel 1, and that drives channel 2. */
  private static final double[][] CHAIN = {{0.6, 0.4, 0}, {0, 0.6, 0.4}, {0, 0, 0.6}};

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void theMomentsGiveTheLeadLagTestOfTheFilteredRows() {
    List<Recording> recordings = groups(15, 15, 3000);
    Scaling none = Scaling.none(SmallCohorts.CHANNELS);
    double phi =
        recordings.stream()
            .mapToDouble(one -> Asymmetry.persistence(one.series().data(), none))
            .average()
            .orElseThrow();
    List<Asymmetry> each =
        recordings.stream()
            .map(
                one ->
                    Asymmetry.of(
                        one.series().data(), none, phi, 2, 0, one.series().rows(), Workers.of(1)))
            .toList();
    LeadLag found = TESTS.run(cohort(recordings)).leadLag().orElseThrow();
    LeadLagTest test = new LeadLagTest(found.channels(), 0.1, Workers.of(1));
    List<Asymmetry> first = each.subList(0, 15);
    List<Asymmetry> second = each.subList(15, 30);
    LeadLag direct =
        test.verdict(test.overall(first, second), Hotelling.pValues(first, second, Workers.of(1)));
    assertThat(found.globalPValue()).isCloseTo(direct.globalPValue(), within(0.005));
    for (int pair = 0; pair < direct.qValues().size(); pair++) {
      // The degrees of freedom follow another rule, which tells in the far tail.
      double expected = Math.log(direct.qValues().get(pair));
      assertThat(Math.log(found.qValues().get(pair)))
          .isCloseTo(expected, within(0.05 - 0.2 * expected));
    }
  }

  @Test
  void aNoisierGroupHasPairsThatMayBeNoise() {
    List<Recording> recordings = new ArrayList<>();
    for (int s = 0; s < 40; s++) {
      recordings.add(recording(s, s % 2, noisy(chain(0), 1.5 * (s % 2))));
    }
    CohortResult result = CohortTests.atRate(0.1).run(cohort(recordings));
    assertThat(result.pairs()).hasSizeGreaterThan(2);
    assertThat(result.leadLag().orElseThrow().passes()).isFalse();
    assertThat(result.warnings())
        .extracting(Warning::code)
        .startsWith("may-be-noise", "broadband-noise");
  }

  @Test
  void aNewLinkIsConfirmedDespiteNoiseInMorePeopleThanBundles() {
    List<Recording> recordings = new ArrayList<>();
    for (int s = 0; s < 70; s++) {
      recordings.add(recording(s, 0, chain(0)));
      recordings.add(recording(s, 1, noisy(chain(0.1), 1)));
    }
    CohortResult result = CohortTests.atRate(0.1).run(cohort(recordings));
    assertThat(
            result
                .leadLag()
                .orElseThrow()
                .confirms(result.channels().get(0), result.channels().get(2)))
        .isTrue();
    assertThat(result.warnings()).extracting(Warning::code).doesNotContain("may-be-noise");
  }

  @Test
  void aLeadThatACovariateExplainsIsNotConfirmed() {
    List<Recording> recordings = new ArrayList<>();
    for (int s = 0; s < 100; s++) {
      double age = s % 2 + random.nextDouble(-1, 1);
      recordings.add(recording(s, s % 2, chain(0.1 * age)).with("age", age));
    }
    CohortTests tests = CohortTests.atRate(0.1);
    assertThat(tests.run(cohort(recordings)).leadLag().orElseThrow().passes()).isTrue();
    LeadLag adjusted = tests.adjust(List.of("age")).run(cohort(recordings)).leadLag().orElseThrow();
    assertThat(adjusted.passes()).isFalse();
    assertThat(adjusted.qValues()).allMatch(q -> q > 0.05);
  }

  @Test
  void tooFewPeopleOrRowsLeaveTheLeadLagTestOut() {
    assertThat(TESTS.run(cohort(pairs(5, 100))).leadLag()).isEmpty();
    List<Recording> recordings = pairs(6, 100);
    assertThat(TESTS.run(cohort(recordings)).leadLag()).isPresent();

    recordings.replaceAll(one -> withSeries(one, trials(one.series().toArray(), 30, 3)));
    CohortResult result = TESTS.run(cohort(recordings));
    assertThat(result.leadLag()).isEmpty();
    assertThat(result.channelSpectra()).isEmpty();
    assertThat(result.people().get(0).rows()).isEqualTo(30);
  }

  @Test
  void spectraOfUnequalResolutionShowAChannelsGain() {
    List<Recording> recordings = new ArrayList<>();
    for (int s = 0; s < 60; s++) {
      for (int side = 0; side < 2; side++) {
        double[][] values = noisy(new double[s == 0 ? 100 : 600][3], 1);
        for (double[] row : values) {
          row[1] *= 1 + side;
        }
        recordings.add(recording(s, side, values));
      }
    }
    ChannelSpectra spectra = TESTS.run(cohort(recordings)).channelSpectra().orElseThrow();
    assertThat(spectra.channels())
        .extracting(ChannelSpectra.Channel::differs)
        .containsExactly(false, true, false);
    assertThat(spectra.frequencies()).hasSize(7);
    ChannelSpectra.Channel louder = spectra.channels().get(1);
    assertThat(louder.powerRatio()).isCloseTo(4, withinPercentage(5));
    // White noise of variance 4 has the one-sided density 8, which is 9 dB.
    assertThat(louder.second()).allSatisfy(power -> assertThat(power).isCloseTo(9, within(0.6)));
  }

  @Test
  void aGroupInOtherUnitsIsNamed() {
    List<Recording> recordings = new ArrayList<>();
    for (int s = 0; s < 12; s++) {
      recordings.add(recording(s, s % 2, noisy(new double[2000][3], s % 2 == 0 ? 1e100 : 1e98)));
    }
    CohortResult result = TESTS.run(cohort(recordings));
    assertThat(result.warnings())
        .filteredOn(warning -> warning.code().equals("other-units"))
        .singleElement()
        .satisfies(
            warning -> assertThat(warning.message()).contains("large for \"a\" as for \"b\""))
        .satisfies(
            warning -> assertThat(warning.figures().get("factor")).isCloseTo(100, within(3.0)));
    assertThat(result.leadLag().orElseThrow().qValues()).allMatch(q -> q > 0.01 && q <= 1);
  }

  @Test
  void eachRecordingLosesItsOwnEvokedResponse() {
    List<Recording> recordings = new ArrayList<>();

    for (int s = 0; s < 20; s++) {
      double[][] values = chain(0);
      for (int t = 0; t < values.length && s % 2 == 0; t += 30) {
        values[t + 5 + s / 2][2] += 8;
        values[t + 6 + s / 2][0] += 8;
      }

      recordings.add(
          withSeries(
              recording(s, s % 2, values), trials(values, s == 1 ? 9 : 20, 30).timeLocked()));
    }
    CohortTests tests = CohortTests.atRate(0.01);
    assertThat(tests.evoked(Evoked.KEEP).run(cohort(recordings)).pairs()).isNotEmpty();
    CohortResult result = tests.run(cohort(recordings));
    assertThat(result.pairs()).isEmpty();
    assertThat(result.people().subList(0, 4))
        .extracting(CohortResult.Person::rows)
        .containsExactly(19 * 29L, 9 * 29L, 19 * 29L, 19 * 29L);
    assertThat(result.warnings())
        .filteredOn(warning -> warning.code().equals("evoked-removed"))
        .singleElement()
        .satisfies(note -> assertThat(note.figures()).containsEntry("recordings", 19.0));
    assertThatThrownBy(() -> tests.evoked(Evoked.REMOVE).run(cohort(groups(3, 3, 50))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("s5 (b) is one unbroken stretch");
  }

  @Test
  void aSpikeInOnePersonAdvisesLeavingThatPersonOut() {
    List<Recording> recordings = groups(4, 4, 2000);
    double[][] values = recordings.get(2).series().toArray();
    Arrays.fill(values[700], 500);
    recordings.set(2, withSeries(recordings.get(2), Series.of(values).withSamplingRate(100)));
    Warning spikes =
        TESTS.run(cohort(recordings)).warnings().stream()
            .filter(warning -> warning.code().equals("spikes"))
            .findFirst()
            .orElseThrow();
    assertThat(spikes.figures()).containsEntry("shareOfRecordings", 0.125);
    assertThat(spikes.advice()).extracting(Advice::value).containsExactly("subject!=s2");
  }

  /** {@code shortcut} is the influence of channel 0 on channel 2. */
  private double[][] chain(double shortcut) {
    double[][] network = Population.varied(CHAIN, 0.2, random);
    network[0][2] += shortcut;
    return Population.record(network, 600, random);
  }

  private double[][] noisy(double[][] values, double deviation) {
    for (double[] row : values) {
      Arrays.setAll(row, c -> row[c] + deviation * random.nextGaussian());
    }
    return values;
  }

  private static Series trials(double[][] values, int count, int rows) {
    return Series.ofSegments(
        IntStream.range(0, count)
            .mapToObj(k -> Arrays.copyOfRange(values, k * rows, (k + 1) * rows))
            .toList());
  }

  private static Recording recording(int person, int side, double[][] values) {
    return Recording.of("s" + person, side == 0 ? "a" : "b", Series.of(values));
  }
}
