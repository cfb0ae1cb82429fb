package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Changes of noise and of coupling, on twelve sensors that each see their neighbour's source. */
class NoiseTest {
  private static final int D = 12;
  private static final int ROWS = 3000;
  private static final int TRIAL = 50;
  private static final ChangeTests TESTS = ChangeTests.atRate(0.1).lags(2);
  private final Random random = new Random(5);

  @Test
  void sensorNoiseChangesPairsButConfirmsNone() {
    int confirming = 0;
    for (int run = 0; run < 20; run++) {
      TestResult result = against((row, t) -> row[3] += 2 * random.nextGaussian());
      assertThat(result.pairs()).anyMatch(pair -> !pair.from().equals(pair.to()));
      boolean passes = result.leadLag().orElseThrow().passes();
      confirming += passes ? 1 : 0;
      assertThat(codes(result).contains("may-be-noise")).isNotEqualTo(passes);
      assertThat(codes(result)).contains("broadband-noise");
      assertThat(result.channelSpectra().orElseThrow().channels())
          .filteredOn(ChannelSpectra.Channel::differs)
          .extracting(ChannelSpectra.Channel::name)
          .contains("x4");
    }
    assertThat(confirming).isLessThanOrEqualTo(3);
  }

  @Test
  void aNewLinkIsConfirmedWhateverTheScaleOrTheThreads() {
    Series first = Series.of(sensors(0));
    Series second = Series.of(sensors(0.3));
    TestResult result = TESTS.threads(1).run(first, second);
    LeadLag verdict = result.leadLag().orElseThrow();
    assertThat(verdict.confirms("x1", "x7")).isTrue();
    assertThat(verdict.confirms("x3", "x10")).isFalse();
    assertThat(codes(result)).doesNotContain("may-be-noise");
    assertThat(TESTS.threads(3).run(first, second).leadLag()).hasValue(verdict);
    LeadLag raw = DiffGranger.direct().raw().lags(2).fdr(0.1).fit(first, second).leadLag().get();
    assertThat(raw.qValue("x3", "x10").orElseThrow())
        .isCloseTo(verdict.qValue("x3", "x10").orElseThrow(), within(1e-9));
  }

  @Test
  void noiseIsBlamedInShortSeriesToo() {
    int blamed = 0;
    for (int run = 0; run < 20; run++) {
      double[][] noisy = Arrays.copyOf(sensors(0), 450);
      Arrays.stream(noisy).forEach(row -> row[3] += 3 * random.nextGaussian());
      TestResult result = TESTS.run(Series.of(Arrays.copyOf(sensors(0), 450)), Series.of(noisy));
      boolean doubtful = !result.pairs().isEmpty() && !result.leadLag().orElseThrow().passes();
      assertThat(codes(result).contains("may-be-noise")).isEqualTo(doubtful);
      blamed += doubtful ? 1 : 0;
    }
    assertThat(blamed).as("runs that had pairs to explain").isPositive();
  }

  @Test
  void aShortSideAgainstALongOneRarelyPasses() {
    long passing =
        IntStream.range(0, 150)
            .mapToObj(run -> Series.of(Arrays.copyOf(sensors(0), 210)))
            .map(few -> TESTS.lags(5).run(few, Series.of(sensors(0))).leadLag().orElseThrow())
            .filter(LeadLag::passes)
            .count();
    assertThat(passing).isLessThanOrEqualTo(13);
  }

  @Test
  void tooFewRowsOrOneChannelLeaveThePairsUntested() {
    Series few = Series.of(Arrays.copyOf(sensors(0), 80));
    assertThat(TESTS.run(few, Series.of(sensors(0))).leadLag()).isEmpty();
    double[][] one =
        Arrays.stream(sensors(0)).map(r -> new double[] {r[0]}).toArray(double[][]::new);
    assertThat(TESTS.run(Series.of(one), Series.of(one)).leadLag()).isEmpty();
  }

  @Test
  void humIsNamed() {
    Series humming =
        changed((row, t) -> Arrays.setAll(row, c -> row[c] + Math.sin(Math.PI * t / 2)));
    TestResult result =
        TESTS.run(Series.of(sensors(0)).withSamplingRate(200), humming.withSamplingRate(200));
    assertThat(result.warnings())
        .filteredOn(warning -> warning.code().equals("hum"))
        .singleElement()
        .satisfies(warning -> assertThat(warning.figures()).containsEntry("hertz", 50.0));
  }

