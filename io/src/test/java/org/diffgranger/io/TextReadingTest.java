package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.diffgranger.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextReadingTest extends Scratch {
  private static final double[][] VALUES = {
    {1.5, -2000.25, 3.5}, {-4.25, 5.5, 6.75}, {7.5, 8.25, -9.5}, {0.125, 1234.5, 2.5}
  };
  private static final String BODY =
      "1.5,-2000.25,3.5\n-4.25,5.5,6.75\n7.5,8.25,-9.5\n0.125,1234.5,2.5\n";
  private static final String CLEAN = "a,b,ç\n" + BODY;

  private static String numbered(String header, String format, String body) {
    List<String> rows = body.lines().toList();
    return header
        + "\n"
        + lines(rows.size(), t -> String.format(Locale.ROOT, format, t + 1, rows.get(t)));
  }

  static Stream<String> ordinaryFiles() {
    String german = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        CLEAN,
        "\ufeff" + CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace("\n", "\n \n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", ",,\n") + ",,,,\n,,,,\n",
        "a,b,ç\n" + BODY.replace("\n", ",\n"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", "   ").replace("\n", " \n  "),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace("ç", "c\u0327"),
        CLEAN.replace("-", "\u2212"),
        CLEAN.replaceAll("-([\\d.]+)", "($1)"),
        CLEAN.replace("-2000.25", "\"-2,000.25\"").replace("1234.5", "1.2345D+03"),
        german,
        german.replace(';', ' '),
        german.replace("2000", "2.000").replace("1234", "1\u00a0234"),
        german.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
        "sep=;\n" + german,
        lines(700, t -> "# setting " + t) + CLEAN,
        CLEAN + "\nSource: the 2020 survey,,\nAll rights reserved\n",
        "Pilot study\n\n" + CLEAN,
        "Pilot study,,\nRate,256,\n,,\n" + CLEAN,
        "Exported by A, B and C, Inc\n\n" + CLEAN,
        "# rate: 256\n# it's \"raw\n# " + CLEAN + "# end\n",
        "# a,b,ç\n" + BODY.replace(',', ' '),
        "% a b ç\n" + BODY.replace(',', ' '),
        "EEG,EEG,EOG\n" + CLEAN,
        "a,b,ç\nuV,mV,[au]\n" + BODY,
        "a,b,ç\n\n(s),-,1\n" + BODY,
        numbered("a,b,ç,", "%2$s,1960q%1$d", BODY),
        numbered(",a,b,ç", "%d,%s", BODY),
        numbered("\"a\" \"b\" \"ç\"", "\"%d\" %s", BODY.replace(',', ' ')),
        numbered("a,b,ç", "\"scan, no. %d\",%s", BODY),
        numbered("a,b,ç,remark", "%2$s,\"line\nbreak \"\"%1$d\"\"\"", BODY),
        numbered("sasdate,a,b,ç\nTransform:,5,5,2", "%d/1/1959,%s", BODY),
        numbered("date,a,b,ç", "2020-01-0%d,%s", BODY) + "Total,4.875,-752,3.25\n");
  }

  @ParameterizedTest
  @MethodSource("ordinaryFiles")
  void anOrdinaryFileReadsAsTheCleanOne(String text) {
    Series series = LOADER.dayFirst(false).read(file(text));
    assertThat(series.channels()).containsExactly("a", "b", "ç");
    assertThat(series.toArray()).isDeepEqualTo(VALUES);
    assertThat(series.segmentLengths()).containsExactly(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "x-UTF-16LE-BOM",
        "UTF-16LE",
        "UTF-16BE",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void encodingsAreDetectedInsideGzipToo(String charset) {
    byte[] bytes = CLEAN.getBytes(Charset.forName(charset));
    for (Path path : List.of(file(bytes), file(gzip(bytes)))) {
      assertThat(LOADER.read(path).channels()).containsExactly("a", "b", "ç");
      assertThat(LOADER.read(path).toArray()).isDeepEqualTo(VALUES);
    }
  }

  @Test
  void everyMemberOfAJoinedGzipFileIsRead() {
    byte[] first = gzip("a,b,c\n".getBytes(UTF_8));
    byte[] second = gzip(BODY.getBytes(UTF_8));
    byte[] joined = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    assertThat(LOADER.read(file(joined)).toArray()).isDeepEqualTo(VALUES);
  }

  @Test
  void aGuessedCodePageIsReportedAndCanBeNamed() {
    Charset cyrillic = Charset.forName("windows-1251");
    Path path = file(("лоб,b,c\n" + BODY).getBytes(cyrillic));
    assertThat(LOADER.twoFiles(path, path).notes())
        .singleElement()
        .asString()
        .contains("set encoding");
    assertThat(LOADER.encoding(cyrillic).read(path).channels()).startsWith("лоб");
    Path chinese = file(("Zürich,b,c\n" + BODY).getBytes(Charset.forName("GBK")));
    assertThat(LOADER.twoFiles(chinese, chinese).notes())
        .singleElement()
        .asString()
        .contains("1252");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "# from a simulation, run 7\n", "Title\n", "Title,,\n,,\n", "0,1,2\n"})
  void noRowIsLostWithoutNames(String above) {
    assertThat(LOADER.read(file(above + BODY)).toArray()).isDeepEqualTo(VALUES);
  }

  @Test
  void numbersAreRoundedExactlyAsTheJdkRoundsThem() {
    Random random = new Random(1);
    String[] cells = new String[60_000];
    for (int i = 0; i < cells.length; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
      cells[i] =
          switch (i % 4) {
            case 0 -> Double.toString(value);
            case 1 -> String.format(Locale.ROOT, "%." + random.nextInt(20) + "e", value);
            case 2 ->
                BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(25))
                    .toPlainString();
            default ->
                List.of(
                        "-0.0",
                        "+.5",
                        "5.",
                        "9007199254740993",
                        "4.9e-324",
                        "1e22",
                        "1e23",
                        "1E-400")
                    .get(random.nextInt(8));
          };
    }
    double[] expected = Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray();
    String text =
        "a;b\n" + lines(cells.length / 2, t -> cells[t] + ";" + cells[t + cells.length / 2]);
    for (String spelling :
        List.of(text, text.replace("5.;", "5;").replace("5.\n", "5\r\n").replace('.', ','))) {
      Series series = LOADER.read(file(spelling));
      assertThat(series.channel(0)).isEqualTo(Arrays.copyOfRange(expected, 0, cells.length / 2));
      assertThat(series.channel(1))
          .isEqualTo(Arrays.copyOfRange(expected, cells.length / 2, cells.length));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "NA", "NaN", "n/a", "null", "None", ".", "?", "#N/A", "#DIV/0!", "-999.0", "lost"
      })
  void aMissingValueCostsItsRowAndStartsASegment(String spelling) {
    Path path = file("a,b\n" + lines(9, t -> t == 0 || t == 4 ? spelling + ",1.5" : cells(t)));
    Series series = LOADER.missing(List.of("-999", "lost")).read(path);
    assertThat(rowsOf(series.channel(0))).containsExactly(1, 2, 3, 5, 6, 7, 8);
    assertThat(series.segmentLengths()).containsExactly(3, 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {",", "#3.25,1.5", "a,b"})
  void anEmptiedRowACommentedRowOrARepeatedHeaderIsAGap(String row) {
    assertThat(LOADER.read(file("a,b\n" + lines(7, t -> t == 3 ? row : cells(t)))).segmentLengths())
        .containsExactly(3, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "abc",
        "1.5f",
        "0x10",
        "1..5",
        "1e",
        "--5",
        "12%",
        "inf",
        "-Infinity",
        "1e999",
        "2020-01-01",
        "\"1,234\""
      })
  void aBadCellIsNamedWhereverItStands(String cell) {
    for (int row : new int[] {0, 1, 450, 499}) {
      Path path =
          file("a,b,c\n" + lines(500, t -> cells(t) + "," + (t == row ? cell : t % 5 + ".5")));
      assertRefused(
          () -> LOADER.read(path), path.toString(), "line " + (row + 2) + ", column 3 (c)");
      assertThat(LOADER.exclude(List.of("c")).read(path).rows()).isEqualTo(500);
    }
  }

  @Test
  void aBadFirstRowIsNotMistakenForNames() {
    assertRefused(() -> LOADER.read(file(BODY.replace("1.5,", "x,"))), "line 1, column 1");
    assertRefused(
        () -> LOADER.read(file("a,b\nx,12\n" + lines(5, Scratch::cells))), "line 2, column 1");
  }

  @Test
  void aColumnOfAmountsIsNotDroppedAsText() {
    assertRefused(
        () -> LOADER.read(file("a,b,c\n" + lines(5, t -> cells(t) + ",$" + t * t))),
        "\"$0\" is not a number");
  }

  @Test
  void raggedRowsAndBrokenHeadersAreRefused() {
    assertRefused(() -> LOADER.read(file(CLEAN + "1,5,2,3\n")), "line 6 has 4 cells");
    assertRefused(
        () -> LOADER.read(file("a,b\n" + BODY)), "line 1 has 2 names", "set header to no");
    assertRefused(() -> LOADER.read(file("a,b,c,d\n" + BODY)), "line 1 has 4 names");
    assertRefused(() -> LOADER.read(file("a,\"b,c\n" + BODY)), "line 1", "quotation mark");
    assertThat(LOADER.header(false).read(file("a,b\n" + BODY)).toArray()).isDeepEqualTo(VALUES);
  }

  @Test
  void eachAmbiguityIsSettledByTheOptionThatItsMessageNames() {
    Path marks = file("a;b\n1,234;5,678\n9,876;2,345\n3,210;7,777\n");
    assertRefused(() -> LOADER.read(marks), "\"1,234\" on line 2", "set decimal");
    assertThat(LOADER.decimalMark(',').read(marks).channel(0)).startsWith(1.234);
    assertThat(LOADER.decimalMark('.').read(marks).channel(0)).startsWith(1234);
    assertRefused(() -> LOADER.read(file("a;b\n1.234;15\n987;12\n3.210;17\n")), "set decimal");

    Path numbers = file("101,205,317\n" + BODY);
    assertRefused(() -> LOADER.read(numbers), "line 1", "set header to yes");
    assertThat(LOADER.header(true).read(numbers).channels()).containsExactly("101", "205", "317");
    assertThat(LOADER.header(false).read(numbers).rows()).isEqualTo(5);
  }

  @Test
  void aRowThatMayBeCodesIsPointedOut() {
    Path path = file("a,b,c\n5,5,2\n" + BODY);
    assertThat(codes(LOADER.twoFiles(path, path).warnings())).contains("code-row");
    assertThat(LOADER.skip("1").read(path).toArray()).isDeepEqualTo(VALUES);
  }

  @Test
  void channelsInRowsAreTransposedWithTheirNamesAndDates() {
    Path path =
        file(
            ",2020-01-04,2020-01-03,2020-01-02,2020-01-01\n"
                + "a,0.125,7.5,-4.25,1.5\n"
                + "b,1234.5,8.25,5.5,-2000.25\n"
                + "c,2.5,-9.5,6.75,3.5\n");
    assertThat(LOADER.transposed(true).read(path).channels()).containsExactly("a", "b", "c");
    assertThat(LOADER.transposed(true).read(path).toArray()).isDeepEqualTo(VALUES);
  }

  @Test
  void whatIsNoRecordingIsNamedForWhatItIs() {
    assertRefused(() -> LOADER.read(folder.resolve("absent.csv")), "absent.csv", "no such file");
    assertRefused(() -> LOADER.read(folder), "folder");
    assertRefused(() -> LOADER.read(file("")), "empty");
    assertRefused(() -> LOADER.read(file("a,b\n")), "no rows");
    assertRefused(() -> LOADER.read(file("a,b\n1.5,2.5\n")), "too few rows");
    assertRefused(() -> LOADER.read(file("PK\u0003\u0004")), ".xlsx");
    assertRefused(() -> LOADER.read(file(new byte[600])), "not delimited text");
    byte[] packed = gzip(CLEAN.getBytes(UTF_8));
    assertRefused(() -> LOADER.read(file(Arrays.copyOf(packed, packed.length - 6))), "cut short");
  }

  @Test
  void theLimitsAreStated() {
    assertRefused(
        () -> LOADER.read(file(lines(3, t -> "1.5,".repeat(100_000) + t))),
        "100001 columns",
        "limit is 100000");
    byte[] endless = new byte[(64 << 20) + 1];
    Arrays.fill(endless, (byte) '7');
    assertRefused(() -> LOADER.read(file(gzip(endless))), "line 1", "64 MiB");
  }
}
