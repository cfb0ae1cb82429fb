package org.diffgranger.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.diffgranger.Series;
import org.diffgranger.io.internal.output.SampleFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Binary recordings are read only where rows are wanted. Every sample is {@link #value}. */
class RangeReadingTest {
  private static final int D = 5;
  private static final int ROWS = 120_000;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"EDF", "MULTIPLEXED", "VECTORIZED"})
  void anyRangesHaveTheirSamples(String layout) throws IOException {
    Path file = layout.equals("EDF") ? edf() : brainVision(layout);
    Random random = new Random(1);
    for (int draw = 0; draw < 8; draw++) {
      int[] ends = random.ints(1, ROWS + 1).distinct().limit(6).sorted().toArray();
      Comparison sides =
          Recordings.loader()
              .channels(List.of("x4", "x2"))
              .byRanges(
                  file,
                  ends[0] + ":" + ends[1] + "," + ends[4] + ":" + ends[5],
                  ends[2] + ":" + ends[3]);
      assertSamples(
          sides.first(),
          IntStream.concat(
                  IntStream.range(ends[0] - 1, ends[1]), IntStream.range(ends[4] - 1, ends[5]))
              .toArray());
      assertSamples(sides.second(), IntStream.range(ends[2] - 1, ends[3]).toArray());
    }
  }

  @Test
  void anInfiniteSampleMattersOnlyInTheRowsThatAreUsed() throws IOException {
    Path file = brainVision("MULTIPLEXED");
    byte[] bytes = Files.readAllBytes(folder.resolve("a.eeg"));
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putFloat(4 * (500 * D + 1), Float.POSITIVE_INFINITY);
    Files.write(folder.resolve("a.eeg"), bytes);
    assertThat(Recordings.loader().byRanges(file, "1:200", "201:400").first().rows())
        .isEqualTo(200);
    assertThatThrownBy(() -> Recordings.loader().byRanges(file, "1:200", "401:600"))
        .hasMessageContaining("a.vhdr: row 501 of x2 is infinite.");
    Series holed =
        Recordings.loader().missing(List.of("inf")).byRanges(file, "1:200", "401:600").second();
    assertThat(holed.segmentLengths()).containsExactly(100, 99);
  }

  private static int value(int channel, int row) {
    return (row * 7919 + channel * 101) % 30_011 - 15_000;
  }

  private static void assertSamples(Series series, int[] rows) {
    assertThat(series.channel(0))
        .isEqualTo(Arrays.stream(rows).mapToDouble(t -> value(3, t)).toArray());
    assertThat(series.channel(1))
        .isEqualTo(Arrays.stream(rows).mapToDouble(t -> value(1, t)).toArray());
  }

  private Path edf() throws IOException {
    double[][] channels = new double[D][];
    Arrays.setAll(channels, c -> IntStream.range(0, ROWS).mapToDouble(t -> value(c, t)).toArray());
    return SampleFiles.edf(
        folder.resolve("a.edf"), List.of(Series.ofChannels(channels)), 250, Short.MAX_VALUE);
  }

  private Path brainVision(String orientation) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4 * D * ROWS).order(ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; k < D * ROWS; k++) {
      bytes.putFloat(
          orientation.equals("MULTIPLEXED") ? value(k % D, k / D) : value(k / ROWS, k % ROWS));
    }
    Files.write(folder.resolve("a.eeg"), bytes.array());
    return Files.writeString(
        folder.resolve("a.vhdr"),
        """
        Brain Vision Data Exchange Header File Version 1.0
        [Common Infos]
        DataFile=a.eeg
        DataOrientation=%s
        NumberOfChannels=5
        SamplingInterval=4000
        [Binary Infos]
        BinaryFormat=IEEE_FLOAT_32
        """
            .formatted(orientation));
  }
}
