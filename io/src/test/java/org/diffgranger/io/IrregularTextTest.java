package org.diffgranger.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Irregular rows, names and values, as recorders and statistical offices write them. */
class IrregularTextTest extends Scratch {
  private static final int ROWS = 30;
  private static final String BODY = lines(ROWS, IrregularTextTest::three);
  private static final String CLEAN = "a,b,c\n" + BODY;

  private static String three(int t) {
    return cells(t) + "," + (t * t % 13 - 4.5);
  }

  /** Timed rows, with some events after every fourth. */
  private static String withEvents(String header, int each, IntFunction<String> event) {
    return header
        + "\n"
        + lines(
            ROWS,
            t ->
                "10:00:"
                    + (10 + t)
                    + ","
                    + three(t)
                    + (t % 4 == 1 ? ("\n" + event.apply(t)).repeat(each) : ""));
  }

  static Stream<Arguments> irregularFiles() {
    IntFunction<String> blink = t -> "10:00:" + (10 + t) + ".5,,,,blink";
    String yearly = lines(20, t -> (1990 + t) + ",1.5," + t);
    return Stream.of(
        Arguments.of("an event and no values", withEvents("time,a,b,c,Elements", 1, blink)),
        Arguments.of("an event and no values", withEvents("time,a,b,c,what", 9, blink)),
        Arguments.of("an event and no values", withEvents("time,a,b,c,marker", 1, t -> ",,,,7")),
        Arguments.of(
            "events without", withEvents("time,a,b,c", 1, t -> "10:00:" + (10 + t) + ",blink")),
        Arguments.of("last cells", "a,b,c,comment\n" + BODY),
        Arguments.of(
            "last cells", "a,b,c,d\n" + lines(ROWS, t -> three(t) + (t == 3 ? ",cough" : ""))),
        Arguments.of(
            "after the last cell",
            "a,b,c\n" + lines(ROWS, t -> three(t) + (t == 3 ? ",cough" : ""))),
        Arguments.of("breaks off inside line 32", CLEAN + "1.5,2"),
        Arguments.of("breaks off", CLEAN + "1.5,2.5,3e"),
        Arguments.of("breaks off", CLEAN + "\"1.5\",\"2"),
        Arguments.of("breaks off", withEvents("time,a,b,c", 0, blink) + "10:0"),
        Arguments.of("first table, of 30 rows", CLEAN + "\nAnnual\na,b,c\n" + yearly),
        Arguments.of("from line 33 on", CLEAN + ",,\nyear,u,v\n" + yearly),
        Arguments.of(
            "first table",
            CLEAN + "\n2020 summary\nyear,u,v,w,x\n" + yearly.replace("\n", ",1,2\n")),
        Arguments.of("first table", CLEAN + "\nyear,u\n" + yearly.replace(",1.5", "")),
        Arguments.of("listed on line 1", "title:run, labels:a b c, chan:3, units:x\n" + BODY),
        Arguments.of("listed on line 1", "title:run, labels:a b c, chan:3\n" + BODY),
        Arguments.of("listed on line 2", "# by me\n# channels = ['a', 'b', 'c']\n" + BODY),
        Arguments.of("30 numbers without the flag", "a,b,c\n" + BODY.replace("\n", " p\n")),
        Arguments.of(
            "without the flag",
            CLEAN
                .replace("0.25,", "0.25 (r),")
                .replace("-1.75", "-1.75*")
                .replace("2.25", "2.25 bep")));
  }

