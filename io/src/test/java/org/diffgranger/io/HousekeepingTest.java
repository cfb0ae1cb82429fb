package org.diffgranger.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.assertj.core.data.Offset;
import org.diffgranger.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Clocks, counters and placeholders, as recorders write them. */
class HousekeepingTest extends Scratch {
  private static final int ROWS = 1200;

  private Path with(String names, IntFunction<Object> extra) {
    return file("a,b," + names + "\n" + lines(ROWS, t -> cells(t) + "," + extra.apply(t)));
  }

  private static String clock(long millis) {
    return LocalTime.of(23, 59, 58)
        .plusNanos(1_000_000 * millis)
        .format(DateTimeFormatter.ofPattern("HH:mm:ss.SSS"));
  }

  /** When sample t of 250 Hz arrives, in ms, if bursts come a little late and take time to log. */
  private static long arrival(int t, int burst, long seed) {
    int late = new Random(new Random(seed + t / burst).nextLong()).nextInt(burst);
    return 4L * burst * (t / burst + 1) + late + t % burst / 7;
  }

  @Test
  void everyClockAndCounterIsLeftOutWithOrWithoutNames() {
    IntFunction<Object> extra =
        t -> {
          long ms = arrival(t, 8, 1);
          return String.join(
              ",",
              "" + t % 256,
              "" + t % 4,
              "" + t / 5 % 16,
              clock(ms),
              "" + (1_600_000_000_000L + ms),
              "" + (1_600_000_000_000_000L + 1000 * ms),
              "" + (637_000_000_000_000_000L + 10_000 * ms),
              "" + (8123.5 + ms / 1000.0));
        };
    for (Path path :
        List.of(
            with("c,d,e,f,g,h,i,j", extra),
            file(lines(ROWS, t -> cells(t) + "," + extra.apply(t))))) {
      Series series = LOADER.read(path);
      assertThat(series.channels()).hasSize(2);
      assertThat(series.segmentLengths()).containsExactly(ROWS);
      assertThat(series.samplingRate().getAsDouble()).isCloseTo(250, within(1.0));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 12, 50, 120})
  void burstsGiveTheMeanRateAndOnlyATrueGapStartsASegment(int burst) {
    for (int seed = 0; seed < 3000; seed += 1000) {
      long s = seed;
      Series whole = LOADER.read(with("time", t -> clock(arrival(t, burst, s))));
      assertThat(whole.segmentLengths()).containsExactly(ROWS);
      // A burst is up to as many ms late as it has rows, in about four seconds.
      Offset<Double> doubt = within(0.25 + 250.0 * burst / 3000);
      assertThat(whole.samplingRate().getAsDouble()).isCloseTo(250, doubt);
      Path pausedFile = with("time", t -> clock(arrival(t, burst, s) + (t < 600 ? 0 : 9000)));
      Series paused = LOADER.read(pausedFile);
      assertThat(paused.segmentLengths()).containsExactly(600, 600);
      assertThat(paused.samplingRate().getAsDouble()).isCloseTo(250, doubt);
      assertThat(LOADER.samplingRate(250).read(pausedFile).samplingRate()).hasValue(250);
    }
  }

  @Test
  void aStallThatIsCaughtUpIsNoGapButASkipOfTheCounterIs() {
    IntFunction<String> stalled = t -> clock(arrival(t >= 300 && t < 400 ? 399 : t, 4, 1));
    assertThat(LOADER.read(with("time", stalled::apply)).segmentLengths()).containsExactly(ROWS);
    IntUnaryOperator sample = t -> t < 500 ? t : t + 1;
    Path lossy =
        with(
            "time,packet",
            t -> clock(arrival(sample.applyAsInt(t), 50, 1)) + "," + sample.applyAsInt(t) % 200);
    assertThat(LOADER.read(lossy).segmentLengths()).containsExactly(500, 700);
  }

  @Test
  void evenTrialsAndRandomTimesAreNoBursts() {
    assertThat(LOADER.read(with("time_ms", t -> t + t / 100 * 400)).segmentLengths()).hasSize(12);
    Random random = new Random(3);
    double[] now = {0};
    Path irregular = with("time_s", t -> now[0] -= 0.1 * Math.log(random.nextDouble()));
    assertThat(codes(LOADER.twoFiles(irregular, irregular).warnings())).contains("uneven-times");
  }

  @Test
  void aCounterWrapsButAnIndexOfWholeTrialsRestarts() {
    assertThat(LOADER.read(with("COUNTER", t -> t % 100)).segmentLengths()).containsExactly(ROWS);
    assertThat(LOADER.read(with("sample", t -> t % 256)).segmentLengths()).containsExactly(ROWS);
    assertThat(LOADER.read(with("sample", t -> t % 400)).segmentLengths()).hasSize(3);
  }

  @Test
  void signalsThatOnlyGrowStayChannels() {
    Random random = new Random(5);
    double[] sums = {2e9, 0};
    Path path =
        with(
            "gdp,rain,reaction time",
            t ->
                (sums[0] *= 1 + 0.01 * random.nextDouble())
                    + ","
                    + (sums[1] += random.nextInt(3) == 0 ? -Math.log(random.nextDouble()) : 0)
                    + ","
                    + random.nextDouble());
    assertThat(LOADER.read(path).channels())
        .containsExactly("a", "b", "gdp", "rain", "reaction time");
  }

  @Test
  void placeholdersAreLeftOutHoweverManyEachFileHas() {
    Comparison sides =
        LOADER.twoFiles(with("-,-,Not Used", t -> "0," + t * t % 7 + ",0"), with("-", t -> 0));
    assertThat(sides.first().channels()).containsExactly("a", "b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "%Sample Rate = 250.0 Hz | 250",
        "# sfreq: 512 | 512",
        "title:x, sampling:128, subject:y | 128",
        "Sampling frequency (Hz),200 | 200",
        "# Rate: 1 kHz | 1000",
        "# Interest rate: 5 | NaN",
        "# Sampling: 10 ms | NaN"
      })
  void aRateIsTakenFromTheLinesAboveTheData(String line, double hertz) {
    Series series = LOADER.read(file(line + "\na,b\n" + lines(20, Scratch::cells)));
    assertThat((Double) series.samplingRate().orElse(Double.NaN)).isEqualTo((Double) hertz);
  }

  @Test
  void severalSubjectsOnOneSideAreAWarningThatPointsToCohorts() {
    Path path = with("Subject_ID", t -> "s" + t / 600);
    assertThat(LOADER.byRanges(path, "1:700", "701:").warnings())
        .filteredOn(warning -> warning.code().equals("pooled-subjects"))
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains("Subject_ID", "cohort"));
    assertThat(codes(LOADER.byRanges(path, "1:600", "601:").warnings()))
        .doesNotContain("pooled-subjects");
    assertThat(codes(LOADER.byCondition(path, "Subject_ID").warnings()))
        .doesNotContain("pooled-subjects");
  }
}
