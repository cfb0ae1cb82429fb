package org.diffgranger.simulations.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.diffgranger.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTest {
  @TempDir Path folder;
  private final StringWriter log = new StringWriter();
  private final AtomicInteger computed = new AtomicInteger();

  @Test
  void numbersDependOnSeedAndCellButNotOnThreadsOrCount() {
    List<double[]> one = run("a", 0, 1).replicates("cell", 40, this::draw);
    assertThat(one.stream().map(values -> values[0])).doesNotHaveDuplicates();
    assertThat(run("b", 0, 4).replicates("cell", 50, this::draw).subList(0, 40))
        .containsExactlyElementsOf(one);
    assertThat(run("a", 1, 1).replicates("cell", 40, this::draw)).doesNotContainAnyElementsOf(one);
    assertThat(run("a", 0, 1).replicates("other", 40, this::draw)).doesNotContainAnyElementsOf(one);
  }

  @Test
  void anInterruptedRunComputesOnlyWhatIsMissing() {
    assertThatThrownBy(
            () ->
                run("a", 0, 1)
                    .replicates(
                        "cell",
                        10,
                        seed -> {
                          if (computed.get() == 6) {
                            throw new IllegalStateException("stopped");
                          }
                          return draw(seed);
                        }))
        .hasMessage("stopped");
    List<double[]> resumed = run("a", 0, 2).replicates("cell", 10, this::draw);
    assertThat(computed).hasValue(10);
    assertThat(log.toString()).contains("study: cell: 10 of 10 (6 saved)");
    assertThat(resumed)
        .containsExactlyElementsOf(run("b", 0, 1).replicates("cell", 10, this::draw));
  }

  @Test
  void aFileCutOrDamagedAnywhereGivesTheSameNumbers() throws IOException {
    List<double[]> whole = run("a", 0, 1).replicates("cell", 3, this::draw);
    Path file;
    try (Stream<Path> files = Files.list(folder.resolve("a"))) {
      file = files.findAny().orElseThrow();
    }
    byte[] bytes = Files.readAllBytes(file);
    int body = Files.readString(file).indexOf('\n') + 1;
    for (int at = 0; at < bytes.length; at++) {
      byte[] damaged = bytes.clone();
      damaged[at] ^= 1;
      for (byte[] content : List.of(Arrays.copyOf(bytes, at), at < body ? bytes : damaged)) {
        Files.write(file, content);
        assertThat(run("a", 0, 1).replicates("cell", 3, this::draw))
            .containsExactlyElementsOf(whole);
        computed.set(0);
        run("a", 0, 1).replicates("cell", 3, this::draw);
        assertThat(computed).hasValue(0);
      }
    }
  }

  @Test
  void version1IsReadAndOthersAreRefusedUntouched() throws IOException {
    Path file = folder.resolve("saved.tsv");
    try (InputStream in = getClass().getResourceAsStream("/replicates-v1.tsv")) {
      Files.copy(in, file);
    }
    String key = "study, d = 3, seed 0";
    try (ReplicateFile saved = ReplicateFile.open(file, key)) {
      assertThat(saved.replicates()).containsOnlyKeys(0, 2);
      assertThat(saved.replicates().get(2)).containsExactly(0.1, -2.5e-7);
      assertThat(saved.replicates().get(0)).isEqualTo(new double[] {1 / 0.0, Double.NaN});
    }
    assertThatThrownBy(() -> ReplicateFile.open(file, "another"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("saved.tsv, line 1");
    String later = Files.readString(file).replace("replicates\t1", "replicates\t2");
    Files.writeString(file, later);
    assertThatThrownBy(() -> ReplicateFile.open(file, key))
        .hasMessageContainingAll("not version 1", "--fresh");
    assertThat(file).hasContent(later);
  }

  @Test
  void theMarginIsThatOfANormalInterval() {
    Mean mean = Mean.of(List.of(new double[] {1}, new double[] {2}, new double[] {6}), 0);
    assertThat(mean.upper()).isCloseTo(3 + 1.96 * Math.sqrt(7 / 3.0), within(1e-12));
    assertThat(mean.text(1)).isEqualTo("3.0 ± 3.0");
  }

  private double[] draw(long seed) {
    computed.incrementAndGet();
    return new SplittableRandom(seed).doubles(2).toArray();
  }

  private Run run(String saved, long seed, int threads) {
    Progress progress = new Progress(new PrintWriter(log), false);
    return new Run("study", folder.resolve(saved), seed, false, threads, progress);
  }
}
