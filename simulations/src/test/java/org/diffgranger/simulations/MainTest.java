package org.diffgranger.simulations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir Path folder;
  private final StringWriter output = new StringWriter();

  @Test
  void threadsDoNotChangeTheResults() {
    assertThat(run("one", "--quick simulation-2 --threads 1")).isZero();
    assertThat(run("two", "--quick simulation-2 --threads 3")).isZero();
    for (String file : new String[] {"README.md", "simulation-2/curves.csv"}) {
      assertThat(folder.resolve("one").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("two").resolve(file));
    }
  }

  @Test
  void replicatesStayOnlyWhenAskedFor() {
    assertThat(run("out", "--quick conditions --keep")).isZero();
    assertThat(run("out", "--quick conditions --keep --fresh")).isZero();
    assertThat(output.toString()).doesNotContain("saved");
    assertThat(run("out", "--quick conditions")).isZero();
    assertThat(output.toString()).contains("5 of 5 (5 saved)");
    assertThat(folder.resolve("out/.replicates")).doesNotExist();
  }

  @Test
  void replicatesOfTheFirstReleaseOpenButOnlyWhenAskedFor() throws IOException {
    for (String out : List.of("unasked", "asked")) {
      Path saved = Files.createDirectories(folder.resolve(out + "/.replicates/conditions"));
      try (InputStream in = getClass().getResourceAsStream("/conditions-v1.tsv")) {
        Files.copy(in, saved.resolve("693b455c-07fb-39e4-bab9-4d1c3bde9e77.tsv"));
      }
    }
    assertThat(run("unasked", "--quick conditions")).isZero();
    assertThat(output.toString()).contains("Add --reuse").doesNotContain("5 saved");
    assertThat(run("asked", "--quick conditions --reuse")).isZero();
    assertThat(output.toString()).contains("entries, s = 6, d = 10: 5 of 5 (5 saved)");
    assertThat(folder.resolve("asked/conditions/README.md")).content().contains("another build");
    assertThat(folder.resolve("asked/conditions/sums.csv"))
        .hasSameTextualContentAs(folder.resolve("unasked/conditions/sums.csv"));
  }

  @Test
  void withoutItsFolderTheEegIsSkipped() {
    assertThat(run("out", "eeg")).isZero();
    assertThat(output.toString()).contains("Skipping eeg");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "simulation-9, simulation-9",
    "--threads 0, --threads must be at least 1",
    "--seed x, --seed",
    "--fast, --fast",
    "--eeg no-such-folder, no-such-folder is not a folder",
    "conditions --eeg ., --eeg applies to"
  })
  void badOptionsWriteNothing(String options, String message) {
    assertThat(run("out", options)).isEqualTo(2);
    assertThat(output.toString()).contains(message).doesNotContain("\tat ");
    assertThat(folder).isEmptyDirectory();
  }

  private int run(String out, String options) {
    PrintWriter writer = new PrintWriter(output, true);
    return Main.command()
        .setOut(writer)
        .setErr(writer)
        .execute(
            Stream.concat(Stream.of(options.split(" ")), Stream.of("--out=" + folder.resolve(out)))
                .toArray(String[]::new));
  }
}
