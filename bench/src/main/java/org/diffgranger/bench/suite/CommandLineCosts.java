package org.diffgranger.bench.suite;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.diffgranger.Series;
import org.diffgranger.bench.Answer;
import org.diffgranger.bench.Pair;
import org.diffgranger.bench.suite.Programs.Finished;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.io.internal.output.SampleFiles;
import org.diffgranger.simulations.design.Design;
import org.diffgranger.simulations.design.Lookalike;
import org.diffgranger.simulations.report.Table;

/** What other whole commands cost, from process start to exit: the least, and the most memory. */
final class CommandLineCosts {
  private static final int HERTZ = 256;

  private final Suite suite;

  private CommandLineCosts(Suite suite) {
    this.suite = suite;
  }

  static void measure(Suite suite, Page page) {
    CommandLineCosts costs = new CommandLineCosts(suite);
    Table table = new Table("Command", "Time", "Peak resident memory");
    costs.small(table);
    int d = suite.quick ? 30 : 2500;
    costs.once(
        table,
        "`fit`; Simulation III, d=" + d + ", n=1000",
        () -> costs.files(Pair.simulationThree(d, 1000)),
        "",
        0);
    costs.longRecording(table);
    page.section(
        "Other commands",
        """
        Each time is for a new process. The first two rows are medians of %s alternating runs, and the
        bracket compares with starting ND4J through our launcher, with the same flags and class
        archive. The EDF file is simulated EEG at %s Hz, which changes at its middle. The bracket
        beside its memory compares with the size of its samples as doubles.
        """
            .formatted(RecommendedCommand.ROUNDS, HERTZ));
    page.table("command-line", table);
  }

  private void small(Table table) {
    // Persistent, correlated channels, and as many rows as the paper's EEG.
    Designs.Pair models = Designs.persistent(19, 1);
    List<String> files =
        files(Pair.recorded(models.first().simulate(8288, 2), models.second().simulate(6590, 3)));
    Map<String, Callable<Finished>> commands = new LinkedHashMap<>();
    commands.put("ND4J alone", () -> startNd4j(files));
    commands.put("diffgranger", () -> suite.fit(files, ""));
    List<Timing> times = suite.alternate("Cold start, d=19", commands, RecommendedCommand.ROUNDS);
    row(table, "A program that only starts ND4J", times.get(0), Timing.ABSENT, 0);
    row(table, "`fit` of two CSV files; d=19, n=8288 and 6590", times.get(1), times.get(0), 0);
  }

  private void longRecording(Table table) {
    Lookalike eeg = suite.quick ? Lookalike.EEG_19 : Lookalike.EEG_64;
    int half = suite.quick ? 70 : 1800;
    Path file = suite.programs.file("long.edf");
    String name =
        "`fit --lags auto --fdr 0.1` of " + 2 * half / 60 + " minutes of EDF, d=" + eeg.channels;
    double gib = 2.0 * half * HERTZ * eeg.channels * Double.BYTES / (1 << 30);
    once(table, name, () -> around(file, eeg, half, half), "", gib);
    once(
        table,
        "The same on its middle two minutes, in a heap of 400 MB",
        () -> around(file, eeg, half, 60),
        "-Xmx400m",
        0);
  }

  /** The arguments that compare so many seconds before the file's middle with as many after it. */
  private static List<String> around(Path file, Lookalike eeg, int half, int seconds)
      throws IOException {
    if (!Files.exists(file)) {
      Design design = eeg.design();
      Series before = Series.of(design.first().simulate(half * HERTZ, 2));
      Series after = Series.of(design.second().simulate(half * HERTZ, 3));
      SampleFiles.edf(file, List.of(before, after), HERTZ, 40);
    }
    return List.of(
        file.toString(),
        "--first=" + (half - seconds) + "s:" + half + "s",
        "--second=" + half + "s:" + (half + seconds) + "s",
        "--lags=auto",
        "--fdr=0.1");
  }

  private void once(
      Table table,
      String name,
      Callable<List<String>> arguments,
      String javaOptions,
      double samplesGib) {
    Callable<String> run = () -> Finished.lines(List.of(suite.fit(arguments.call(), javaOptions)));
    row(table, name, suite.time(name, "diffgranger", run), Timing.ABSENT, samplesGib);
  }

  /**
   * The launcher puts a user's options before its own class path and main class. So naming another
   * main class there runs that under the same flags and archive, which allows a longer class path.
   */
  private Finished startNd4j(List<String> files) throws IOException, URISyntaxException {
    Path ours =
        Path.of(StartNd4j.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    // The launcher resolves links, and the archive holds the class path as it was spelt.
    Path jars = suite.root.toRealPath().resolve("cli/target/launch/lib");
    String classPath;
    try (var listed = Files.list(jars)) {
      classPath = listed.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }
    Path options =
        Files.writeString(
            suite.programs.file("start-nd4j.txt"),
            "-Xshare:on -cp \"%s\" %s"
                .formatted(classPath + File.pathSeparator + ours, StartNd4j.class.getName()));
    Finished run = suite.fit(files, "@" + options);
    if (!run.output().strip().equals(StartNd4j.STARTED)) {
      throw new IOException("The launcher did not run " + StartNd4j.class.getName() + ".");
    }
    return run;
  }

  private List<String> files(Pair pair) {
    return List.of(csv("first.csv", pair.first()), csv("second.csv", pair.second()));
  }

  private String csv(String name, Series series) {
    return suite
        .programs
        .csv(name, series.toArray(), value -> Double.toString(Math.rint(value * 1e4) / 1e4))
        .toString();
  }

  private static void row(
      Table table, String name, Timing timing, Timing yardstick, double samplesGib) {
    double peak = timing.finished() ? Double.parseDouble(timing.answer()) : 0;
    String share = samplesGib > 0 ? " (" + Answer.number(peak / samplesGib) + "×)" : "";
    table.row(
        name,
        timing.against(yardstick),
        peak > 0 ? timing.answer() + " GiB" + share : "not measured");
  }
}
