package org.diffgranger.simulations.filtered;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.simulations.design.Design.Model;
import org.diffgranger.simulations.design.FmriLike;
import org.diffgranger.simulations.run.Progress;
import org.diffgranger.simulations.run.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilteredDataTest {
  @TempDir Path folder;

  /** A Butterworth filter halves the power at its corners, once for each pass. */
  @ParameterizedTest
  @CsvSource({
    "FOURIER, 0.1, 1",
    "FOURIER, 0.21, 0",
    "BAND_PASS, 0.02, 0.5",
    "BAND_PASS, 0.2, 0.5",
    "LOW_PASS, 0.01, 1",
    "LOW_PASS, 0.2, 0.7071",
    "GAUSSIAN, 0.1, 0.7526"
  })
  void aCosineComesOutWithTheFiltersGain(Filter filter, double frequency, double gain) {
    Series filtered =
        filter.apply(
            rows ->
                IntStream.range(0, rows)
                    .mapToObj(t -> new double[] {Math.cos(2 * Math.PI * frequency * t)})
                    .toArray(double[][]::new),
            200);
    assertThat(filtered.rows()).isEqualTo(200);
    assertThat(filtered.channel(0)[100]).isCloseTo(gain, within(1e-3));
  }

  @Test
  void theHalvesOfAScanWithRegionsInRowsShowNoEdge() throws IOException {
    Model model = FmriLike.design(10, 1).first();
    Series scan = Filter.FOURIER.apply(rows -> model.simulate(rows, 1), 200);
    Files.write(
        folder.resolve("one.csv"),
        IntStream.range(0, 10)
            .mapToObj(
                i ->
                    Arrays.stream(scan.channel(i))
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(",")))
            .toList());
    Files.writeString(folder.resolve("subjects.csv"), "file,subject\none.csv,one\n");
    Progress silent = new Progress(new PrintWriter(Writer.nullWriter()), false);
    Run run = new Run("filtered", folder.resolve("saved"), 0, false, 1, silent);
    assertThat(Scans.read(folder).halves(run).csv())
        .containsPattern("\nTests,1,1,[34]\\d\\.\\d%,0\\.0,0\\.00,0,0\n");
  }

  @Test
  void aFolderWithoutItsListIsRefused() {
    assertThatThrownBy(() -> Scans.read(folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("has no subjects.csv");
  }
}