  @ParameterizedTest
  @MethodSource("irregularFiles")
  void anIrregularFileReadsAsTheCleanOneWithANote(String note, String text) {
    Comparison sides = LOADER.twoFiles(file(text), file(CLEAN));
    assertThat(sides.first().channels()).containsExactly("a", "b", "c");
    assertThat(sides.first().toArray()).isDeepEqualTo(sides.second().toArray());
    assertThat(sides.first().segmentLengths()).containsExactly(ROWS);
    assertThat(sides.notes()).anyMatch(said -> said.contains(note));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Second run",
        "1.5,2.5",
        "1.5,:,2.5",
        "1.5,: c,2.5",
        "[x],(NA),ND",
        "1.5,\u2026,2.5"
      })
  void aRowWithoutAllItsValuesIsAGap(String row) {
    assertThat(LOADER.read(file(CLEAN + row + "\n" + BODY)).segmentLengths())
        .containsExactly(ROWS, ROWS);
  }

  @Test
  void aShortRowBetweenSpacesShiftsNoValue() {
    Path path = file((CLEAN + "1.5,2.5\n" + BODY).replace(',', ' '));
    assertThat(LOADER.exclude(List.of("c")).read(path).segmentLengths())
        .containsExactly(ROWS, ROWS);
  }

  @Test
  void aRowOfMissingValuesWithItsConditionIsNoEvent() {
    Path path = file("a,b,c,state\n" + lines(ROWS, t -> (t == 9 ? ",," : three(t)) + ",rest"));
    assertThat(LOADER.read(path).segmentLengths()).containsExactly(9, 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.5 k", "1.5 M", "1.5 bn", "1.5 mV"})
  void aScaleIsNoFlag(String cell) {
    assertRefused(() -> LOADER.read(file(CLEAN + "1.5,2.5," + cell + "\n")), "is not a number");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Price,Close,Close,Open\nTicker,A,B,A\nDate,,,\n",
        "Prices\n,Close,,Open\nDate,A,B,A\n",
        "Date,Close,Close,Open\n,A,B,A\n,mV,mV,mV\n"
      })
  void severalRowsOfNamesAreJoined(String header) {
    Series series = LOADER.read(file(header + lines(9, t -> "2020-01-1" + t + "," + three(t))));
    assertThat(series.channels()).containsExactly("Close A", "Close B", "Open A");
    assertThat(series.segmentLengths()).containsExactly(9);
  }

  @Test
  void repeatedNamesAreNumberedAndPairedInOrder() {
    Comparison sides = LOADER.twoFiles(file("a,a,c\n" + BODY), file("c,a,a\n" + BODY));
    assertThat(sides.first().channels()).containsExactly("a#1", "a#2", "c");
    assertThat(sides.second().channel(0)).isEqualTo(sides.first().channel(1));
    assertThat(sides.second().channel(1)).isEqualTo(sides.first().channel(2));
    assertThat(LOADER.exclude(List.of("a")).read(file("a,a,c\n" + BODY)).channels())
        .containsExactly("c");
    assertThat(LOADER.exclude(List.of("a#2")).read(file("a,a,c\n" + BODY)).channels())
        .containsExactly("a#1", "c");
  }

  @Test
  void decoratedNamesMatchPlainOnesButNotAnotherReference() {
    Path decorated = file("EEG Cz-REF,EEG.Fp1,O1 (mV)\n" + BODY);
    Comparison sides = LOADER.twoFiles(file("fp1,Cz,O1 [uV]\n" + BODY), decorated);
    assertThat(sides.second().channel(1)).isEqualTo(sides.first().channel(0));
    assertThat(sides.second().channel(2)[0]).isEqualTo(1000 * sides.first().channel(2)[0]);
    assertThat(LOADER.channels(List.of("Cz")).read(decorated).channels())
        .containsExactly("EEG Cz-REF");
    assertRefused(
        () -> LOADER.twoFiles(file("Cz-LE,Fp1,O1\n" + BODY), decorated),
        "has Cz-LE.",
        "has EEG Cz-REF.");
  }

  @Test
  void oneRunListsEveryChannelAtFault() {
    assertRefused(
        () -> LOADER.twoFiles(file(CLEAN + "oops,2.5,1.5\n"), file(CLEAN + "1.5,inf,1.5\n")),
        "column 1 (a)",
        "column 2 (b)",
        "set missing to oops,inf.",
        "set exclude to a,b.");
    assertRefused(() -> LOADER.channels(List.of("y", "a", "z")).read(file(CLEAN)), "\"y\", \"z\"");
  }

  private static String inRows(String corner, IntFunction<Object> time, String... names) {
    StringBuilder text = new StringBuilder(corner);
    IntStream.range(0, ROWS).forEach(t -> text.append('\t').append(time.apply(t)));
    for (int c = 0; c < names.length; c++) {
      text.append('\n').append(names[c]);
      for (int t = 0; t < ROWS; t++) {
        text.append('\t').append(three(t).split(",")[c]);
      }
    }
    return text + "\n";
  }

  static Stream<String> yearsInColumns() {
    return Stream.of(
        inRows("Country\tCode", t -> 1960 + t, "a\tAA", "b\tBB", "c\tCC"),
        inRows("", t -> (1960 + t) + " [YR" + (1960 + t) + "]", "a", "b", "c")
            + "\nSource: a bank\n",
        inRows("geo", t -> "X" + (1960 + t), "a", "b", "c"));
  }

  @ParameterizedTest
  @MethodSource("yearsInColumns")
  void theOldHeaderOfATransposedTableIsItsTime(String text) {
    assertRefused(() -> LOADER.read(file(text)), "named like times", "set transpose");
    Comparison sides = LOADER.transposed(true).byRanges(file(text), ":1969", "1970:");
    assertThat(sides.first().channels()).containsExactly("a", "b", "c");
    assertThat(rowsOf(sides.second().channel(0))).isEqualTo(IntStream.range(10, ROWS).toArray());
  }

  @Test
  void yearsThatRunBackwardAreReversedAndNamesMayHoldCommas() {
    Path path = file(inRows("unit,geo", t -> 2020 - t, "PC,AT", "PC,BE", "PC,DE"));
    Series series = LOADER.transposed(true).exclude(List.of("PC", "BE")).read(path);
    assertThat(series.channels()).containsExactly("PC,AT", "PC,DE");
    assertThat(rowsOf(series.channel(0))).startsWith(29, 28);
  }

  /**
   * Neighbouring brain regions move together, though less than one region does from scan to scan.
   */
  @Test
  void aTableThatIsOnlySomewhatSmootherAlongItsRowsIsAWarning() {
    double[][] scans = autoregression(160, 100, 0.65, 2);
    double[][] regions = new double[100][160];
    for (int c = 0; c < 100; c++) {
      for (int t = 0; t < 160; t++) {
        regions[c][t] = scans[t][c] + (c == 0 ? 0 : 0.45 * regions[c - 1][t]);
      }
    }
    Path path = file(regions);
    assertThat(codes(LOADER.twoFiles(path, path).warnings())).contains("transposed");
  }

  @Test
  void aPlainlyTransposedTableIsRefusedUnlessTheUserInsists() {
    Path export = file(inRows("Time", t -> 4.0 * t, "a", "b", "c"));
    assertRefused(() -> LOADER.read(export), "steps evenly", "set transpose", "set no-transpose");
    assertThat(LOADER.transposed(true).read(export).toArray())
        .isDeepEqualTo(LOADER.read(file(CLEAN)).toArray());
    double[][] smooth = autoregression(200, 40, 0.8, 4);
    double[][] turned =
        IntStream.range(0, 40).mapToObj(Series.of(smooth)::channel).toArray(double[][]::new);
    assertRefused(() -> LOADER.read(file(turned)), "smoother along its rows");
    assertThat(LOADER.transposed(false).read(file(turned)).channels()).hasSize(200);
    assertThat(LOADER.read(file(autoregression(40, 200, 0.8, 4))).channels()).hasSize(200);
    assertRefused(
        () -> LOADER.transposed(true).read(file(autoregression(1500, 4, 0.8, 4))),
        "need no transposing");
  }
}
