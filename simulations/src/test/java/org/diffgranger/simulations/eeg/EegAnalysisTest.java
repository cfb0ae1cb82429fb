package org.diffgranger.simulations.eeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import org.diffgranger.Edge;
import org.diffgranger.InvalidInputException;
import org.diffgranger.simulations.report.ResultsFolder;
import org.diffgranger.simulations.run.Progress;
import org.diffgranger.simulations.run.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EegAnalysisTest {
  private static final int LEAD_IN = 32;

  @TempDir Path folder;

  @Test
  void aPlantedHubIsFound() throws IOException {
    long[][] samples = writeRecording();
    SeizureRecording recording = SeizureRecording.read(folder);
    assertThat(recording.before(List.of("Pz")).channel(0))
        .hasSize(8288)
        .startsWith(samples[20][LEAD_IN]);
    assertThat(recording.after(List.of("F7")).channel(0))
        .hasSize(6590)
        .endsWith(samples[12][LEAD_IN + 22_767]);

    Path out = folder.resolve("out");
    Progress progress = new Progress(new PrintWriter(Writer.nullWriter()), false);
    new ResultsFolder(out, List.of("eeg"), true)
        .write("eeg", new EegAnalysis(recording).run(new Run("eeg", out, 0, true, 2, progress)));
    assertThat(Files.readAllLines(out.resolve("eeg/networks.csv")))
        .filteredOn(line -> line.matches(".*(S1|S2|Stability|default).*"))
        .hasSize(4)
        .allMatch(line -> line.contains(",Pz,1,"));
    assertThat(out.resolve("eeg/signals.svg"))
        .content()
        .contains("Before the seizure", "After the seizure", "Onset");
    assertThat(out.resolve("eeg/networks.svg")).content().contains("(d) Stability selection");
    // The influence is there before the seizure only, so first minus second is positive.
    assertThat(out.resolve("eeg/default.csv")).content().containsPattern("\nPz,F3,1,0\\.[456]");
  }

  @Test
  void aBadFolderNamesTheFile() throws IOException {
    assertRefused(folder.resolve("none"), "none is not a folder");
    assertRefused(folder, "ch01.inp");
    Files.writeString(folder.resolve("ch01.inp"), "2\n9\n4\n".repeat(10));
    assertRefused(folder, "ch01.inp has 30 samples, but the analysis needs 22768");
    Files.writeString(folder.resolve("ch01.inp"), "2\n9\n4\n".repeat(8000));
    Files.writeString(folder.resolve("ch02.inp"), "2\n9\n4\n".repeat(8001));
    assertRefused(folder, "ch02.inp has 24003 samples, but ch01.inp has 24000");
    Files.writeString(folder.resolve("ch02.inp"), "1,5,7\n2,4,1\n3,9,2\n".repeat(8000));
    assertRefused(folder, "ch02.inp must hold one number a line");
  }

  @Test
  void ranksShowTiesAndIgnoreOwnLags() {
    List<String> channels = List.of("a", "b", "c", "d");
    Hubs hubs = Hubs.of(channels, List.of(edge("a", "b"), edge("c", "a"), edge("d", "d")));
    assertThat(channels.stream().map(hubs::rank)).containsExactly("1", "2–3", "2–3", "4");
    assertThat(hubs.isLedBy("a")).isTrue();
    assertThat(Hubs.of(channels, List.of(edge("a", "b"))).isLedBy("a")).isFalse();
    assertThat(Hubs.of(channels, List.of()).top()).isEmpty();
  }

  /** White noise, in which Pz drives the first six channels ten samples later until the seizure. */
  private long[][] writeRecording() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    long[][] samples = new long[21][LEAD_IN + 22_768];
    for (int c = 20; c >= 0; c--) {
      StringBuilder text = new StringBuilder();
      for (int t = 0; t < samples[c].length; t++) {
        double driven = c < 6 && t >= 10 && t < 9000 ? 0.5 * samples[20][t - 10] : 0;
        samples[c][t] = Math.round(driven + 100 * random.nextGaussian());
        text.append(' ').append(samples[c][t]).append('\n');
      }
      Files.writeString(folder.resolve(String.format(Locale.ROOT, "ch%02d.inp", c + 1)), text);
    }
    return samples;
  }

  private static void assertRefused(Path folder, String message) {
    assertThatThrownBy(() -> SeizureRecording.read(folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private static Edge edge(String from, String to) {
    return new Edge(from, to, 1, 1, 1, Optional.empty(), Optional.empty());
  }
}
