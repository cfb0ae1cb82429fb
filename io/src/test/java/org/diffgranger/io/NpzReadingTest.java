package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.diffgranger.io.NpyReadingTest.npy;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class NpzReadingTest extends FormatSamples {
  @Test
  void theArraysBesideARecordingDescribeIt() {
    Path file = sample("raw.npz");
    assertRecording(LOADER.read(file), 3, 9);
    Comparison sides = LOADER.byCondition(file, "annotations");
    assertRows(sides.first(), 0, 1, 2, 3, 4, 5);
    assertRows(sides.second(), 6, 7, 8, 9);
    assertThat(LOADER.twoFiles(sample("eeglab-v7.set"), file).second().channel(0)[0])
        .isEqualTo(1000 * value(0, 0));
  }

  @Test
  void epochsAreSegmentsWithTheirConditions() {
    Path file = sample("epochs.npz");
    assertRecording(LOADER.read(file), 4, 4, 4);
    assertRecording(LOADER.read(file(gzip(resource("epochs.npz")))), 4, 4, 4);
    assertRows(LOADER.byCondition(file, "condition").second(), 4, 5, 6, 7);
  }

  @Test
  void severalArraysAreListed() {
    ByteBuffer values = ByteBuffer.allocate(8 * 3 * ROWS);
    for (int i = 0; i < 3 * ROWS; i++) {
      values.putDouble(value(i / 3, i % 3));
    }
    Map<String, byte[]> arrays = new TreeMap<>();
    arrays.put("a.1.npy", npy(">f8", "12, 3", values.array()));
    arrays.put("truth.npy", npy("|i1", "3, 3", new byte[9]));
    arrays.put("names.npy", npy("|O", "3,", new byte[40]));
    Path file = file(zip(arrays));
    assertRefused(() -> LOADER.read(file), "a.1 (12 x 3), truth (3 x 3)");
    assertWhole(readAsAdvised(LOADER, file), 12);
    assertThat(LOADER.variable("a.1").twoFiles(file, file).notes())
        .anyMatch(note -> note.contains("unnamed: names holds Python objects"));
  }

  @Test
  void aClockAmongTheChannelsIsNotFitted() {
    ByteBuffer values = ByteBuffer.allocate(8 * 4 * ROWS);
    for (int i = 0; i < 4 * ROWS; i++) {
      values.putDouble(i % 4 == 0 ? i / 4 * 0.004 : value(i / 4, i % 4 - 1));
    }
    Map<String, byte[]> arrays = new TreeMap<>();
    arrays.put("x.npy", npy(">f8", "12, 4", values.array()));
    arrays.put("fs.npy", npy("|u1", "", new byte[] {(byte) 250}));
    assertWhole(LOADER.read(file(zip(arrays))), 12);
    arrays.put("names.npy", npy("|S4", "4,", "timeFz  Cz  Pz  ".getBytes(US_ASCII)));
    Path file = file(zip(arrays));
    for (Recordings loader : List.of(LOADER, LOADER.timeColumn("time"))) {
      assertRecording(loader.read(file), 12);
      assertRecording(loader.channels(NAMES).read(file), 12);
      assertRecording(loader.exclude(List.of("time")).read(file), 12);
    }
  }

  @Test
  void aSingleRowIsOneChannel() {
    Path file = file(zip(Map.of("x.npy", npy("|i1", "1, 4", new byte[] {3, 9, 1, 7}))));
    assertThat(LOADER.read(file).channel(0)).containsExactly(3, 9, 1, 7);
  }

  @Test
  void whatIsNoRecordingIsRefused() {
    assertRefused(
        () -> LOADER.read(file(zip(Map.of("x.npy", npy("|O", "3, 3", new byte[9]))))),
        "x holds Python objects");
    assertRefused(
        () -> LOADER.read(file(zip(Map.of("x.npy", npy("|i1", "2, 2, 2, 2", new byte[16]))))),
        "2 x 2 x 2 x 2");
    assertRefused(
        () -> LOADER.read(file(zip(Map.of("x.npy", npy("<f8", "3, 3", new byte[9]))))),
        "array \"x\"",
        "needs 72 bytes");
    assertRefused(() -> LOADER.read(file(zip(Map.of("a.csv", new byte[1])))), "a.csv", "Unpack");
  }

  @Test
  void aChangedValueFailsItsChecksum() {
    byte[] bytes = resource("raw.npz");
    bytes[300] ^= 1;
    assertRefused(() -> LOADER.read(file(bytes)), "checksum");
  }
}
