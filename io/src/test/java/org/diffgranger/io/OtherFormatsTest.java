package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.diffgranger.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formats that are not read are named, and the command in the message converts them. */
@DisabledOnOs(OS.WINDOWS)
class OtherFormatsTest extends FormatSamples {
  private static final String X = "np.outer([11, 7, 5], np.arange(1, 13)) % 23 - 10.25";

  private String environment = "";

  @ParameterizedTest
  @CsvSource({
    "a.fif.gz, '\0\0\0d\0\0\0\u001f', FIF, read_raw_fif",
    "a.cnt, 'Version 3.0\0', Neuroscan, read_raw_cnt",
    "a.con, '\0\0', KIT, read_raw_kit",
    "a.xls, '\u00d0\u00cf\u0011\u00e0', spreadsheet, soffice",
    "a, 'PAR1\u0015', Parquet, read_parquet",
    "a.snirf, '\u0089HDF\0\0', SNIRF, read_raw_snirf",
    "a.nii.gz, '\0\0', image, regions",
    "a.set, '\0\0', its name says, damaged"
  })
  void aKnownFormatIsNamed(String name, String start, String format, String remedy) {
    byte[] bytes = start.getBytes(ISO_8859_1);
    Path file = write(name, name.endsWith(".gz") ? gzip(bytes) : bytes);
    assertRefused(() -> LOADER.read(file), format, remedy);
  }

  @Test
  void soAreFoldersAndArchives() throws Exception {
    Path recording = Files.createDirectory(folder.resolve("a.mff"));
    assertRefused(() -> LOADER.read(recording), "EGI", "read_raw_egi");
    assertRefused(() -> LOADER.read(file(zip(Map.of("content.xml", new byte[1])))), "spreadsheet");
  }

  @Test
  void textIsReadWhateverItIsCalled() {
    for (String name : new String[] {"a.mat", "a.con", "a.xlsx", "a.eeg"}) {
      assertThat(LOADER.read(write(name, lines(9, Scratch::cells))).rows()).isEqualTo(9);
    }
  }

  @Test
  void theCommandsForMneKeepNamesRateAndConditions() throws Exception {
    String probe = "python3 -c 'import importlib.util as u; assert u.find_spec(\"mne\")'";
    // The system's Python may have it where the user's own does not.
    environment = shell(probe) == 0 ? "" : "PATH=/usr/bin:$PATH;";
    assumeTrue(shell(probe) == 0, "MNE is not installed");
    write(
        "make.py",
        """
        import mne, numpy as np
        x = np.vstack([%s, np.zeros(12), np.arange(24).reshape(2, 12) ** 2 %% 7])
        kinds = ["eeg"] * 3 + ["stim", "eog", "eeg"]
        info = mne.create_info(["Fz", "Cz", "Pz", "STI", "eye", "T8"], 250, kinds)
        info["bads"] = ["T8"]
        raw = mne.io.RawArray(x, info, first_samp=500)
        raw.set_annotations(mne.Annotations([0, 0.024], [0, 0.016], ["open", "shut"]))
        raw.save("it's.1_raw.fif")
        events = np.array([[0, 0, 5], [4, 0, 2], [8, 0, 5]])
        trials = np.stack(np.split(x, 3, axis=1))
        mne.EpochsArray(trials, info, events, -0.004, dict(go=5, stop=2)).save("a-epo.fif")
        """
            .formatted(X));
    assertThat(shell("python3 make.py")).isZero();
    Path raw = convert(folder.resolve("it's.1_raw.fif"), "it's.1_raw.npz");
    assertRecording(LOADER.read(raw), 12);
    assertRows(LOADER.byCondition(raw, "annotations").second(), 6, 7, 8, 9);
    Path epochs = convert(folder.resolve("a-epo.fif"), "a-epo.npz");
    assertRecording(LOADER.read(epochs), 4, 4, 4);
    assertRows(LOADER.window("0s:8ms").read(epochs), 1, 2, 5, 6, 9, 10);
    Path micro = sample("epochs.set");
    sample("epochs.fdt");
    assertThat(LOADER.twoFiles(micro, raw).second().channel(0)[0]).isEqualTo(1e6 * value(0, 0));
    assertRows(LOADER.byCondition(epochs, "condition").second(), 4, 5, 6, 7);
    assertRecording(LOADER.read(convert(write("b.gdf", gdf()), "b.npz")), 12);
  }

  @Test
  void theCommandForRWorks() throws Exception {
    String make =
        "x <- outer(1:12, c(Fz = 11, Cz = 7, Pz = 5)) %% 23 - 10.25; saveRDS(x, \"a.rds\");";
    assumeTrue(
        shell("Rscript -e '" + make + " save(x, file = \"b.RData\")'") == 0, "R is not installed");
    assertWhole(LOADER.read(convert(folder.resolve("a.rds"), "a.csv")), 12);
    assertWhole(LOADER.read(convert(folder.resolve("b.RData"), "b.csv")), 12);
  }

  /** GDF 1.25 with one record of three 16-bit signals, in volts, and no events. */
  private static byte[] gdf() {
    ByteBuffer bytes = ByteBuffer.allocate(1024 + 6 * ROWS + 8).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(
        "%-8s%-80s%-80s2020010112000000".formatted("GDF 1.25", "X X", "X").getBytes(ISO_8859_1));
    bytes.putLong(1024).position(236).putLong(1).putInt(ROWS).putInt(250).putInt(3);
    for (int c = 0; c < 3; c++) {
      bytes.put(256 + 16 * c, "%-16s".formatted(NAMES.get(c)).getBytes(ISO_8859_1));
      bytes.put(544 + 8 * c, "V       ".getBytes(ISO_8859_1));
      bytes.putDouble(568 + 8 * c, -25).putDouble(592 + 8 * c, 25);
      bytes.putLong(616 + 8 * c, -100).putLong(640 + 8 * c, 100);
      bytes.putInt(904 + 4 * c, ROWS).putInt(916 + 4 * c, 3);
      for (int t = 0; t < ROWS; t++) {
        bytes.putShort(1024 + 2 * (c * ROWS + t), (short) (4 * value(t, c)));
      }
    }
    return bytes.put(1024 + 6 * ROWS, (byte) 1).array();
  }

  /** Runs the last line of the refusal. */
  private Path convert(Path file, String result) throws Exception {
    String message =
        catchThrowableOfType(InvalidInputException.class, () -> LOADER.read(file)).getMessage();
    int exit = shell(message.substring(message.lastIndexOf('\n')));
    assertThat(exit).as(Files.readString(folder.resolve("output"))).isZero();
    return folder.resolve(result);
  }

  private int shell(String command) throws Exception {
    return new ProcessBuilder("sh", "-c", environment + command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("output").toFile())
        .start()
        .waitFor();
  }
}
