package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

class MatlabReadingTest extends FormatSamples {
  @ParameterizedTest
  @ValueSource(strings = {"plain-v7.mat", "plain-v73.mat"})
  void listsTheCandidatesAndReadsTheOneThatIsNamed(String name) {
    Path file = sample(name);
    assertRefused(
        () -> LOADER.read(file),
        "3 variables",
        "x (12 x 3)",
        "runs{1}.eeg (3 x 12)",
        "epochs (3 x 4 x 3)");
    assertThat(readAsAdvised(LOADER, file).rows()).isEqualTo(ROWS);
    assertWhole(LOADER.variable("X").read(file), 12);
    assertWhole(LOADER.variable("epochs").read(file), 4, 4, 4);
    assertRecording(LOADER.variable("runs{1}.eeg").read(file), 12);
    assertRecording(LOADER.variable("runs").transposed(true).read(file), 12);
    for (String wrong : List.of("y", "z", "note", "runs{2}.eeg", "x(", "elsewhere")) {
      assertRefused(() -> LOADER.variable(wrong).read(file), "no variable", "x (12 x 3)");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fieldtrip-v5.mat", "fieldtrip-v7.mat", "fieldtrip-v73.mat"})
  void readsFieldTripWithItsTrialsAndTheirConditions(String name) {
    Path file = sample(name);
    assertRecording(LOADER.read(file), 4, 4, 4);
    assertRecording(LOADER.read(file(gzip(resource(name)))), 4, 4, 4);
    for (String column : List.of("trialinfo", "annotations")) {
      Comparison sides = LOADER.byCondition(file, column);
      assertRows(sides.first(), 0, 1, 2, 3, 8, 9, 10, 11);
      assertRows(sides.second(), 4, 5, 6, 7);
    }
    assertRows(LOADER.byCondition(file, "trialinfo2").second(), 8, 9, 10, 11);
  }

  @Test
  void unitsComeAlongAndAreConverted() {
    Comparison sides = LOADER.twoFiles(sample("eeglab-v7.set"), sample("fieldtrip-v7.mat"));
    assertThat(sides.second().channel(1)[0]).isEqualTo(1000 * value(0, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"eeglab-v7.set", "eeglab-v73.set"})
  void readsEeglabWithItsBoundariesAndEvents(String name) {
    Path file = sample(name);
    assertRecording(LOADER.read(file), 3, 9);
    Comparison sides = LOADER.byCondition(file, "annotations", "open", "2");
    assertRows(sides.first(), 0, 1, 2, 3, 4, 5);
    assertThat(sides.first().segmentLengths()).containsExactly(3, 3);
    assertRows(sides.second(), 6, 7, 8, 9);
    assertThat(LOADER.channels(List.of("pz")).read(file).channel(0)[11]).isEqualTo(value(11, 2));
  }

  @Test
  void anEpochTakesTheLabelOfTheEventAtItsTimeZero() {
    Path set = sample("epochs.set");
    assertRecording(LOADER.read(sample("epochs.fdt")), 4, 4, 4);
    assertRows(LOADER.byCondition(set, "annotations").first(), 0, 1, 2, 3, 8, 9, 10, 11);
    assertRows(LOADER.byCondition(set, "hand").first(), 0, 1, 2, 3);
  }

  @Test
  void theSamplesOfADatasetHaveToBeBesideItAndWhole() {
    Path set = write("renamed.set", resource("epochs.set"));
    assertRefused(() -> LOADER.read(set), "epochs.fdt", "not in its folder");
    write("renamed.fdt", Arrays.copyOf(resource("epochs.fdt"), 140));
    assertRefused(() -> LOADER.read(set), "144 bytes", "renamed.fdt holds 140");
    write("renamed.fdt", resource("epochs.fdt"));
    assertRecording(LOADER.read(set), 4, 4, 4);
    write("hs1.fdt", resource("epochs.fdt"));
    Path outside = write("sub/x.set", naming("../hs1.fdt"));
    assertRefused(() -> LOADER.read(outside), "only files in its own folder");
  }

  @Test
  void aDatFileHoldsOneChannelAfterAnother() {
    ByteBuffer samples = ByteBuffer.allocate(144).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 3 * ROWS; i++) {
      samples.putFloat((float) value(i % ROWS, i / ROWS));
    }
    write("epochs.dat", samples.array());
    assertRecording(LOADER.read(write("x.set", naming("epochs.dat"))), 4, 4, 4);
  }

  private static byte[] naming(String tenCharacters) {
    return new String(resource("epochs.set"), ISO_8859_1)
        .replace("epochs.fdt", tenCharacters)
        .getBytes(ISO_8859_1);
  }

  @Test
  void readsTimeLockedTrialsInTheOtherByteOrderPastADeepHistory() throws IOException {
    Matrix trials = Mat5.newMatrix(new int[] {3, 3, 4});
    for (int i = 0; i < 3 * ROWS; i++) {
      trials.setDouble(new int[] {i % ROWS / 4, i / ROWS, i % 4}, value(i % ROWS, i / ROWS));
    }
    Array history = Mat5.newScalar(0);
    for (int step = 0; step < 100; step++) {
      history = Mat5.newStruct().set("previous", history);
    }
    Array data =
        fieldTrip(trials).set("dimord", Mat5.newString("rpt_chan_time")).set("cfg", history);
    assertRecording(LOADER.read(bigEndian(data)), 4, 4, 4);
  }

  @Test
  void aTrialHasToMatchTheLabels() throws IOException {
    Cell trials = Mat5.newCell(1, 2).set(0, Mat5.newMatrix(3, 5)).set(1, Mat5.newMatrix(5, 3));
    Path file = bigEndian(fieldTrip(trials));
    assertRefused(() -> LOADER.read(file), "trial 2 is 5 x 3", "3 labels");
  }

  private static Struct fieldTrip(Array trials) {
    Cell labels = Mat5.newCell(3, 1);
    NAMES.forEach(name -> labels.set(NAMES.indexOf(name), Mat5.newString(name)));
    return Mat5.newStruct()
        .set("label", labels)
        .set("fsample", Mat5.newScalar(250))
        .set("trial", trials);
  }

  private Path bigEndian(Array data) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    try (Sink sink = Sinks.wrap(bytes).order(ByteOrder.BIG_ENDIAN)) {
      Mat5.newWriter(sink).setDeflateLevel(0).writeMat(Mat5.newMatFile().addArray("data", data));
    }
    return file(Arrays.copyOf(bytes.array(), bytes.position()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fieldtrip-v5.mat", "fieldtrip-v7.mat", "fieldtrip-v73.mat"})
  void aFileThatIsCutShortIsRefused(String name) {
    byte[] whole = resource(name);
    for (int length : new int[] {100, 131, whole.length / 2}) {
      assertRefused(() -> LOADER.read(file(Arrays.copyOf(whole, length))), "cut short or damaged");
    }
  }

  @Test
  void aWrongChecksumIsNoticed() {
    byte[] bytes = resource("eeglab-v7.set");
    bytes[bytes.length - 1] ^= 1;
    assertRefused(() -> LOADER.read(file(bytes)), "damaged");
  }
}
