package org.diffgranger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.diffgranger.Band;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.Method;
import org.diffgranger.NativeLibraryException;
import org.diffgranger.Settings;
import org.diffgranger.Tuning;
import org.diffgranger.io.Analysis;
import org.diffgranger.io.Results;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;

class CommandLineTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Terminal terminal = new Terminal(out, err, false, System::nanoTime);

  @BeforeEach
  void writeRecordings() throws IOException {
    Files.writeString(folder.resolve("on.csv"), Recording.csv(0.8));
    Files.writeString(folder.resolve("off.csv"), Recording.csv(0));
    Files.writeString(
        folder.resolve("both.csv"),
        "a,b,c,state\n" + Recording.rows(0.8, 1000, ",on") + Recording.rows(0, 1000, ",off"));
  }

  @ParameterizedTest
  @CsvSource({
    "/on.csv /off.csv, 0.8",
    "/off.csv /on.csv, -0.8",
    "/on.csv /off.csv --first 1:800 --exclude c --skip 5:9, 0.8",
    "/both.csv --condition state, -0.8",
    "/both.csv --condition state --first on --second off, 0.8",
    "'/both.csv --first :1000 --second 1001: --channels a,b', 0.8",
    "/on.csv /off.csv --time none --trial none --missing -999 --header yes --decimal point --dates"
        + " dmy --encoding UTF-8, 0.8",
    "/on.csv /off.csv --method joint --lags auto, 0.8",
    "/on.csv /off.csv --fdr 0.01 --block 20 --threads 1, 0.8"
  })
  void findsThePlantedChange(String arguments, double expected) {
    Edge edge = fit(arguments).fit().edges().get(0);
    assertThat(edge.from() + edge.to() + edge.lag()).isEqualTo("ab1");
    assertThat(edge.delta()).isCloseTo(expected, within(0.15));
  }

  @Test
  void takingOutTheTrialAverageIsANoteAndNoWarning() throws IOException {
    StringBuilder trials = new StringBuilder("a,b,c,trial\n");
    List<String> rows = Recording.rows(0.8, 1000, "").lines().toList();
    for (int t = 0; t < rows.size(); t++) {
      trials.append(rows.get(t)).append(',').append(t / 100).append('\n');
    }
    Files.writeString(folder.resolve("trials.csv"), trials);
    Analysis analysis = fit("/trials.csv /trials.csv --evoked remove");
    assertThat(analysis.fit().firstRows()).isEqualTo(9 * 99);
    assertThat(analysis.notes()).filteredOn(note -> note.contains("of its 10 trials")).hasSize(2);
    assertThat(analysis.warnings()).noneMatch(warning -> warning.code().startsWith("evoked"));
    assertThat(err.toString()).containsOnlyOnce("note: The first series: the average");
  }

  @Test
  void everyOptionReachesTheFit() {
    Analysis analysis =
        fit(
            "/on.csv /off.csv --lags 2 --tuning abic --nu 0.05 --lambda 0.2 --raw --threshold 0.01"
                + " --tolerance 1e-6 --seed 9 --every 2 --transform diff");
    Settings settings = analysis.fit().settings();
    assertThat(
            List.of(
                settings.lags().getAsInt(),
                settings.tuning(),
                settings.nu().getAsDouble(),
                settings.lambda().getAsDouble(),
                settings.raw(),
                settings.threshold(),
                settings.tolerance(),
                settings.seed()))
        .isEqualTo(List.of(2, Tuning.ABIC, 0.05, 0.2, true, 0.01, 1e-6, 9L));
    assertThat(analysis.inputs().get(0).rows()).isBetween(499, 500);
    assertThat(analysis.command()).startsWith("diffgranger", "fit").contains("--raw");

    Settings tests =
        fit("/on.csv /off.csv --rate 100 --lags 2 --fdr 0.1 --block off --passband 1:45 --bands"
                + " Alpha,slow=1:4,20:30")
            .fit()
            .settings();
    assertThat(tests.autoBlock()).isFalse();
    assertThat(tests.passband()).hasValue(new Band("passband", 1, 45));
    assertThat(tests.bands())
        .containsExactly(
            new Band("alpha", 8, 13), new Band("slow", 1, 4), new Band("20-30 Hz", 20, 30));
    assertThat(fit("/on.csv /off.csv --passband off").fit().settings().autoPassband()).isFalse();

    Fit baseline = fit("/on.csv /off.csv --method LASSO --eta 0.1 --stability 3").fit();
    assertThat(baseline.settings().method()).isEqualTo(Method.LASSO);
    assertThat(baseline.settings().eta()).hasValue(0.1);
    assertThat(baseline.settings().stability()).hasValue(3);
  }

  @ParameterizedTest
  @CsvSource({"csv, edges.csv", "json, fit.json"})
  void standardOutputHoldsOnlyTheResult(String format, String file) throws IOException {
    fit("/on.csv /off.csv --format " + format);
    assertThat(out.toString()).isEqualTo(Files.readString(folder.resolve("out").resolve(file)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /on.csv /missing.csv                | missing.csv
          /on.csv                             | --condition
          /on.csv --first 1:5                 | both --first and --second
          /on.csv /off.csv /both.csv          | both.csv
          /on.csv /off.csv --condition state  | one file
          /on.csv /off.csv --nu -1            | --nu
          /on.csv /off.csv --nu NaN           | not a number
          /on.csv /off.csv --lambda 0,5       | not a number
          /on.csv /off.csv --lags 0           | --lags
          /on.csv /off.csv --lags two         | whole number or auto
          /on.csv /off.csv --lags 2000        | rows
          /on.csv /off.csv --every 0          | --every
          /on.csv /off.csv --every 9999999999 | out of range
          /on.csv /off.csv --fdr 1.5          | --fdr
          /on.csv /off.csv --eta 0.1          | eta
          /on.csv /off.csv --method magic     | dantzig
          /on.csv /off.csv --encoding none    | character set
          /on.csv /off.csv --nu 1 --nu 2      | only once
          /on.csv /off.csv --block 20         | use --fdr 0.1
          /on.csv /off.csv --bands eeg        | use --fdr 0.1
          /on.csv /off.csv --fdr .1 --block x | auto or off
          /on.csv /off.csv --fdr .1 --block 0 | --block: block must be at least 1
          /on.csv /off.csv --passband 1-40    | such as 0.01:0.1
          /on.csv /off.csv --passband 40:1    | --passband:
          /on.csv /off.csv --passband 1:40    | use --rate HZ
          /on.csv /off.csv --fdr .1 --bands a=8-13               | such as alpha=8:13
          /on.csv /off.csv --fdr .1 --bands eeg,alpha            | "alpha"
          /on.csv /off.csv --fdr .1 --bands eeg --rate 100       | use --lags 5
          /on.csv /off.csv --fdr .1 --bands eeg --lags 2         | use --rate HZ
          /on.csv /off.csv --fdr .1 --bands eeg --lags 2 --rate 50 | 25 Hz
          /on.csv /off.csv --lamda 1          | --lambda
          """)
  void badInputGetsACauseAndNoOutput(String arguments, String cause) {
    assertThat(run("fit " + arguments + " --out /out")).isEqualTo(2);
    assertThat(err.toString()).contains("error: ", cause).doesNotContain("Exception", "\tat ");
    assertThat(out.toString()).isEmpty();
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aRepeatedListAddsUpAndKeepsTheOptionsBeforeIt() {
    Analysis analysis =
        fit("/on.csv /off.csv --method joint --every 2 --channels a --lags 2 --channels b");
    assertThat(analysis.fit().channels()).containsExactly("a", "b");
    assertThat(analysis.fit().settings().method()).isEqualTo(Method.JOINT);
    assertThat(analysis.inputs().get(0).rows()).isEqualTo(500);
  }

  @Test
  void anUnboundedProblemHasItsOwnExitCode() {
    assertThat(run("fit /on.csv /off.csv --first 1:14 --second 1:14 --lags 5 --nu 1e-6 --out /out"))
        .isEqualTo(3);
    assertThat(err.toString()).contains("error: ").doesNotContain("\tat ");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void refusesToOverwriteAnInput() throws IOException {
    Path input = Files.copy(folder.resolve("on.csv"), folder.resolve("edges.csv"));
    assertThat(run("fit /edges.csv /off.csv --out /.")).isEqualTo(2);
    assertThat(input).hasSameBinaryContentAs(folder.resolve("on.csv"));
  }

  @Test
  void onlyOurOwnFaultsShowAStackTrace() {
    Throwable noLibrary = new NativeLibraryException("Check glibc.", new UnsatisfiedLinkError());
    assertThat(Main.explain(terminal, new CompletionException(noLibrary))).isEqualTo(2);
    assertThat(Main.explain(terminal, new OutOfMemoryError())).isEqualTo(2);
    assertThat(err.toString()).contains("Check glibc.", "-Xmx").doesNotContain("\tat ");
    assertThat(Main.explain(terminal, new IllegalStateException())).isEqualTo(1);
    assertThat(err.toString()).contains("\tat ");
  }

  @Test
  void theDemoFindsMostOfTheTruth() {
    assertThat(run("demo --out /out")).isZero();
    assertThat(out.toString())
        .containsPattern("found 1[0-2] of the 12 true changes, and [01] false");
    assertThat(folder.resolve("out/report.html")).content().contains("of the 12 true changes");
  }

  @Test
  void theDemoOwnsUpToMistakes() {
    DemoCommand.Score score =
        DemoCommand.Score.of(
            List.of("a", "b"), new double[][] {{1, 1}, {0, 0}}, new double[][] {{1, 0}, {1, 0}});
    assertThat(score.verdict())
        .isEqualTo("The fit found 1 of the 2 true changes, and 1 false edge.");
    assertThat(score.rows()).map(row -> row.get(6)).containsExactly("", "", "missed", "false");
  }

  @Test
  void theRehearsalRunsCleanly() throws IOException {
    assertThat(Rehearsal.run(folder)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--help", "fit --help", "demo -h"})
  void helpHasExamples(String arguments) {
    assertThat(run(arguments)).isZero();
    assertThat(out.toString()).contains("Example");
    assertThat(out.toString().lines()).allMatch(line -> line.length() <= 80);
  }

  @Test
  void everyOptionIsDocumentedAndCompleted() throws IOException {
    List<String> options =
        Main.parser(terminal, List.of())
            .getSubcommands()
            .get("fit")
            .getCommandSpec()
            .options()
            .stream()
            .map(OptionSpec::longestName)
            .toList();
    assertThat(run("fit --help")).isZero();
    assertThat(out.toString()).contains(options);
    out.getBuffer().setLength(0);
    assertThat(run("completion")).isZero();
    assertThat(out.toString()).contains(options).contains("dantzig");
    assertThat(Files.readString(Path.of("../docs/command-line.md"))).contains(options);
  }

  private Analysis fit(String arguments) {
    assertThat(run("fit " + arguments + " --out /out")).as("%s", err).isZero();
    return Results.read(folder.resolve("out"));
  }

  /** A word that starts with a slash is a file in the test's folder. */
  private int run(String arguments) {
    return Main.run(
        terminal,
        Stream.of(arguments.split(" "))
            .map(word -> word.startsWith("/") ? folder + word : word)
            .toArray(String[]::new));
  }
}
