package org.diffgranger.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.diffgranger.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeColumnTest extends Scratch {
  private Path timed(String name, int rows, IntFunction<Object> time) {
    return file(name + ",a,b\n" + lines(rows, t -> time.apply(t) + "," + cells(t)));
  }

  /** Forward and backward, with rows 20 and 21 of 60 missing. */
  private void assertOrdersAndSplits(String name, IntFunction<Object> time) {
    int[] kept = IntStream.range(0, 60).filter(t -> t != 20 && t != 21).toArray();
    for (boolean backward : new boolean[] {false, true}) {
      Series series =
          LOADER.read(
              file(
                  name
                      + ",a,b\n"
                      + lines(
                          kept.length,
                          i -> {
                            int t = kept[backward ? kept.length - 1 - i : i];
                            return time.apply(t) + "," + cells(t);
                          })));
      assertThat(series.channels()).containsExactly("a", "b");
      assertThat(rowsOf(series.channel(0))).isEqualTo(kept);
      assertThat(series.segmentLengths()).containsExactly(20, 38);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "when; yyyy-MM-dd; DAYS",
        "when; yyyy/M/d; DAYS",
        "when; dd/MM/yyyy; DAYS",
        "when; M/d/yy; DAYS",
        "when; dd.MM.yyyy; WEEKS",
        "when; dd-MMM-yyyy; DAYS",
        "when; '\"'EEE, MMMM d, yyyy'\"'; DAYS",
        "when; yyyy-MM; MONTHS",
        "when; yyyy'M'MM; MONTHS",
        "when; MMM-yy; MONTHS",
        "when; yyyy-MM-dd'/2999-01-01'; WEEKS",
        "when; yyyy-MM-dd'T'HH:mm:ss'Z'; HOURS",
        "when; M/d/yyyy h:mm a; HOURS",
        "when; HH:mm:ss.SSS; MILLIS",
        "when; 01/02/2020 HH:mm:ss; SECONDS",
        "date; yyyyMMdd; DAYS",
        "trade; yyyyMMdd; DAYS",
        "when; yyyyMM; MONTHS",
        "yr,mon; yyyy,M; MONTHS",
        "Date; yyyyMM; MONTHS",
        "year; yyyy; YEARS",
        "year,month; yyyy,MMM; MONTHS",
        "day,month,year; d,M,yyyy; DAYS",
        "date,time; yyyy-MM-dd,HH:mm; HOURS"
      })
  void datesPutRowsInOrderAndShowGaps(String name, String pattern, ChronoUnit step) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    assertOrdersAndSplits(
        name, t -> LocalDateTime.of(1999, 12, 5, 9, 0).plus(t, step).format(format));
  }

  @Test
  void numbersPutRowsInOrderAndShowGaps() {
    assertOrdersAndSplits("Time (s)", t -> t / 256.0);
    assertOrdersAndSplits("t", t -> 4 * t);
    assertOrdersAndSplits("timestamp", t -> 1_700_000_000_000L + 4 * t);
    assertOrdersAndSplits("date", t -> 43_831 + t);
    assertOrdersAndSplits("year,quarter", t -> (1959 + t / 4) + "," + (t % 4 + 1));
    assertOrdersAndSplits("", t -> (1959 + t / 4) + "Q" + (t % 4 + 1));
  }

  @Test
  void aSignalIsNoClockWhateverItsName() {
    assertThat(LOADER.read(timed("t", 60, t -> t * 13 % 7 + t % 3 * 2.5 - t % 2 * 9)).channels())
        .contains("t");
    assertThat(LOADER.read(timed("gdp", 60, t -> Math.exp(t / 100.0) + t % 3 / 500.0)).channels())
        .contains("gdp");
    assertThat(LOADER.channels(List.of("ramp", "a")).read(timed("ramp", 60, t -> t)).channels())
        .containsExactly("ramp", "a");
  }

  @Test
  void anIndexThatCountsDownIsAmbiguous() {
    Path path = timed("", 30, t -> 29 - t);
    assertRefused(() -> LOADER.read(path), "counts down", "set time to 1", "set time to none");
    assertThat(rowsOf(LOADER.timeColumn("1").read(path).channel(0))).startsWith(29, 28);
    assertThat(rowsOf(LOADER.timeColumn("none").read(path).channel(0))).startsWith(0, 1);
  }

  @Test
  void datesThatReadBothWaysAreAmbiguous() {
    Path path = timed("date", 12, t -> "1/" + (t + 1) + "/2020");
    assertRefused(() -> LOADER.read(path), "\"1/1/2020\"", "set dates to dmy");
    assertThat(LOADER.dayFirst(true).byRanges(path, "2020Q1", "2020-07:").second().rows())
        .isEqualTo(6);
    // Over several years only one reading gives even steps.
    assertThat(
            LOADER
                .read(timed("date", 30, t -> (t % 12 + 1) + "/1/" + (1959 + t / 12)))
                .segmentLengths())
        .containsExactly(30);
  }

  @Test
  void shuffledRowsAndLongTablesAreRefused() {
    assertRefused(
        () -> LOADER.read(timed("time", 40, t -> t * 17 % 40)), "out of order", "set time to none");
    assertRefused(
        () ->
            LOADER.read(
                timed(
                    "date,country",
                    40,
                    t -> LocalDate.ofEpochDay(t / 2) + (t % 2 == 0 ? ",UK" : ",US"))),
        "column country",
        "take turns");
  }

  @Test
  void weekendsAndRoundingAreNoGaps() {
    List<LocalDate> days =
        LocalDate.of(2020, 1, 1)
            .datesUntil(LocalDate.of(2020, 4, 1))
            .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
            .toList();
    assertThat(LOADER.read(timed("date", days.size(), days::get)).segmentLengths()).hasSize(1);
    for (int rate : new int[] {80, 128, 256}) {
      Path rounded = timed("time", 500, t -> Math.round(100.0 * t / rate) / 100.0);
      assertThat(LOADER.read(rounded).segmentLengths()).hasSize(1);
      assertThat(codes(LOADER.twoFiles(rounded, rounded).warnings()))
          .doesNotContain("repeated-times", "uneven-times");
    }
  }

  @Test
  void aClockThatRestartsMarksTrials() {
    assertThat(LOADER.read(timed("time", 30, t -> t % 10 / 100.0 - 0.02)).segmentLengths())
        .containsExactly(10, 10, 10);
  }

  @Test
  void datesThatCannotBeReadAreNotPassedOverInSilence() {
    Path path = timed("", 12, t -> "janv. " + (2020 - t));
    assertThat(codes(LOADER.twoFiles(path, path).warnings())).contains("unknown-dates");
  }

  @Test
  void differentRatesAreRefused() {
    assertRefused(
        () ->
            LOADER.twoFiles(
                timed("time_s", 40, t -> t / 250.0), timed("time_s", 40, t -> t / 256.0)),
        "250 Hz",
        "256 Hz");
    assertThat(
            LOADER
                .twoFiles(timed("time_s", 40, t -> t / 250.0), timed("Time [ms]", 40, t -> 4 * t))
                .second()
                .rows())
        .isEqualTo(40);
  }
}
