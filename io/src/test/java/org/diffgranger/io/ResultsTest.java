package org.diffgranger.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.diffgranger.Edge;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Matrix;
import org.diffgranger.Warning;
import org.diffgranger.io.Results.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ResultsTest {
  @TempDir Path folder;

  @Test
  void edgesAreWrittenAtFullPrecision() throws IOException {
    Analysis analysis = SampleResults.tested(SampleResults.TEN_TWENTY, 2, 60, 1);
    Results.write(analysis, folder);
    List<CSVRecord> rows = csv("edges.csv");
    assertThat(String.join(",", rows.get(0)))
        .isEqualTo("from,to,lag,delta,delta_std,std_error,lower,upper,p_value,q_value");
    assertThat(rows).hasSize(61);
    for (int i = 0; i < 60; i++) {
      Edge edge = analysis.fit().edges().get(i);
      Edge.Test test = edge.test().orElseThrow();
      List<String> cells = rows.get(i + 1).toList();
      assertThat(cells).startsWith(edge.from(), edge.to(), "" + edge.lag());
      assertThat(cells.stream().skip(3).map(Double::valueOf))
          .containsExactly(
              edge.delta(),
              edge.deltaStd(),
              test.standardError(),
              test.lower(),
              test.upper(),
              test.pValue(),
              test.qValue());
    }
  }

  @Test
  void testsAddPairsBandsAndCandidates() throws IOException {
    Analysis analysis = SampleResults.tested(List.of("a", "b", "c"), 2, 1, 1);
    Results.write(analysis, folder);
    Edge edge = analysis.fit().edges().get(0);
    String pair = edge.from() + "," + edge.to() + ",";
    assertThat(Files.readAllLines(folder.resolve("pairs.csv")))
        .containsExactly(
            "from,to,lag,delta_std,p_value,q_value,lead_lag_q,confirmed",
            pair + edge.lag() + "," + edge.deltaStd() + ",1.0E-5,0.01,,");
    assertThat(Files.readAllLines(folder.resolve("bands.csv")))
        .containsExactly(
            "from,to,band,change,std_error,p_value,q_value",
            pair + "alpha," + edge.deltaStd() + ",0.01,1.0E-4,0.02");
    assertThat(Files.readAllLines(folder.resolve("open_changes.csv")))
        .containsExactly(
            "from,to,lag,change_id,weight,delta_std,p_value,q_value",
            "a,b,1,1,0.6,0.25,0.001,0.05",
            "c,b,2,1,0.375,-0.125,0.001,0.05");
  }

  @Test
  void theSummaryPutsTestsInWords() {
    Analysis analysis = SampleResults.tested(SampleResults.TEN_TWENTY, 2, 1, 1);
    Edge edge = analysis.fit().edges().get(0);
    for (Format format : List.of(Format.TABLE, Format.HTML)) {
      assertThat(Results.format(analysis, format).replaceAll("\\s+", " "))
          .contains(
              "1 directed influence differs between open and closed.",
              "In %s, %s predicts %s more strongly in the alpha band."
                  .formatted(edge.delta() > 0 ? "open" : "closed", edge.from(), edge.to()),
              "Fp1 at lag 1 (60%) or F3 at lag 2 (38%)",
              "blocks of 64 rows (chosen from the data)",
              "pass band of 0.5 to 40 Hz");
    }
  }

  @Test
  void aWarningThatUnderminesTheResultTakesTheHeadline() {
    Analysis analysis = SampleResults.tested(SampleResults.TEN_TWENTY, 2, 30, 1);
    Warning dense = new Warning("not-sparse", "Many changed.");
    Warning most = Warning.of("more-lags", "Most need more.", Map.of("shareOfChannels", 0.9));
    Warning few = Warning.of("more-lags", "One needs more.", Map.of("shareOfChannels", 0.05));
    for (Format format : List.of(Format.TABLE, Format.HTML)) {
      assertThat(Results.format(analysis.withDataWarnings(List.of(dense, most)), format))
          .contains("too few lags")
          .doesNotContain("influences differ");
      assertThat(Results.format(analysis.withDataWarnings(List.of(dense, few)), format))
          .contains("differ widely")
          .doesNotContain("influences differ");
      assertThat(Results.format(analysis.withDataWarnings(List.of(few)), format))
          .contains("directed influences differ");
    }
  }

  @Test
  void anEmptyTableKeepsItsColumns() {
    assertThat(Results.format(SampleResults.plain(List.of("a"), 1, 0), Format.CSV))
        .isEqualTo("from,to,lag,delta,delta_std\n");
    assertThat(Results.format(SampleResults.full(List.of("a"), 1, 0, 1), Format.CSV))
        .isEqualTo("from,to,lag,delta,delta_std,votes_positive,votes_negative\n");
  }

  @Test
  void deltaOmegaIsLabelledByChannelAndLag() throws IOException {
    Analysis analysis = SampleResults.plain(List.of("a", "b"), 2, 1);
    Results.write(analysis, folder);
    List<CSVRecord> rows = csv("delta_omega.csv");
    assertThat(rows.get(0)).containsExactly("channel", "a@1", "b@1", "a@2", "b@2");
    Matrix matrix = analysis.fit().deltaOmega().orElseThrow();
    for (int i = 0; i < 4; i++) {
      assertThat(rows.get(i + 1).get(0)).isEqualTo(rows.get(0).get(i + 1));
      assertThat(rows.get(i + 1).stream().skip(1).mapToDouble(Double::parseDouble).toArray())
          .isEqualTo(matrix.toArray()[i]);
    }
  }

  @Test
  void namesStayTextInEveryFile() throws Exception {
    Analysis analysis = SampleResults.plain(SampleResults.HOSTILE, 1, 100);
    Results.write(analysis, folder);
    assertThat(csv("delta_omega.csv").get(0))
        .hasSize(12)
        .contains("'=1+1", "'@SUM(A1)", "'-2+3", "a,b;\"c\"", "line\nbreak", "脳波 😀");
    for (CSVRecord row : csv("edges.csv")) {
      assertThat(row).hasSize(5);
      assertThat(List.of(row.get(0), row.get(1))).noneMatch(name -> name.matches("[=+@-].*"));
    }
    for (String figure : List.of("network.svg", "heatmap-lag1.svg")) {
      Document svg =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(folder.resolve(figure).toFile());
      assertThat(svg.getElementsByTagName("script").getLength()).isZero();
      assertThat(svg.getDocumentElement().getTextContent()).contains(SampleResults.HOSTILE.get(0));
    }
    assertThat(Results.format(analysis, Format.TABLE))
        .doesNotContain("\u001b", "\u202e", "line\nbreak");
  }

  @Test
  void theTableExplainsDirectionSignAndSides() {
    String table =
        Results.format(
            Results.read(Path.of("src/test/resources/results/fit-version-1.json")), Format.TABLE);
    assertThat(table.replaceAll("\\s+", " "))
        .startsWith("Spikes may decide this comparison of before.csv and after.csv.")
        .contains(
            "first data/before.csv, all rows: 400 rows used",
            "second data/after.csv, all rows: 300 rows used, in 2 segments",
            "C3 -> C4 1 +0.750 +0.500 0.100 +0.554 +0.946 6e-14 2e-13 before.csv",
            "C4 -> C4 1 -0.125 -0.125 after.csv",
            "from the channel whose past does the predicting",
            "positive means higher in before.csv",
            "p = 2.5e-13");
    assertThat(Results.format(SampleResults.plain(SampleResults.TEN_TWENTY, 1, 130), Format.TABLE))
        .contains("and 30 more edges");
  }

  @Test
  void theLocaleChangesNothing() {
    Analysis analysis = SampleResults.tested(SampleResults.TEN_TEN, 2, 40, 3);
    Locale usual = Locale.getDefault();
    for (Format format : Format.values()) {
      String expected = Results.format(analysis, format);
      for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
        try {
          Locale.setDefault(Locale.forLanguageTag(tag));
          assertThat(Results.format(analysis, format)).isEqualTo(expected);
        } finally {
          Locale.setDefault(usual);
        }
      }
    }
  }

  @Test
  void aUsersOwnTableIsNotTakenForAStaleResult() throws IOException {
    Files.writeString(folder.resolve("people.csv"), "mine");
    Files.writeString(folder.resolve("pairs.csv"), "mine");
    Results.write(SampleResults.plain(SampleResults.TEN_TWENTY, 1, 10), folder);
    Results.write(SampleResults.plain(SampleResults.TEN_TWENTY, 1, 10), folder);
    assertThat(folder.resolve("people.csv")).hasContent("mine");
    assertThat(folder.resolve("pairs.csv")).hasContent("mine");
  }

  @Test
  void aSecondRunLeavesNothingStaleAndKeepsOtherFiles() throws IOException {
    Results.write(SampleResults.tested(SampleResults.TEN_TWENTY, 2, 90, 1), folder);
    assertThat(folder.toFile().list())
        .contains(
            "pairs.csv",
            "bands.csv",
            "spectra.svg",
            "heatmap-pairs.svg",
            "network-band1-alpha.svg",
            "network-band2-____b_.svg");
    Results.write(SampleResults.plain(SampleResults.TEN_TWENTY, 3, 10), folder);
    assertThat(folder.toFile().list()).contains("delta_omega.csv", "heatmap-lag3.svg");
    Files.writeString(folder.resolve("mine.svg"), "kept");
    Results.write(SampleResults.full(SampleResults.TEN_TWENTY, 1, 10, 1), folder);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "edges.csv",
            "fit.json",
            "report.html",
            "network.svg",
            "heatmap-lag1.svg",
            "tuning-nu.svg",
            "tuning-lags.svg",
            "mine.svg");
  }

  @Test
  void anInputIsNeverOverwrittenOrRemoved() throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    Path data = Files.writeString(out.resolve("delta_omega.csv"), "precious");
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), data);
    for (Path path : List.of(data, link, out.resolve("../out/./delta_omega.csv"))) {
      Input input = new Input("data", path.toString(), "all rows", 9, 1);
      Analysis analysis = SampleResults.full(List.of("a"), 1, 1, 1).withInputs(input, input);
      assertThatThrownBy(() -> Results.write(analysis, out))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("would overwrite the input");
      assertThatThrownBy(() -> Results.checkFolder(out, List.of(path)))
          .isInstanceOf(InvalidInputException.class);
    }
    assertThat(out.toFile().list()).containsExactly("delta_omega.csv");
    assertThat(data).hasContent("precious");
  }

  private List<CSVRecord> csv(String name) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(folder.resolve(name), StandardCharsets.UTF_8, CSVFormat.RFC4180)) {
      return parser.getRecords();
    }
  }
}
