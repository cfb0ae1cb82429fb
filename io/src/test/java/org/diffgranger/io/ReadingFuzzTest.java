package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.junit.jupiter.api.Test;

/**
 * Damages good files at random. Set {@code -Dfuzz.runs} and {@code -Dfuzz.seed} for a longer run.
 */
class ReadingFuzzTest extends FormatSamples {
  private static final int RUNS = Integer.getInteger("fuzz.runs", 2500);
  private static final long SEED = Long.getLong("fuzz.seed", 1);
  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\r",
          "\"",
          "#",
          "%",
          ".",
          "-",
          "+",
          "e",
          ":",
          "/",
          "0",
          "9",
          "99999999",
          "-1",
          "1e308",
          "NA",
          "\0",
          "\u0014",
          "\u0015",
          "\u00ff",
          "(",
          ")",
          "time",
          "year",
          "s",
          "Q",
          "..");

  @Test
  void aDamagedFileIsReadOrRefusedButNeverCrashes() throws IOException {
    List<byte[]> seeds =
        List.of(
            latin(
                "date,a,b,c\n"
                    + lines(24, t -> "2020-01-" + (t + 1) + " 10:00," + cells(t) + "," + t / 12)),
            latin(
                "Title\n# note\nyear;quarter;a;b;c\n;;uV;uV;\n"
                    + lines(
                        24,
                        t ->
                            (1990 + t / 4)
                                + ";"
                                + (t % 4 + 1)
                                + ";"
                                + cells(t).replace(',', ';').replace('.', ',')
                                + ";\"x"
                                + t / 12
                                + "\"")),
            latin("time,a,b,c\n" + lines(6, t -> t / 4.0 + "," + cells(t) + "," + t / 3)),
            latin(lines(3, t -> cells(t).replace(',', ' '))),
            ("when\ta\tb\n" + lines(8, t -> (t + 9) + "/1/20\t" + cells(t).replace(',', '\t')))
                .getBytes(UTF_16),
            gzip(latin(lines(9, Scratch::cells))),
            resource("edflib.bdf"),
            new EdfFile()
                .signal("a", "uV", 4)
                .signal("b", "uV", 4)
                .write("EDF+D", "+0;;|+0~1;x;", "+5;;|+5;y;"),
            resource("epochs-fortran-v3.npy"),
            resource("half.npy"));
    Random random = new Random(SEED);
    Path path = folder.resolve("damaged");
    int read = 0;
    for (int run = 0; run < RUNS; run++) {
      byte[] damaged = damage(seeds.get(run % seeds.size()), random);
      Files.write(path, damaged);
      read +=
          survives(run, damaged, () -> load(path, damaged.length > 1000, random).warnings())
              ? 1
              : 0;
    }
    assertThat(read).isBetween(RUNS / 10, RUNS * 9 / 10);
  }

  /** An archive is packed after the damage, or its checksum would hide the parsers behind it. */
  @Test
  void aDamagedPartOfARecordingIsReadOrRefusedButNeverCrashes() throws IOException {
    String binary = header("MULTIPLEXED", "INT_16");
    byte[] marks =
        latin(markers("New Segment,,1,1,0", "Stimulus,a,2,1,0", "New Segment,,5", "R,b,7,4,0"));
    String rows = lines(ROWS, t -> row(1 + t / 7.0, value(t, 0), "<c s='0'><v>" + t + "</v></c>"));
    List<Recording> seeds =
        List.of(
            new Recording(
                "x.vhdr",
                Map.of(
                    "x.vhdr",
                    latin(binary),
                    "x.vmrk",
                    marks,
                    "x.eeg",
                    BrainVisionReadingTest.SAMPLES)),
            new Recording(
                "x.vhdr",
                Map.of(
                    "x.vhdr",
                    latin(binary.replace("=BINARY", "=ASCII") + "[ASCII Infos]\nSkipColumns=1"),
                    "x.vmrk",
                    marks,
                    "x.eeg",
                    latin(lines(ROWS, t -> t + " " + cells(t).replace(',', ' ') + " " + t % 5)))),
            new Recording(
                "sub-1_eeg.edf",
                Map.of(
                    "sub-1_eeg.edf",
                        new EdfFile()
                            .signal("a", "uV", 9)
                            .signal("b", "uV", 9)
                            .write("EDF+C", "+0;;", "+1;;"),
                    "sub-1_channels.tsv", latin("name\ttype\tstatus\na\tEEG\tgood\nb\tEOG\tbad\n"),
                    "sub-1_events.tsv",
                        latin(
                            "onset\tduration\ttrial_type\n"
                                + "0\t0.9\tx\n"
                                + "0.3\t0.2\tBAD\n"
                                + "1\tn/a\ty\n"
                                + "1.5\t0\tedge\n"))),
            new Recording("x.npz", unzip(resource("raw.npz"))),
            new Recording("x.npz", unzip(resource("epochs.npz"))),
            new Recording("x.xlsx", unzip(workbook(List.of("d.m.yy"), row("a", "b", "c") + rows))),
            new Recording(
                "x.set", Map.of("x.set", resource("epochs.set"), "x.fdt", resource("epochs.fdt"))),
            new Recording("x.mat", Map.of("x.mat", resource("fieldtrip-v5.mat"))));
    Random random = new Random(SEED);
    int read = 0;
    for (int run = 0; run < RUNS / 2; run++) {
      Recording seed = seeds.get(run % seeds.size());
      Map<String, byte[]> parts = new TreeMap<>(seed.parts);
      String victim = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
      byte[] damaged =
          random.nextBoolean()
              ? damage(parts.get(victim), random)
              : nudge(parts.get(victim), random);
      parts.put(victim, damaged);
      (parts.containsKey(seed.name) ? parts : Map.of(seed.name, zip(parts))).forEach(this::write);
      read +=
          survives(run, damaged, () -> load(folder.resolve(seed.name), true, random).warnings())
              ? 1
              : 0;
    }
    assertThat(read).isBetween(RUNS / 20, RUNS * 9 / 20);
  }

  @Test
  void aDamagedTableOfAStudyIsReadOrRefusedButNeverCrashes() throws IOException {
    Map<String, byte[]> tables = new TreeMap<>();
    IntFunction<String> file =
        t -> "sub-%d/eeg/sub-%d_task-%s_eeg.csv".formatted(t / 2, t / 2, t % 2 == 0 ? "x" : "y");
    IntFunction<String> listed =
        t -> file.apply(t) + ",s" + t / 2 + ",g" + t / 4 + ",t" + t % 2 + "," + (20 + t / 2);
    for (int t = 0; t < 8; t++) {
      Files.createDirectories(folder.resolve(file.apply(t)).resolveSibling(""));
      write(file.apply(t), latin("a,b\n" + lines(6, Scratch::cells)));
    }
    String heading = "file,subject,group,task,age";
    tables.put("study.csv", latin(heading + "\n" + lines(8, listed::apply)));
    tables.put(
        "participants.tsv",
        latin("participant_id\tgroup\n" + lines(4, t -> "sub-" + t + "\tg" + t / 2)));
    tables.put("sub-1/sub-1_scans.tsv", latin("filename\tage\neeg/sub-1_task-x_eeg.csv\t31\n"));
    tables.put("sub-2/sub-2_sessions.tsv", latin("session_id\tage\nses-1\t32\n"));
    tables.put(
        "study.xlsx",
        workbook(
            List.of(),
            row((Object[]) heading.split(",", -1))
                + lines(8, t -> row((Object[]) listed.apply(t).split(",", -1)))));
    tables.forEach(this::write);
    Random random = new Random(SEED);
    int read = 0;
    for (int run = 0; run < RUNS / 4; run++) {
      String victim = List.copyOf(tables.keySet()).get(run % tables.size());
      Map<String, byte[]> parts =
          victim.endsWith("xlsx")
              ? unzip(tables.get(victim))
              : new TreeMap<>(Map.of(victim, tables.get(victim)));
      String part = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
      byte[] damaged = damage(parts.get(part), random);
      parts.put(part, damaged);
      write(victim, victim.endsWith("xlsx") ? zip(parts) : damaged);
      CohortTable table =
          CohortTable.of(victim.startsWith("study") ? folder.resolve(victim) : folder, "group")
              .within("task")
              .covariates(List.of("age"))
              .commonChannels(run % 7 == 0);
      read += survives(run, damaged, () -> table.open(LOADER).warnings()) ? 1 : 0;
      write(victim, tables.get(victim));
    }
    assertThat(read).isBetween(RUNS / 40, RUNS * 9 / 40);
  }

  /** The files of a recording, or the entries of its archive. */
  private record Recording(String name, Map<String, byte[]> parts) {}

  /** Whether the file was read. A library may trip over damage, but our own code may not. */
  private boolean survives(int run, byte[] damaged, Supplier<List<Warning>> reading) {
    try {
      reading.get();
      return true;
    } catch (InvalidInputException e) {
      assertThat(e.getMessage())
          .as("run %d", run)
          .contains(folder.toString())
          .hasSizeLessThan(3000);
      for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
        if (cause instanceof RuntimeException && cause.getCause() == null && isOurs(cause)) {
          throw new AssertionError("Run " + run + " hid a crash", e);
        }
      }
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError(
          "Run " + run + " crashed on:\n" + new String(damaged, ISO_8859_1), e);
    }
  }

  private static boolean isOurs(Throwable failure) {
    return Arrays.stream(failure.getStackTrace())
        .filter(frame -> frame.getModuleName() == null)
        .limit(1)
        .anyMatch(frame -> frame.getClassName().startsWith("org.diffgranger."));
  }

  /** Changes a few bytes and moves none, so that a binary structure is still read in part. */
  private static byte[] nudge(byte[] seed, Random random) {
    byte[] bytes = seed.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] += (byte) (random.nextInt(9) - 4);
    }
    return bytes;
  }

  private static Map<String, byte[]> unzip(byte[] archive) throws IOException {
    Map<String, byte[]> entries = new TreeMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(archive))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        entries.put(entry.getName(), in.readAllBytes());
      }
    }
    return entries;
  }

  private static Comparison load(Path path, boolean annotated, Random random) {
    return switch (random.nextInt(10)) {
      case 9 -> LOADER.window("-0.004s:0.5s").byCondition(path, annotated ? "annotations" : "c");
      case 0, 1 -> LOADER.byCondition(path, annotated ? "annotations" : "c");
      case 2 -> LOADER.transposed(true).twoFiles(path, path);
      case 3 ->
          LOADER.byRanges(
              path, new String(damage(latin("1990Q1:1992-06,0s..1s"), random), ISO_8859_1), "3:");
      case 4 -> LOADER.every(2).transform(Transform.DIFF).twoFiles(path, path);
      case 5 -> LOADER.header(random.nextBoolean()).timeColumn("1").twoFiles(path, path);
      default -> LOADER.twoFiles(path, path);
    };
  }

  private static byte[] damage(byte[] seed, Random random) {
    StringBuilder text = new StringBuilder(new String(seed, ISO_8859_1));
    for (int edits = 1 + random.nextInt(1 + random.nextInt(4));
        edits > 0 && !text.isEmpty();
        edits--) {
      int at = random.nextInt(random.nextBoolean() ? text.length() : 1 + text.length() / 4);
      String piece = PIECES.get(random.nextInt(PIECES.size()));
      int end = Math.min(text.length(), at + 1 + random.nextInt(30));
      switch (random.nextInt(10)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, end);
        case 2 -> text.insert(at, text.substring(at, end));
        case 3, 4 -> text.insert(at, piece);
        case 5 -> text.setCharAt(at, (char) random.nextInt(256));
        default -> text.replace(at, at + piece.length(), piece);
      }
    }
    return latin(text.toString());
  }

  private static byte[] latin(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
