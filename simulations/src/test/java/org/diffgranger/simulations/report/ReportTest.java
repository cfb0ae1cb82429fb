package org.diffgranger.simulations.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.diffgranger.InvalidInputException;
import org.diffgranger.simulations.report.Plot.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ReportTest {
  private static final List<String> NAMES = List.of("one", "two", "three");
  private static final Claim TRUE = new Claim("Up.", "up", true);
  private static final Claim FALSE = new Claim("Down.", "up", false);

  @TempDir Path root;

  @Test
  void theVerdictFollowsTheClaims() {
    assertThat(Section.judging("T", List.of(TRUE)).markdown())
        .contains("**Reproduced.** Borne out: “Up.”");
    assertThat(Section.judging("T", List.of(TRUE, FALSE)).markdown())
        .contains("**Partly reproduced.**", "| Down. | up | no |");
    assertThat(Section.judging("T", List.of(FALSE)).markdown()).contains("**Not reproduced.**");
  }

  @Test
  void oneExperimentIsReplacedAndTheOthersStayWhole() throws IOException {
    ResultsFolder results = new ResultsFolder(root, NAMES, false);
    results.write("two", section("Second").table("kept", new Table("a").row(1)));
    results.write("one", section("Old").table("stale", new Table("a").row(2)));
    results.write("one", section("New").text("[web](https://example.org)"));
    assertThat(root.resolve("one/stale.csv")).doesNotExist();
    assertThat(root.resolve("two/kept.csv")).hasContent("a\n1");
    assertThat(Files.readString(root.resolve("README.md")))
        .containsSubsequence(
            "| [New](one/README.md) | **Fine.** Because. |",
            "| [Second](two/README.md) | **Fine.** Because. |",
            "Not run: `three`.")
        .contains("(benchmarks/README.md)")
        .doesNotContain("Old", "## New", "kept.csv");
  }

  @Test
  void theIndexOpensOnEachClaimOfThePaper() throws IOException {
    ResultsFolder results = new ResultsFolder(root, NAMES, false);
    results.write("one", section("Ours").table("t", new Table("a", "b", "c").row(1, 2, 3)));
    Claim bars = new Claim("Small.", "|x| is 5%", false);
    results.write(
        "two",
        Section.judging("Figure 9 of the paper", List.of(TRUE, bars))
            .table("t", new Table("a", "b", "c").row(1, 2, 3)));
    assertThat(Files.readString(root.resolve("README.md")))
        .containsSubsequence(
            "| [Figure 9](two/README.md) | Up. | up | yes |\n",
            "| [Figure 9](two/README.md) | Small. | \\|x\\| is 5% | no |\n\n",
            "## Our own experiments",
            "| [Ours](one/README.md) | **Fine.** Because. |\n\n")
        .doesNotContain("| 1 |", "Partly");
  }

  @Test
  void whatIsNotOursToReplaceIsRefused() throws IOException {
    new ResultsFolder(root, NAMES, false).write("one", section("Full"));
    assertThatThrownBy(() -> new ResultsFolder(root, NAMES, true).check(List.of("two")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("full run");
    Files.writeString(Files.createDirectory(root.resolve("two")).resolve("mine.csv"), "1");
    assertThatThrownBy(() -> new ResultsFolder(root, NAMES, false).check(NAMES))
        .hasMessageContaining("two holds files");
    Files.writeString(root.resolve("README.md"), "# Mine");
    assertThatThrownBy(() -> new ResultsFolder(root, NAMES, false).check(List.of("one")))
        .hasMessageContaining("README.md was not written");
  }

  @Test
  void figuresKeepTextAsTextInAnyLocale() throws Exception {
    List<Point> points = List.of(new Point(25, 0.002, 0.001, 0.003), new Point(2500, 1.5));
    Figure figure =
        Figure.of(
            2,
            List.of(
                new Plot("<b>, ν", "d", "time").logX().logY().marked("a & b", points),
                new Plot("linear", "d", "time").line("a & b", points)));
    String svg = figure.svg();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(figure.svg()).isEqualTo(svg);
      assertThat(figure.points().csv()).contains("\"<b>, ν\",a & b,25,0.002,0.001,0.003\n");
      assertThat(Table.fixed(-0.001, 2)).isEqualTo("0.00");
    } finally {
      Locale.setDefault(before);
    }
    assertThat(texts(svg)).contains("(a) <b>, ν", "a & b", "d (log scale)", "0.01", "1,000");
  }

  @Test
  void panelsShareOneLegendAndTheAxesOfOneLabel() throws Exception {
    List<Plot> panels =
        List.of(
            new Plot("low", "x", "y").line("curve", List.of(new Point(0, 0), new Point(1, 1))),
            new Plot("high", "x", "y").line("curve", List.of(new Point(0, 0), new Point(1, 900))),
            new Plot("own", "x", "z").line("other", List.of(new Point(0, 0), new Point(1, 2))));
    assertThat(texts(Figure.of(3, panels).headed("Heading").noted("Note").svg()))
        .containsOnlyOnce("Heading", "(a) low", "(b) high", "(c) own", "curve", "other", "Note")
        .filteredOn("800"::equals)
        .hasSize(2);
  }

  private static List<String> texts(String svg) throws Exception {
    NodeList texts =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(k -> texts.item(k).getTextContent())
        .toList();
  }

  private static Section section(String title) {
    return new Section(title, "Fine", "Because.");
  }
}
