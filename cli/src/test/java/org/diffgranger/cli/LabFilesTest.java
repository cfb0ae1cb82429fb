package org.diffgranger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.diffgranger.Result;
import org.diffgranger.io.CohortAnalysis;
import org.diffgranger.io.Results;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Files as the programs of a lab write them. Each folder's case.json has a command to {@code run},
 * and either what it {@code says} or a {@code twin} on clean data whose edges it must give.
 */
class LabFilesTest {
  private static final Path CASES = Path.of("src/test/resources/lab-files");

  @TempDir Path scratch;

  private record Run(
      int exit, String messages, List<String> channels, Map<List<String>, Double> edges) {}

  static List<String> cases() throws IOException {
    try (Stream<Path> folders = Files.list(CASES)) {
      return folders.map(folder -> folder.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aFileGivesTheResultOfItsCleanTwin(String name) throws IOException {
    Path folder = CASES.resolve(name);
    JsonNode expected = new ObjectMapper().readTree(folder.resolve("case.json").toFile());
    Run run = run(folder, expected.get("run"), "run");
    assertThat(run.exit).as(run.messages).isEqualTo(expected.path("exit").asInt());
    assertThat(run.messages.replaceAll("\\s+", " "))
        .containsPattern("(?i)" + expected.path("says").asText());
    if (expected.has("channels")) {
      assertThat(run.channels).isEqualTo(texts(expected.get("channels")));
    }
    if (expected.has("twin")) {
      Run twin = run(folder, expected.get("twin"), "twin");
      assertThat(run.channels).hasSameSizeAs(twin.channels);
      assertThat(run.edges).as(run.messages).isNotEmpty().hasSameSizeAs(twin.edges);
      // Channels that are spelt otherwise are matched by their places.
      List<String> names = twin.channels.containsAll(run.channels) ? run.channels : twin.channels;
      run.edges.forEach(
          (edge, delta) -> {
            String from = names.get(run.channels.indexOf(edge.get(0)));
            String to = names.get(run.channels.indexOf(edge.get(1)));
            assertThat(twin.edges.get(List.of(from, to, edge.get(2))))
                .isCloseTo(delta, within(1e-4));
          });
    }
  }

  private Run run(Path folder, JsonNode command, String name) throws IOException {
    Path out = scratch.resolve(name);
    Stream<String> words =
        texts(command).stream()
            .map(
                word ->
                    (word.contains(".") || word.equals("bids"))
                            && Files.exists(folder.resolve(word))
                        ? folder.resolve(word).toString()
                        : word);
    StringWriter err = new StringWriter();
    Terminal terminal = new Terminal(new StringWriter(), err, false, System::nanoTime);
    int exit =
        Main.run(terminal, Stream.concat(words, Stream.of("--out=" + out)).toArray(String[]::new));
    if (exit != Main.DONE) {
      return new Run(exit, err.toString(), List.of(), Map.of());
    }
    Result fit =
        command.get(0).asText().equals("cohort")
            ? CohortAnalysis.read(out).result()
            : Results.read(out.resolve("fit.json")).fit();
    Map<List<String>, Double> edges = new HashMap<>();
    fit.edges()
        .forEach(
            edge -> edges.put(List.of(edge.from(), edge.to(), "lag " + edge.lag()), edge.delta()));
    return new Run(exit, err.toString(), fit.channels(), edges);
  }

  private static List<String> texts(JsonNode list) {
    List<String> texts = new ArrayList<>();
    list.forEach(item -> texts.add(item.asText()));
    return texts;
  }
}
