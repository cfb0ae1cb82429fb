package org.diffgranger.bench.suite;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.diffgranger.Series;
import org.diffgranger.bench.Answer;
import org.diffgranger.bench.Pair;
import org.diffgranger.bench.suite.Programs.Finished;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.simulations.report.Table;

/** What a whole {@code ./diffgranger fit} costs, from process start to exit. */
final class CommandLineCosts {
  private static final String SMALL = "Cold start, d=19, n=8288 and 6590";
  private static final int ROUNDS = 7;

  private final Suite suite;
  private final Path launcher;

  private CommandLineCosts(Suite suite) {
    this.suite = suite;
    launcher = suite.root.resolve("diffgranger");
  }

  static void measure(Suite suite, Page page) {
    CommandLineCosts costs = new CommandLineCosts(suite);
    List<String> outputs =
        suite
            .measurements
            .of(SMALL + (suite.release.isPresent() ? ", with the release" : ""), costs::coldStarts)
            .map(text -> List.of(text.split("\n\n")))
            .orElse(List.of("", "", ""));
    Timing start = costs.recorded("ND4J alone", outputs, 1);
    Table table = new Table("Command", "Time", "Peak resident memory");
    row(table, "A program that only starts ND4J", start, Timing.ABSENT);
    row(table, "`fit`; d=19, n=8288 and 6590", costs.recorded("diffgranger", outputs, 0), start);
    row(table, "The same, first release", costs.recorded("first release", outputs, 2), start);

    int d = suite.quick ? 30 : 2500;
    String large = "`fit`; Simulation III, d=" + d + ", n=1000";
    Callable<String> once =
        () -> {
          List<String> files = costs.files(Pair.simulationThree(d, 1000));
          return lines(List.of(costs.fit(costs.launcher, files)));
        };
    row(table, large, suite.time(large, "diffgranger", once), Timing.ABSENT);
    page.section(
        "The command line",
        """
        Each time is for a new process, and a fit reads two CSV files. The first three rows are medians
        of %s alternating runs, and their brackets compare with starting ND4J through our launcher,
        with the same flags and class archive. The first release did not start ND4J for a small fit.
        """
            .formatted(ROUNDS));
    page.table("command-line", table);
  }

  /** The lines of our fit, of ND4J's start and of the release's fit, with blank lines between. */
  private String coldStarts() throws Exception {
    // Persistent, correlated channels, and as many rows as the paper's EEG.
    Designs.Pair models = Designs.persistent(19, 1);
    List<String> files =
        files(Pair.recorded(models.first().simulate(8288, 2), models.second().simulate(6590, 3)));
    List<Callable<Finished>> commands =
        new ArrayList<>(List.of(() -> fit(launcher, files), () -> startNd4j(files)));
    suite.release.ifPresent(release -> commands.add(() -> fit(release.launcher(), files)));
    List<List<Finished>> runs = new ArrayList<>();
    for (Callable<Finished> command : commands) {
      // The first run builds the command and its class archive, and unpacks the native libraries.
      command.call();
      runs.add(new ArrayList<>());
    }
    for (int round = 0; round < (suite.quick ? 1 : ROUNDS); round++) {
      for (int k = 0; k < commands.size(); k++) {
        runs.get(k).add(commands.get(k).call());
      }
    }
    return runs.stream().map(CommandLineCosts::lines).collect(Collectors.joining("\n\n"));
  }

  private Timing recorded(String contender, List<String> outputs, int position) {
    return position < outputs.size()
        ? suite.record(SMALL, contender, Timing.parse(outputs.get(position)))
        : Timing.ABSENT;
  }

  private Finished fit(Path command, List<String> files) throws IOException {
    return fit(command, files, Map.of());
  }

  private Finished fit(Path command, List<String> files, Map<String, String> variables)
      throws IOException {
    return suite.programs.run(
        List.of(command.toString(), "fit", files.get(0), files.get(1)), variables);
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
    Finished run = fit(launcher, files, Map.of("DIFFGRANGER_JAVA_OPTS", "@" + options));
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

  /** The answer of a command is its peak memory. */
  private static String lines(List<Finished> runs) {
    double peak = runs.stream().mapToDouble(Finished::peakGib).max().orElseThrow();
    return ("first=" + runs.get(0).milliseconds())
        + (runs.size() == 1
            ? ""
            : runs.stream()
                .map(run -> Double.toString(run.milliseconds()))
                .collect(Collectors.joining(" ", "\niterations=", "")))
        + ("\nanswer=" + (peak > 0 ? Answer.number(peak) + " GiB" : "not measured"));
  }

  private static void row(Table table, String name, Timing timing, Timing yardstick) {
    table.row(name, timing.against(yardstick), timing.answer());
  }
}
