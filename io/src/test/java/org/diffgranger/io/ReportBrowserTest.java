package org.diffgranger.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.diffgranger.Edge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in headless Chromium. They stay in {@code target/reports}, to be looked at. */
class ReportBrowserTest {
  @TempDir Path folder;

  @Test
  void nineteenElectrodesSortAndFilter() throws Exception {
    Analysis analysis = SampleResults.full(SampleResults.TEN_TWENTY, 2, 30, 1);
    JsonNode seen = open("scalp-19", analysis, 1300);
    List<Edge> edges = analysis.fit().edges();
    List<List<String>> pairs =
        edges.stream().map(e -> List.of(e.from(), e.to())).distinct().toList();
    assertThat(seen.get("heading").asText())
        .startsWith(pairs.size() + " directed influences differ between open");
    assertThat(seen.get("scalp").asBoolean()).isTrue();
    assertThat(counts(seen, "nodes", "arrows", "cells", "rows", "curves"))
        .containsExactly(19, pairs.size(), 30, 30, 2);
    List<Double> sorted = edges.stream().map(Edge::delta).sorted().toList();
    assertThat(seen.get("ascending")).map(JsonNode::asDouble).isEqualTo(sorted);
    assertThat(seen.get("descending"))
        .map(JsonNode::asDouble)
        .isEqualTo(sorted.stream().sorted(Comparator.reverseOrder()).toList());
    String channel = edges.get(0).from();
    int touching =
        (int)
            edges.stream().filter(e -> e.from().equals(channel) || e.to().equals(channel)).count();
    assertThat(counts(seen, "pickedOut", "filtered"))
        .containsExactly(
            (int) pairs.stream().filter(pair -> pair.contains(channel)).count(), touching);
  }

  @Test
  void threeChannelsOnAPhone() throws Exception {
    JsonNode seen =
        open(
            "circle-3",
            SampleResults.plain(List.of("income", "consumption", "investment"), 2, 9),
            500);
    assertThat(seen.get("scalp").asBoolean()).isFalse();
    assertThat(counts(seen, "nodes", "arrows")).containsExactly(3, 7);
  }

  @Test
  void sixtyFourElectrodes() throws Exception {
    JsonNode seen = open("scalp-64", SampleResults.plain(SampleResults.TEN_TEN, 1, 300), 1300);
    assertThat(seen.get("scalp").asBoolean()).isTrue();
    assertThat(counts(seen, "nodes", "arrows", "cells", "rows")).containsExactly(64, 30, 300, 300);
  }

  @Test
  void aThousandChannelsKeepThePageSmall() throws Exception {
    JsonNode seen =
        open("circle-1000", SampleResults.plain(SampleResults.numbered(1000), 1, 50_000), 1300);
    assertThat(seen.get("nodes").asInt()).isBetween(50, 60);
    assertThat(seen.get("rows").asInt()).isEqualTo(2000);
    assertThat(seen.get("elements").asInt()).isLessThan(30_000);
  }

  @Test
  void noEdges() throws Exception {
    JsonNode seen = open("no-edges", SampleResults.plain(SampleResults.numbered(30), 1, 0), 1300);
    assertThat(seen.get("heading").asText()).startsWith("No directed influence was found");
    assertThat(counts(seen, "nodes", "arrows", "rows", "curves")).containsExactly(0, 0, 0, 1);
  }

  @Test
  void hostileNamesStayText() throws Exception {
    Input side = new Input(SampleResults.HOSTILE.get(0), "", "all rows", 9, 1);
    JsonNode seen =
        open(
            "hostile",
            SampleResults.tested(SampleResults.HOSTILE, 2, 90, 2).withInputs(side, side),
            1300);
    assertThat(seen.get("title").asText()).startsWith("<script>");
    assertThat(counts(seen, "spectra", "networks")).containsExactly(6, 3);
    assertThat(seen.get("names"))
        .map(JsonNode::asText)
        .containsAll(SampleResults.HOSTILE.subList(0, 6));
  }

  private static List<Integer> counts(JsonNode seen, String... keys) {
    return Stream.of(keys).map(key -> seen.get(key).asInt()).toList();
  }

  /** Runs probe.js in the report, and checks what must hold for every report. */
  private JsonNode open(String name, Analysis analysis, int width) throws Exception {
    Path report = Path.of("target", "reports", name);
    Results.write(analysis, report);
    Optional<Path> chromium = chromium();
    assumeTrue(chromium.isPresent(), "Chromium is not on the PATH");
    String probe = Files.readString(Path.of("src/test/resources/results/probe.js"));
    String html = Files.readString(report.resolve("report.html"));
    Path page =
        Files.writeString(
            folder.resolve("page.html"),
            html.replace("</body>", "<script>" + probe + "</script></body>"));
    List<String> command = new ArrayList<>(List.of(chromium.get().toString()));
    command.addAll(
        List.of(
            "--headless --disable-gpu --disable-quic --no-first-run --disable-sync --disable-background-networking --disable-component-update --dump-dom"
                .split(" ")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add("--window-size=" + width + ",900");
    command.add(
        "--user-data-dir="
            + Files.createDirectories(Path.of("target", "chromium")).toAbsolutePath());
    command.add(page.toUri().toString());
    Path dump = folder.resolve("dump.html");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dump.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(browser.waitFor(10, TimeUnit.MINUTES)).as("Chromium finished").isTrue();
    } finally {
      browser.destroy();
    }
    String dom = Files.readString(dump);
    String encoded = dom.substring(dom.indexOf("SEEN:") + 5, dom.indexOf(":END"));
    JsonNode seen = new ObjectMapper().readTree(URLDecoder.decode(encoded, StandardCharsets.UTF_8));
    assertThat(seen.get("foreign").asInt()).as("foreign elements").isZero();
    assertThat(seen.get("scrollsSideways").asBoolean()).as("scrolls sideways").isFalse();
    assertThat(seen.get("clipped")).as("labels outside their figure").isEmpty();
    return seen;
  }

  private static Optional<Path> chromium() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(folder -> Stream.of("chromium", "chromium-browser").map(it -> Path.of(folder, it)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
