package org.diffgranger.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.diffgranger.Band;
import org.diffgranger.ChangeTests;
import org.diffgranger.DiffGranger;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Method;
import org.diffgranger.Procedure;
import org.diffgranger.Series;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitJsonTest {
  /** A small file of format version 1, whose values are made up. The releases wrote the others. */
  private static final Path VERSION_1 = Path.of("src/test/resources/results/fit-version-1.json");

  @TempDir Path folder;

  @Test
  void everyResultReadsBackEqual() {
    Random random = new Random(1);
    for (int seed = 0; seed < 10; seed++) {
      List<String> channels = seed % 2 == 0 ? SampleResults.HOSTILE : SampleResults.TEN_TWENTY;
      int lags = 1 + random.nextInt(3);
      for (Analysis written :
          List.of(
              SampleResults.plain(channels, lags, 5 * seed),
              SampleResults.full(channels, lags, 5 * seed, seed),
              SampleResults.tested(channels, lags + 1, 5 * seed, seed))) {
        Results.write(written, folder);
        assertThat(Results.read(folder)).isEqualTo(written).hasSameHashCodeAs(written);
        assertThat(Results.read(folder)).isNotEqualTo(written.withNotes(List.of("other")));
      }
    }
  }

  @Test
  void realFitsReadBackEqual() {
    Designs.Pair models = Designs.dense(8, 1);
    DiffGranger direct = DiffGranger.direct();
    for (DiffGranger estimator :
        List.of(
            direct,
            direct.lags(2).nu(0.05).lambda(0.1),
            direct.stability(2),
            DiffGranger.of(Method.DANTZIG))) {
      Fit fit = estimator.fit(models.first().simulate(500, 2), models.second().simulate(500, 3));
      Results.write(Analysis.of(fit), folder);
      assertThat(Results.read(folder).fit()).isEqualTo(fit);
    }
  }

  @Test
  void versionOneStaysReadable() {
    Analysis analysis = Results.read(VERSION_1);
    Fit fit = analysis.fit();
    assertThat(analysis.inputs().get(1))
        .isEqualTo(new Input("after.csv", "data/after.csv", "all rows", 300, 2));
    assertThat(analysis.warnings()).extracting("code").containsExactly("spikes", "few-blocks");
    assertThat(analysis.fitSeconds()).hasValue(0.5);
    assertThat(fit.warnings()).extracting("code").containsExactly("few-blocks");
    assertThat(fit.settings().method()).isEqualTo(Method.DIRECT);
    assertThat(fit.settings().block()).hasValue(50);
    assertThat(fit.delta(1).toArray()).isDeepEqualTo(new double[][] {{0, 0.75}, {0, -0.125}});
    assertThat(fit.deltaOmega().orElseThrow().toArray())
        .isDeepEqualTo(new double[][] {{0, 0.5}, {0.5, -1}});
    assertThat(fit.edges().get(0).test()).hasValue(new Edge.Test(0.1, 0.554, 0.946, 6e-14, 2e-13));
    assertThat(fit.edges().get(1).votes()).hasValue(new Edge.Votes(0, 0.9));
    assertThat(fit.tuningCurves().get(0).scores())
        .containsExactly(-5.0, -60.5, Double.POSITIVE_INFINITY);
  }

  /** The files are the first release's own output, for simulated recordings. */
  @ParameterizedTest
  @CsvSource({"default, ESTIMATOR", "fdr, TESTS", "stability, STABILITY"})
  void whatTheFirstReleaseWroteOpensWhole(String name, Procedure procedure) throws IOException {
    Path file = VERSION_1.resolveSibling("release-1-" + name + ".json");
    Analysis analysis = Results.read(file);
    assertThat(analysis.fit().procedure()).isEqualTo(procedure);
    assertThat(analysis.fit().edges()).isNotEmpty();
    assertThat(analysis.fit().settings().autoPassband()).isFalse();

    Results.write(analysis, folder);
    assertThat(Results.read(folder)).isEqualTo(analysis);
    ObjectNode old = (ObjectNode) new ObjectMapper().readTree(file.toFile());
    old.put("formatVersion", 2);
    if (procedure == Procedure.TESTS) {
      old.withObject("options").putNull("method").putNull("tuning");
    }
    assertKept(old, new ObjectMapper().readTree(folder.resolve("fit.json").toFile()));
  }

  /** The files are the output of commit d094a6f, for simulated recordings of three channels. */
  @ParameterizedTest
  @ValueSource(strings = {"default", "fdr", "cohort"})
  void whatTheSecondReleaseWroteOpensWhole(String name) throws IOException {
    Path file = VERSION_1.resolveSibling("release-2-" + name + ".json");
    boolean cohort = name.equals("cohort");
    if (cohort) {
      CohortAnalysis.read(file).write(folder);
    } else {
      Results.write(Results.read(file), folder);
    }
    JsonNode old = new ObjectMapper().readTree(file.toFile());
    assertThat(old.findValues("from")).isNotEmpty();
    assertKept(
        old,
        new ObjectMapper().readTree(folder.resolve(cohort ? "cohort.json" : "fit.json").toFile()));
  }

  private static void assertKept(JsonNode old, JsonNode written) {
    if (old.isObject()) {
      old.fieldNames().forEachRemaining(key -> assertKept(old.get(key), written.path(key)));
    } else if (old.isArray()) {
      assertThat(written.size()).isEqualTo(old.size());
      for (int i = 0; i < old.size(); i++) {
        assertKept(old.get(i), written.get(i));
      }
    } else {
      assertThat(written).isEqualTo(old);
    }
  }

  @Test
  void testsAreRecordedAsTestsAndListEveryEdge() throws IOException {
    Designs.Pair models = Designs.dense(8, 1);
    Series first = models.first().simulate(900, 2).withSamplingRate(100);
    Fit fit =
        ChangeTests.atRate(0.1)
            .lags(2)
            .noBlocks()
            .passband(0, 45)
            .bands(Band.eeg())
            .run(first, models.second().simulate(900, 3))
            .toFit();
    Results.write(Analysis.of(fit), folder);
    JsonNode json = new ObjectMapper().readTree(folder.resolve("fit.json").toFile());
    assertThat(json.get("procedure").asText()).isEqualTo("tests");
    assertThat(json.at("/options/method").isNull()).isTrue();
    assertThat(json.at("/options/block").asText()).isEqualTo("off");
    assertThat(json.get("samplingRate").asDouble()).isEqualTo(100);
    assertThat(Results.read(folder).fit())
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes(".*allEdges")
        .isEqualTo(fit);
    assertThat(Files.readAllLines(folder.resolve("all_edges.csv")))
        .hasSize(1 + 2 * 8 * 8)
        .containsAll(Files.readAllLines(folder.resolve("edges.csv")));
  }

  @Test
  void sizeFollowsTheNonzeroEntries() {
    Analysis wide = SampleResults.plain(SampleResults.numbered(1000), 1, 10);
    assertThat(Results.format(wide, Results.Format.JSON).length()).isLessThan(150_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "formatVersion": 1 | "formatVersion": 3 | formatVersion is 3
          "to": "C4"         | "to": "Oz"         | edges[0].to must be one of the channels
          "lag": 1           | "lag": 2           | edges[0].lag must be from 1 to 1
          "delta": 0.75      | "delta": "0.75"    | edges[0].delta must be a number
          "delta": 0.75      | "delta": 1e999     | edges[0].delta must be a finite number
          "kkt"              | "other"            | kkt is missing
          "size": 2          | "size": 2000000    | deltaOmega.size must be 2
          [0, 1, 0.5]        | [0, 7, 0.5]        | deltaOmega.entries[0][1] must be from 0 to 1
          "direct"           | "magic"            | options.method has the unknown value
          "chosen": 1        | "chosen": 3        | tuningCurves[0].chosen must be from 0 to 2
          "edges": [         | "edges": [[        | this is not valid JSON
          """)
  void damageIsNamedWithItsPlace(String good, String bad, String message) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("damaged.json"), Files.readString(VERSION_1).replace(good, bad));
    assertThatThrownBy(() -> Results.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("damaged.json", message);
  }

  @Test
  void aByteOrderMarkAndNewKeysAreAccepted() throws IOException {
    String text = "\uFEFF" + Files.readString(VERSION_1).replaceFirst("\\{", "{\"later\": [1],");
    Path file = Files.writeString(folder.resolve("fit.json"), text.replace("\n", "\r\n"));
    assertThat(Results.read(file)).isEqualTo(Results.read(VERSION_1));
  }

  @ParameterizedTest
  @CsvSource({"1", "2"})
  void aMutatedFileIsRefusedOrCanBeReported(int version) throws IOException {
    byte[] original =
        version == 1
            ? Files.readAllBytes(VERSION_1)
            : Results.format(
                    SampleResults.tested(List.of("a", "b", "c"), 2, 2, 1), Results.Format.JSON)
                .getBytes(StandardCharsets.UTF_8);
    Random random = new Random(2);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      byte[] bytes = original.clone();
      bytes[random.nextInt(bytes.length)] = (byte) "0-9e\"[{ n".charAt(random.nextInt(9));
      try {
        Analysis analysis = Results.read(Files.write(folder.resolve("fit.json"), bytes));
        assertThat(Results.format(analysis, Results.Format.HTML)).endsWith("</html>\n");
      } catch (InvalidInputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 399);
  }

  @Test
  void anEmptyOrMissingFileIsRefused() throws IOException {
    assertThatThrownBy(() -> Results.read(folder))
        .hasMessageContaining("fit.json: there is no such file");
    Files.createFile(folder.resolve("fit.json"));
    assertThatThrownBy(() -> Results.read(folder)).isInstanceOf(InvalidInputException.class);
  }
}
