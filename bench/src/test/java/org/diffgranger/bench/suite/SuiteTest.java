package org.diffgranger.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuiteTest {
  @TempDir Path folder;
  private final StringWriter output = new StringWriter();
  private final PrintWriter log = new PrintWriter(output, true);

  @Test
  void aTimeSaysHowItWasTaken() {
    Timing ours = Timing.parse("noise\nfirst=900\niterations=100 500 200\nanswer=ν = 0");
    assertThat(ours.time()).isEqualTo("200 ms");
    assertThat(ours.answer()).isEqualTo("ν = 0");
    Timing once = Timing.parse("first=18000");
    assertThat(once.against(ours)).isEqualTo("18 s † (90×)");
    assertThat(once.firstCall().against(ours.firstCall())).isEqualTo("18 s (20×)");
    Timing stopped = Timing.parse("limit=25");
    assertThat(stopped.against(ours)).isEqualTo("> 25 s (> 125×)");
    assertThat(once.against(stopped)).isEqualTo("18 s †");
    assertThat(Timing.parse("").against(ours)).isEqualTo("failed");
    assertThat(Timing.ABSENT.against(ours)).isEqualTo("not run");
  }

  @Test
  void aLaterRunRepeatsOnlyWhatFailed() {
    Measurements first = new Measurements(folder.resolve("saved"), log);
    assertThat(
            first.of(
                "broken",
                () -> {
                  throw new IOException("no luck");
                }))
        .isEmpty();
    assertThat(first.of("sound", () -> "ν")).contains("ν");
    assertThat(first.failures()).containsExactly("broken");
    assertThat(output.toString()).contains("broken failed", "no luck");

    Measurements second = new Measurements(folder.resolve("saved"), log);
    assertThat(second.of("sound", () -> "again")).contains("ν");
    assertThat(second.of("broken", () -> "mended")).contains("mended");
    second.discard();
    assertThat(second.of("sound", () -> "again")).contains("again");
  }

  @ParameterizedTest
  @CsvSource({
    "stage9, There is no part \"stage9\"",
    "--eeg no-such-folder, no-such-folder is not a folder",
    "--arithmetic no-such-folder, no-such-folder is not a folder"
  })
  void badOptionsWriteNothing(String options, String message) {
    assertThat(run(options)).isEqualTo(2);
    assertThat(output.toString()).contains(message).doesNotContain("\tat ");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"'# Mine', was not written by an earlier run", "'# Benchmarks', holds a full run"})
  void aPageThatIsNotAQuickRunsIsKept(String title, String message) throws IOException {
    Files.writeString(folder.resolve("README.md"), title + "\n");
    assertThat(run("--quick")).isEqualTo(2);
    assertThat(output.toString()).contains(message);
    assertThat(folder.resolve("README.md")).hasContent(title);
  }

  private int run(String options) {
    return Main.command()
        .setOut(log)
        .setErr(log)
        .execute(
            Stream.concat(Stream.of(options.split(" ")), Stream.of("--out=" + folder))
                .toArray(String[]::new));
  }
}
