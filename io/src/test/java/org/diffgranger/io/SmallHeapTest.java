package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.diffgranger.io.NpyReadingTest.npy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.zip.DeflaterOutputStream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.io.internal.output.SampleFiles;
import org.junit.jupiter.api.Test;

/** Reads files in a Java of their own, which has 48 MiB and ends if it runs out of them. */
class SmallHeapTest extends FormatSamples {
  private static final int LARGE = 40 << 20;

  /** Prints a line for each file: its number of rows, or why it was refused. */
  static final class Reader {
    public static void main(String[] files) {
      for (String file : files) {
        try {
          System.out.println(Recordings.loader().read(Path.of(file)).rows());
        } catch (InvalidInputException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  @Test
  void whatUnpacksPastTheLimitsIsRefusedBeforeTheMemoryIsTaken() throws Exception {
    byte[] array = npy("<f8", "655360, 8", new byte[LARGE]);
    byte[] sheet = workbook(List.of(), " ".repeat(LARGE));
    List<String> lines =
        read(
            "-XX:+ExitOnOutOfMemoryError",
            file(gzip(array)),
            file(zip(Map.of("x.npy", array))),
            file(sheet),
            file(understated(sheet)),
            file(gzip(Arrays.copyOf(resource("fieldtrip-v73.mat"), LARGE))),
            file(matlab(6, 655360, 8)),
            file(matlab(1, 1, LARGE / 8)),
            sample("huge-v73.mat"),
            write(
                "x.vhdr",
                gzip((header("VECTORIZED", "INT_16") + " ".repeat(LARGE)).getBytes(ISO_8859_1))));
    assertThat(lines.get(3)).contains("stated size");
    assertThat(lines.get(8)).contains("limit");
    for (int i : new int[] {0, 1, 2, 4, 5, 6, 7}) {
      assertThat(lines.get(i)).as("file %d", i).contains("MiB", "-Xmx");
    }
  }

  @Test
  void aBinaryRecordingNeedsNoRoomOnTheHeap() throws Exception {
    Random random = new Random(1);
    double[][] minute = new double[32][];
    Arrays.setAll(minute, c -> random.doubles(60 * 256).toArray());
    // As doubles, the samples take 56 MiB.
    Path file =
        SampleFiles.edf(
            folder.resolve("long.edf"), Collections.nCopies(15, Series.ofChannels(minute)), 256, 1);
    byte[] samples = new byte[Short.BYTES * 32 * 230_400];
    random.nextBytes(samples);
    Files.write(folder.resolve("unnamed.eeg"), samples);
    Path unnamed =
        Files.writeString(
            folder.resolve("unnamed.vhdr"),
            """
            Brain Vision Data Exchange Header File Version 1.0
            [Common Infos]
            DataFile=unnamed.eeg
            NumberOfChannels=32
            SamplingInterval=4000
            [Binary Infos]
            BinaryFormat=INT_16
            """);
    assertThat(read("-XX:+ExitOnOutOfMemoryError", file, unnamed))
        .containsExactly("230400", "230400");
  }

  @Test
  void theLibrariesPrintNothing() throws Exception {
    List<String> lines =
        read("-ea", sample("eeglab-v7.set"), sample("eeglab-v73.set"), sample("book.xlsx"));
    assertThat(lines).containsExactly("12", "12", "12");
  }

  @Test
  void noLibraryIsLoadedForAFormatThatIsNotRead() throws Exception {
    String classes =
        String.join(
            "\n",
            read(
                "-verbose:class",
                file(lines(9, Scratch::cells)),
                sample("raw.npz"),
                sample("eeglab-v7.set")));
    int matlab = classes.indexOf("internal.matlab.Mat5");
    assertThat(classes.substring(0, matlab)).contains("NpzReader").doesNotContain("us.hebi.");
    assertThat(classes).contains("us.hebi.").doesNotContain("io.jhdf.", "org.dhatim.");
  }

  /** The zip file, with a directory that says its large entry is a small one. */
  private static byte[] understated(byte[] zip) {
    ByteBuffer bytes = ByteBuffer.wrap(zip.clone()).order(ByteOrder.LITTLE_ENDIAN);
    return bytes.putInt(new String(zip, ISO_8859_1).indexOf("PK\1\2") + 24, 1000).array();
  }

  /** A compressed variable of zeros: a matrix if its class is 6, and empty cells if it is 1. */
  private static byte[] matlab(int type, int rows, int columns) throws IOException {
    ByteBuffer start = ByteBuffer.allocate(56).order(ByteOrder.LITTLE_ENDIAN);
    start
        .asIntBuffer()
        .put(
            new int[] {14, 48 + LARGE, 6, 8, type, 0, 5, 8, rows, columns, 0x10001, 'x', 9, LARGE});
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(start.array());
      out.write(new byte[LARGE]);
    }
    return ByteBuffer.allocate(136 + packed.size())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(resource("plain-v7.mat"), 0, 128)
        .putInt(15)
        .putInt(packed.size())
        .put(packed.toByteArray())
        .array();
  }

  /** Standard output and standard error together. The launcher allows Unsafe in the same way. */
  private List<String> read(String flag, Path... files) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx48m", "-XX:TieredStopAtLevel=1", flag));
    command.add("-Dorg.bytedeco.javacpp.maxphysicalbytes=0");
    if (Runtime.version().feature() >= 24) {
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Reader.class.getName()));
    Arrays.stream(files).map(Path::toString).forEach(command::add);
    Path output = folder.resolve("output");
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPTIONS"));
    Process java = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      assertThat(java.waitFor(5, TimeUnit.MINUTES)).isTrue();
      assertThat(java.exitValue()).as(Files.readString(output)).isZero();
      return Files.readAllLines(output);
    } finally {
      java.destroyForcibly();
    }
  }
}