  @Test
  void aChannelBehindMostPairsIsNamed() {
    double[] slow = {0};
    TestResult result =
        against(
            (row, t) -> {
              double before = slow[0];
              slow[0] = 3 * random.nextGaussian();
              row[0] += slow[0];
              IntStream.range(4, D).forEach(c -> row[c] += 0.1 * before);
            });
    assertThat(result.warnings())
        .filteredOn(warning -> warning.code().equals("few-channels"))
        .singleElement()
        .satisfies(warning -> assertThat(warning.advice().get(0).value()).isEqualTo("x1"));
  }

  @Test
  void otherUnitsAreNoticedAndOneLoudChannelIsNot() {
    Series first = Series.of(sensors(0));
    Series milli = changed((row, t) -> Arrays.setAll(row, c -> 1000 * row[c]));
    assertThat(DataChecks.of(milli, first).warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.figures().get("factor")).isBetween(900.0, 1100.0));
    assertThat(DataChecks.of(first, changed((row, t) -> row[2] *= 1000)).warnings()).isEmpty();
  }

  @Test
  void anEvokedResponseIsTakenOutOfTheSideThatHasOne() {
    Series first = trials(Series.of(sensors(0)));
    Series second =
        trials(changed((row, t) -> Arrays.setAll(row, c -> row[c] + 2 * Math.sin(t % TRIAL - c))));
    assertThat(TESTS.evoked(Evoked.KEEP).run(first, second).pairs()).hasSizeGreaterThan(20);
    TestResult result = TESTS.run(first, second);
    assertThat(result.pairs()).isEmpty();
    assertThat(result.warnings())
        .singleElement()
        .satisfies(note -> assertThat(note.message()).contains("second series", "60 trials"));
    Fit fit = DiffGranger.joint().evoked(Evoked.REMOVE).fit(first, second);
    assertThat(fit.edges()).isEmpty();
    assertThat(List.of(fit.firstRows(), fit.secondRows())).containsOnly(59 * (TRIAL - 1));
    assertThat(fit.settings().evoked()).isEqualTo(Evoked.REMOVE);
  }

  @Test
  void anAverageThatCannotBeTakenOutIsKeptWithAWarningOrRefused() {
    Series whole = Series.of(sensors(0));
    assertThatThrownBy(() -> TESTS.evoked(Evoked.REMOVE).run(whole, whole))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("one unbroken stretch");
    Series stimulus = trials(changed((row, t) -> row[5] = Math.sin(t % TRIAL * (t % TRIAL))));
    assertThat(codes(TESTS.run(stimulus, whole))).contains("evoked-kept");
    assertThatThrownBy(() -> TESTS.evoked(Evoked.REMOVE).run(stimulus, stimulus))
        .hasMessageContaining("nothing would be left of x6");
    Series uneven =
        changed((row, t) -> row[0] += t < 1000 ? 9 * Math.sin(t % TRIAL) : 0)
            .timeLocked(
                IntStream.range(0, ROWS).map(t -> t < 1000 ? t % TRIAL : t - 950).toArray());
    assertThat(codes(TESTS.run(uneven, whole))).contains("evoked-kept");
  }

  private TestResult against(ObjIntConsumer<double[]> change) {
    return TESTS.run(Series.of(sensors(0)), changed(change));
  }

  private Series changed(ObjIntConsumer<double[]> change) {
    double[][] x = sensors(0);
    IntStream.range(0, ROWS).forEach(t -> change.accept(x[t], t));
    return Series.of(x);
  }

  private static Series trials(Series series) {
    double[][] x = series.toArray();
    return Series.ofSegments(
        IntStream.range(0, ROWS / TRIAL)
            .mapToObj(k -> Arrays.copyOfRange(x, k * TRIAL, (k + 1) * TRIAL))
            .toList());
  }

  /** The first source drives the seventh by {@code link}. */
  private double[][] sensors(double link) {
    double[] sources = new double[D];
    double[][] x = new double[ROWS][D];
    for (double[] row : x) {
      double driver = sources[0];
      Arrays.setAll(sources, s -> 0.7 * sources[s] + random.nextGaussian());
      sources[6] += link * driver;
      Arrays.setAll(row, c -> sources[c] + 0.6 * sources[(c + 1) % D]);
    }
    return x;
  }

  private static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }
}
