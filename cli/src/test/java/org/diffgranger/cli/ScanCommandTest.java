package org.diffgranger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.ScanAnalysis;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A recording of 2,000 rows in which a starts to drive b at row 1,201. */
class ScanCommandTest {
  private static final String ROWS = Recording.rows(0, 1200, "") + Recording.rows(0.9, 800, "");

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void writeRecording() throws IOException {
    Files.writeString(folder.resolve("r.csv"), "a,<b>,c\n" + ROWS);
  }

  private int run(String words) {
    out.getBuffer().setLength(0);
    String[] arguments = words.split(" +");
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] = arguments[k].replace("@", folder + "/");
    }
    return Main.run(new Terminal(out, err, false, System::nanoTime), arguments);
  }

  private List<String> largestChange() {
    return List.of(out.toString().lines().toList().get(1).split(",", -1));
  }

  private String next() {
    String text = out.toString();
    return text.substring(text.indexOf("Next: diffgranger ") + 18).strip();
  }

  @Test
  void timesCountInTheFileWhateverIsLeftOut() {
    assertThat(run("scan @r.csv --rate 50 --range 201: --skip 401:600 --format csv")).isZero();

    assertThat(out.toString()).startsWith("row,time,p_value,size,");
    assertThat(largestChange().subList(0, 2)).containsExactly("1201", "24.0");
  }

  @Test
  void theNextCommandReadsTheFileAsTheScanDid() {
    assertThat(run("scan @r.csv --rate 50 --exclude c --no-transpose --lags 2 --alpha 0.01"))
        .isZero();
    assertThat(out.toString()).startsWith("The network changed at 24 s.");
    assertThat(next()).contains("--first 1:1200 --second 1201:2000", "--exclude=c", "--lags 2");

    assertThat(run(next())).isZero();
    assertThat(out.toString()).contains("2 channels at 50 Hz").containsPattern("a +-> +<b>");
  }

  @Test
  void timesWithinTrialsGiveWayToRows() throws IOException {
    List<String> lines = new ArrayList<>(List.of("trial,time,a,b,c"));
    for (String row : ROWS.lines().toList()) {
      int t = lines.size() - 1;
      lines.add(t / 100 + "," + t % 100 / 100.0 + "," + row);
    }
    Files.write(folder.resolve("t.csv"), lines);

    assertThat(run("scan @t.csv --trial trial")).isZero();
    assertThat(out.toString().lines().findFirst().orElseThrow()).endsWith("at row 1201.");
    assertThat(run(next())).isZero();
  }

  @Test
  void aDatedFileGivesDates() throws IOException {
    List<String> lines = new ArrayList<>(List.of("date,a,b,c"));
    LocalDate first = LocalDate.of(2000, 1, 1);
    ROWS.lines().forEach(row -> lines.add(first.plusDays(lines.size() - 1) + "," + row));
    Files.write(folder.resolve("d.csv"), lines);

    assertThat(run("scan @d.csv --format csv")).isZero();
    int row = Integer.parseInt(largestChange().get(0));
    assertThat(row).isCloseTo(1201, within(30));
    assertThat(largestChange().get(1)).isEqualTo(first.plusDays(row - 1).toString());

    assertThat(run("scan @d.csv")).isZero();
    assertThat(run(next())).isZero();
    assertThat(out.toString())
        .contains(first.plusDays(row - 2) + ",", first.plusDays(row - 1) + " to 2005-06-22");
  }

  @ParameterizedTest
  @CsvSource({"--rate 50", "--fdr off", "--range :1000"})
  void theStoredResultWritesTheSameFilesAgain(String options) throws IOException {
    assertThat(run("scan @r.csv --out @one " + options)).isZero();

    ScanAnalysis.read(folder.resolve("one")).write(folder.resolve("two"));

    String[] names = folder.resolve("one").toFile().list();
    assertThat(names).contains("report.html", "changes.csv", "timeline.svg", "scan.json");
    for (String name : names) {
      assertThat(folder.resolve("two").resolve(name))
          .hasSameTextualContentAs(folder.resolve("one").resolve(name));
    }
    assertThat(folder.resolve("one/report.html"))
        .content()
        .contains("&lt;b&gt;")
        .doesNotContain("<b>");
  }

  @ParameterizedTest
  @CsvSource({"formatVersion, 2", "rows, 1000", "earliest, 1999", "block, 0"})
  void aDamagedResultIsRefused(String key, String value) throws IOException {
    run("scan @r.csv --out @one");
    Path json = folder.resolve("one/scan.json");
    Files.writeString(
        json,
        Files.readString(json).replaceAll("\"" + key + "\" ?: ?\\d+", "\"" + key + "\":" + value));

    assertThatThrownBy(() -> ScanAnalysis.read(json))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("scan.json");
  }

  @Test
  void aFitReplacesAScanButNotTheUsersOwnChanges() throws IOException {
    String fit = "fit @r.csv --first :1200 --second 1201: --out @one";
    run("scan @r.csv --out @one");

    assertThat(run(fit)).isZero();
    assertThat(folder.resolve("one").toFile().list())
        .doesNotContain("scan.json", "changes.csv", "pairs.csv", "timeline.svg");

    Files.writeString(folder.resolve("one/changes.csv"), "mine");
    assertThat(run(fit)).isZero();
    assertThat(folder.resolve("one/changes.csv")).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--range :30 | r.csv: The series is too short to scan at 1 lag: it has 30 rows",
        "--shortest 5s | has no sampling rate",
        "--shortest 3 | use --shortest 20",
        "--shortest soons | --shortest: Give rows or seconds such as 5s, not 'soons'",
        "--alpha 0 | --alpha: alpha must be from",
        "--fdr x | --fdr: Give a rate or off",
        "--range 1:90,200: | use --skip"
      })
  void badOptionsWriteNothing(String options, String message) {
    assertThat(run("scan @r.csv --out @one " + options)).isEqualTo(Main.BAD_INPUT);

    assertThat(err.toString()).contains(message);
    assertThat(folder.resolve("one")).doesNotExist();
  }

  @Test
  void theDemoFindsItsEpisodeAndNotItsLoudness() {
    assertThat(run("demo --scan --out @one")).isZero();

    assertThat(ScanAnalysis.read(folder.resolve("one")).result().changes())
        .extracting(change -> change.row() / 100)
        .containsExactlyInAnyOrder(40, 70);
  }
}
