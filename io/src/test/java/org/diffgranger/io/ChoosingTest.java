package org.diffgranger.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.diffgranger.io.FormatSamples.zip;
import static org.diffgranger.io.NpyReadingTest.npy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.diffgranger.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChoosingTest extends Scratch {
  private Path quarterly() {
    return file(
        "year,quarter,a,b\n" + lines(40, t -> (1980 + t / 4) + "," + (t % 4 + 1) + "," + cells(t)));
  }

  private Path plain(String header) {
    return file(header + "\n" + lines(12, Scratch::cells));
  }

  @ParameterizedTest
  @CsvSource({
    "1:10, 0, 10",
    "1-10, 0, 10",
    ":10, 0, 10",
    "r31..r40, 30, 40",
    "31:, 30, 40",
    "1981:1982, 4, 12",
    ":1980, 0, 4",
    "1988:2020, 32, 40",
    "1984, 16, 20",
    "1981Q2:1982Q1, 5, 9",
    "1981-04-01..1981-12, 5, 8"
  })
  void aRangeTakesItsRows(String range, int from, int to) {
    assertThat(rowsOf(LOADER.byRanges(quarterly(), range, "21:30").first().channel(0)))
        .isEqualTo(IntStream.range(from, to).toArray());
  }

  @Test
  void rangesCanBeJoinedAndOverlapIsPointedOut() {
    Comparison sides = LOADER.byRanges(quarterly(), "1:5,11:14", "14:20");
    assertThat(sides.first().segmentLengths()).containsExactly(5, 4);
    assertThat(sides.firstInput().rows()).isEqualTo(9);
    assertThat(sides.firstInput().label()).isEqualTo("rows 1 to 5, rows 11 to 14");
    assertThat(
            LOADER
                .every(2)
                .transform(Transform.DIFF)
                .byRanges(quarterly(), ":1983", "1984q1:")
                .secondInput()
                .selection())
        .isEqualTo("the rows from 1984Q1 (rows 17:40), one in 2, as differences");
    assertThat(sides.warnings())
        .anySatisfy(warning -> assertThat(warning.message()).contains("both ranges hold row 14"));
  }

  @Test
  void secondsLeaveOutTheirEnd() {
    Path path = file("time,a,b\n" + lines(30, t -> 0.1 * t + "," + cells(t)));
    Comparison sides = LOADER.byRanges(path, "0s:0.3s", "0.3s:0.7s");
    assertThat(rowsOf(sides.first().channel(0))).containsExactly(0, 1, 2);
    assertThat(rowsOf(sides.second().channel(0))).containsExactly(3, 4, 5, 6);
  }

  @ParameterizedTest
  @CsvSource({
    "0:5, within rows 1 to 40",
    "30:41, within rows 1 to 40",
    "9:3, upward",
    "soon, not a range",
    "'', not a range",
    "1:5:9, not a range",
    "1950:1960, runs from 1980-01-01 to 1989-10-01",
    "01/02/1981:, not a range"
  })
  void aBadRangeIsExplained(String range, String phrase) {
    assertRefused(() -> LOADER.byRanges(quarterly(), range, "21:30"), phrase);
  }

  @Test
  void aRangeNeedsTheKindOfTimeThatItIsIn() {
    assertRefused(() -> LOADER.byRanges(plain("a,b"), "0s:1s", "1s:"), "gives no times");
    Path daily =
        file(
            "date,a,b\n" + lines(2100, t -> LocalDate.of(2000, 1, 1).plusDays(t) + "," + cells(t)));
    assertRefused(() -> LOADER.byRanges(daily, "2000:2001", "2002:"), "rows or years");
  }

  @ParameterizedTest
  @CsvSource({
    "10, 9, state = 9",
    "task, Rest, Rest",
    "T10, T2, T2",
    "none, drug, drug",
    "1.0, -1, state = -1"
  })
  void conditionsAreSortedAndEachRunIsASegment(String one, String other, String firstLabel) {
    Path path =
        file("a,b,state\n" + lines(12, t -> cells(t) + "," + (t / 3 % 2 == 0 ? one : other)));
    Comparison sorted = LOADER.byCondition(path, "STATE");
    assertThat(sorted.firstInput().label()).isEqualTo(firstLabel);
    assertThat(rowsOf(sorted.first().channel(0))).containsExactly(3, 4, 5, 9, 10, 11);
    assertThat(sorted.first().segmentLengths()).containsExactly(3, 3);
    assertThat(sorted.first().channels()).containsExactly("a", "b");
    assertThat(rowsOf(LOADER.byCondition(path, "3", one, other).first().channel(0)))
        .containsExactly(0, 1, 2, 6, 7, 8);
  }

  @Test
  void spellingsOfOneLabelAreOneCondition() {
    Path path =
        file(
            "a,b,state\n"
                + lines(8, t -> cells(t) + "," + (t == 1 ? " REST" : t < 4 ? "rest" : "task")));
    assertThat(LOADER.byCondition(path, "state").first().segmentLengths()).containsExactly(4);
    assertRefused(
        () -> LOADER.byCondition(path, "state", "rest", "sleep"), "no condition \"sleep\"");
    assertRefused(() -> LOADER.byCondition(path, "state", "task", "task"), "both sides");
    assertRefused(() -> LOADER.byCondition(path, "stage"), "no column \"stage\"", "a, b, state");
  }

  @Test
  void trialsAndCodesAreNotChannels() {
    Path path =
        file(
            "epoch,class,visit,a,b\n"
                + lines(12, t -> t / 4 + "," + t / 8 + "," + t / 6 + "," + cells(t)));
    assertThat(LOADER.read(path).channels()).containsExactly("visit", "a", "b");
    assertThat(LOADER.read(path).segmentLengths()).containsExactly(4, 4, 4);
    assertThat(LOADER.trialColumn("visit").read(path).segmentLengths()).containsExactly(6, 6);
  }

  @Test
  void channelsMatchByNameOrElseByPosition() {
    Comparison swapped = LOADER.twoFiles(plain("Fp1,Cz"), plain(" CZ.. ,fp1"));
    assertThat(swapped.second().channels()).containsExactly("Fp1", "Cz");
    assertThat(swapped.second().channel(1)).isEqualTo(swapped.first().channel(0));
    Comparison unnamed = LOADER.channels(List.of("cz")).twoFiles(plain(""), plain("Fp1,Cz"));
    assertThat(unnamed.first().channels()).containsExactly("Cz");
    assertThat(unnamed.first().channel(0)).isEqualTo(swapped.first().channel(1));
    Comparison cased = LOADER.twoFiles(plain("a,A"), plain("A,a"));
    assertThat(cased.second().channel(1)).isEqualTo(cased.first().channel(0));
  }

  @Test
  void twoVariablesOfOneFileCanBeCompared() {
    Path path =
        file(
            zip(
                Map.of(
                    "before.npy", npy("|i1", "3, 1", new byte[] {1, 5, 2}),
                    "after.npy", npy("|i1", "3, 1", new byte[] {7, 3, 4}))));
    Comparison sides = LOADER.variable("before,after").twoFiles(path, path);
    assertThat(sides.first().channel(0)).containsExactly(1, 5, 2);
    assertThat(sides.second().channel(0)).containsExactly(7, 3, 4);
    assertThat(sides.secondInput().label()).isEqualTo("after");
  }

  @Test
  void channelsThatDoNotMatchAreListed() {
    assertRefused(
        () -> LOADER.twoFiles(plain("a,b"), plain("a,c")),
        "has b.",
        "has c.",
        "set exclude to b,c");
    assertThat(
            LOADER
                .exclude(List.of("b", "c"))
                .twoFiles(plain("a,b"), plain("a,c"))
                .first()
                .channels())
        .containsExactly("a");
    assertRefused(
        () -> LOADER.twoFiles(plain("a,b"), file("1.5,2.5,3.5\n4.5,1.5,0.5\n")),
        "3 channels",
        "has 2");
    assertRefused(() -> LOADER.exclude(List.of("z")).read(plain("a,b")), "no channel \"z\"");
    assertRefused(() -> LOADER.channels(List.of("z")).read(plain("a,b")), "no channel \"z\"");
    assertRefused(() -> LOADER.channels(List.of("a", "A")).read(plain("a,b")), "twice");
  }

  @Test
  void thinningAndDifferencesStayInsideSegments() {
    Series thinned = LOADER.skip("6").every(2).read(plain("a,b"));
    assertThat(rowsOf(thinned.channel(0))).containsExactly(0, 2, 4, 6, 8, 10);
    assertThat(thinned.segmentLengths()).containsExactly(3, 3);
    Path path = file("a,b\n1,5\n2,3\n8,4\nNA,NA\n100,1\n50,9\n5,2\n");
    Series differences = LOADER.transform(Transform.DIFF).read(path);
    assertThat(differences.channel(0)).containsExactly(1, 6, -50, -45);
    assertThat(differences.segmentLengths()).containsExactly(2, 2);
    assertThat(
            LOADER
                .every(2)
                .transform(Transform.LOGDIFF)
                .read(file("a,b\n1,5\n2,3\n8,4\n7,7\n0.4,1\n"))
                .channel(0))
        .containsExactly(new double[] {Math.log(8), Math.log(0.05)}, within(1e-14));
    assertRefused(
        () -> LOADER.transform(Transform.LOGDIFF).read(plain("a,b")),
        "a is -1.75 in row 2",
        "set exclude to a");
    assertRefused(
        () -> LOADER.transform(Transform.DIFF).read(file("a,b\n1e308,1\n-1e308,5\n3,2\n")),
        "a is too large",
        "row 2");
    assertRefused(() -> LOADER.every(0), "at least 1");
    assertRefused(() -> LOADER.every(Integer.MAX_VALUE).read(path), "too few rows");
  }
}
