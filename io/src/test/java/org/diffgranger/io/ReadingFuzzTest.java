package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.diffgranger.InvalidInputException;
import org.junit.jupiter.api.Test;

/**
 * Damages good files at random. Set {@code -Dfuzz.runs} and {@code -Dfuzz.seed} for a longer run.
 */
class ReadingFuzzTest extends Scratch {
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
      try {
        load(path, damaged.length > 1000, random).warnings();
        read++;
      } catch (InvalidInputException e) {
        assertThat(e.getMessage())
            .as("run %d", run)
            .contains(path.toString())
            .hasSizeLessThan(3000);
      } catch (RuntimeException e) {
        throw new AssertionError(
            "Run " + run + " crashed on:\n" + new String(damaged, ISO_8859_1), e);
      }
    }
    assertThat(read).isBetween(RUNS / 10, RUNS * 9 / 10);
  }

  private static Comparison load(Path path, boolean annotated, Random random) {
    return switch (random.nextInt(9)) {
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
