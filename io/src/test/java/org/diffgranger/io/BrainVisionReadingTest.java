package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrainVisionReadingTest extends FormatSamples {
  private static final String HEADER = header("MULTIPLEXED", "INT_16");
  static final byte[] SAMPLES = samples(false, "INT_16", ByteOrder.LITTLE_ENDIAN);

  private static byte[] samples(boolean vectorised, String format, ByteOrder order) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * 3 * ROWS).order(order);
    for (int i = 0; i < 3 * ROWS; i++) {
      double stored = 4 * (vectorised ? value(i % ROWS, i / ROWS) : value(i / 3, i % 3));
      switch (format) {
        case "INT_16" -> bytes.putShort((short) stored);
        case "INT_32" -> bytes.putInt((int) stored);
        case "IEEE_FLOAT_32" -> bytes.putFloat((float) stored);
        default -> bytes.putDouble(stored);
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  @BeforeEach
  void writeTheOtherTwoFiles() {
    write("x.eeg", SAMPLES);
    write("x.vmrk", markers("New Segment,,1,1,0,20200101120000000000"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT_16", "INT_32", "IEEE_FLOAT_32", "IEEE_FLOAT_64"})
  void readsEachTypeInBothOrientationsAndByteOrders(String format) {
    for (String orientation : List.of("MULTIPLEXED", "VECTORIZED")) {
      for (boolean big : new boolean[] {false, true}) {
        ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        write("x.eeg", samples(orientation.startsWith("V"), format, order));
        String text = header(orientation, format + (big ? "\nUseBigEndianOrder=YES" : ""));
        assertRecording(LOADER.read(write("x.vhdr", text)), 12);
      }
    }
  }

  @Test
  void unsignedNumbersStayPositive() {
    assertThat(LOADER.read(write("x.vhdr", header("MULTIPLEXED", "UINT_16"))).channel(1)[0])
        .isEqualTo(65536 / 4 + value(0, 1));
  }

  @Test
  void bytesAroundTheSamplesArePassedOver() {
    write("x.eeg", ByteBuffer.allocate(SAMPLES.length + 12).put(5, SAMPLES).array());
    String text = header("MULTIPLEXED", "INT_16\nDataOffset=5\nTrailerSize=7");
    assertRecording(LOADER.read(write("x.vhdr", text)), 12);
  }

  @Test
  void readsSamplesThatAreText() {
    String text = HEADER.replace("=BINARY", "=ASCII") + "[ASCII Infos]\nDecimalSymbol=,\n";
    String rows =
        lines(ROWS, t -> 4 * value(t, 0) + " " + 4 * value(t, 1) + "\t" + 4 * value(t, 2));
    write("x.eeg", "Fz Cz Pz\r\n" + rows.replace('.', ',').replace("\n", "\r\n"));
    assertRecording(LOADER.read(write("x.vhdr", text + "SkipLines=1")), 12);
    assertRefused(() -> LOADER.read(write("x.vhdr", text)), "x.eeg", "\"Fz\" on line 1");
    write("x.eeg", rows + "1 2\n");
    assertRefused(() -> LOADER.read(write("x.vhdr", text)), "line 13 has 2 values");
    write(
        "x.eeg",
        lines(3, c -> NAMES.get(c) + lines(ROWS, t -> "  " + 4 * value(t, c)).replace("\n", "")));
    Path vectorised = write("x.vhdr", text.replace("MULTIPLEXED", "VECTORIZED") + "SkipColumns=1");
    assertRecording(LOADER.read(vectorised), 12);
  }

  @Test
  void namesKeepTheirLettersAndCommasAndAreMadeDistinct() {
    String text = HEADER.replace("Fz", "\u00c4\\11").replace("Pz", "Cz").replace("\n", "\r\n");
    for (Path file :
        List.of(write("x.vhdr", "\ufeff" + text), write("y.vhdr", text.getBytes(ISO_8859_1)))) {
      assertThat(LOADER.read(file).channels()).containsExactly("\u00c4,1", "Cz (2)", "Cz (3)");
    }
  }

  @Test
  void markersAreConditionsAndNewSegmentsAreGaps() {
    write(
        "x.vmrk",
        markers(
            "New Segment,,1,1,0",
            "Stimulus,S  1,2,1,0",
            "SyncStatus,Sync On,3,1,0",
            "New Segment,,5,1,0",
            "Comment,eyes\\1 shut,8,3,0"));
    Path file = write("x.vhdr", HEADER);
    assertRecording(LOADER.read(file), 4, 8);
    Comparison sides = LOADER.byCondition(file, "annotations", "S  1", "eyes, shut");
    assertRows(sides.first(), 1, 2, 3, 4, 5, 6);
    assertThat(sides.first().segmentLengths()).containsExactly(3, 3);
    assertRows(sides.second(), 7, 8, 9);
  }

  @Test
  void aTrialTakesTheLabelOfTheMarkerAtItsTimeZero() {
    write(
        "x.vmrk",
        markers(
            "New Segment,,1,1,0",
            "Time 0,,3,1,0",
            "Stimulus,1,3,1,0",
            "Response,R,4,1,0",
            "New Segment,,7,1,0",
            "Response,1,9,1,0",
            "Time 0,,9,1,0"));
    Comparison sides =
        LOADER.byCondition(write("x.vhdr", HEADER), "annotations", "Stimulus/1", "Response/1");
    assertRows(sides.first(), 0, 1, 2, 3, 4, 5);
    assertRows(sides.second(), 6, 7, 8, 9, 10, 11);
  }

  @Test
  void aRecordingThatBrokeOffIsReadUnlessItsChannelsWouldShift() {
    write("x.eeg", Arrays.copyOf(SAMPLES, SAMPLES.length - 2));
    Path file = write("x.vhdr", HEADER);
    Comparison sides = LOADER.twoFiles(file, file);
    assertRows(sides.first(), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
    assertThat(codes(sides.warnings())).contains("cut-short");
    write("x.eeg", Arrays.copyOf(SAMPLES, SAMPLES.length - 6));
    write("x.vhdr", header("VECTORIZED\nDataPoints=12", "INT_16"));
    assertRefused(() -> LOADER.read(file), "11 samples", "header says 12");
  }

  @Test
  void theFilesAreFoundAfterRenamingAndFromAnyOfThem() throws IOException {
    write("x.vhdr", HEADER.replace("=x.eeg", "=old.EEG").replace("=x.vmrk", "=$b.vmrk"));
    for (String name : List.of("x.vhdr", "x.eeg", "x.vmrk")) {
      assertRecording(LOADER.read(folder.resolve(name)), 12);
    }
    Files.delete(folder.resolve("x.vmrk"));
    Path file = folder.resolve("x.vhdr");
    assertThat(codes(LOADER.twoFiles(file, file).warnings())).contains("no-markers");
    assertRefused(() -> LOADER.read(write("alone.eeg", SAMPLES)), "Give the .vhdr");
  }

  @Test
  void aHeaderNamesOnlyFilesInItsOwnFolder() {
    write("sub/x.eeg", SAMPLES);
    for (String name : List.of("../x", "..\\x", folder.resolve("x").toString(), "C:x", "a/x")) {
      for (String key : List.of("DataFile=", "MarkerFile=")) {
        Path file = write("sub/x.vhdr", HEADER.replace(key + "x", key + name));
        assertRefused(() -> LOADER.read(file), "only files in its own folder");
      }
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkMayLeadOutOfTheFolderOnlyIntoAnAnnex() throws IOException {
    Path file = write("sub/x.vhdr", HEADER);
    Path link = Files.createSymbolicLink(folder.resolve("sub/x.eeg"), folder.resolve("x.eeg"));
    assertRefused(() -> LOADER.read(file), "link to another folder");
    Files.delete(link);
    Files.createSymbolicLink(link, write(".git/annex/objects/ab/key.eeg", SAMPLES));
    assertRecording(LOADER.read(file), 12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Channels=3; Channels=4; Ch4 has no entry",
        "Channels=3; Channels=999999999; limit",
        "Interval=4000; Interval=0; SamplingInterval",
        "INT_16; INT_24; INT_24",
        "Cz,,0.25; Cz,,x; resolution",
        "DataFormat=BINARY; DataType=FREQUENCYDOMAIN; TIMEDOMAIN",
        "DataFile=x.eeg; DataFile=y.dat; y.dat"
      })
  void aFaultInTheHeaderIsNamed(String good, String bad, String phrase) {
    assertRefused(() -> LOADER.read(write("x.vhdr", HEADER.replace(good, bad))), "x.vhdr", phrase);
  }
}
