package org.diffgranger.bench.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.diffgranger.bench.Answer;
import org.diffgranger.bench.CohortBenchmark;
import org.diffgranger.bench.SimulatedCohort;
import org.diffgranger.io.CohortAnalysis;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.output.OutputFolder;
import org.diffgranger.simulations.report.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The command behind {@code bench/biobank}. */
@Command(
    name = "bench/biobank",
    description =
        "Times the cohort command on simulated people with 200 channels and 500 rows. Their files"
            + " take 0.4 MB each in the temporary folder, and are removed afterwards.")
public final class Biobank implements Callable<Integer> {
  private static final String HEAP = "1g";
  private static final int FEWEST_PEOPLE = 6;

  @Spec private CommandSpec spec;

  @Option(names = "--people", paramLabel = "N", description = "How many (default: 10000).")
  private int people = 10_000;

  @Option(names = "--out", paramLabel = "DIR", description = "Where to write: results/biobank.")
  private @Nullable Path out;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Biobank()).setExpandAtFiles(false).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    Path root = Path.of(System.getProperty("diffgranger.root", "")).toAbsolutePath();
    Path folder = out != null ? out : root.resolve("results/biobank");
    OutputFolder results = new OutputFolder(folder, Page.NAME::equals, List.of());
    results.check();
    SimulatedCohort cohort = new SimulatedCohort(people, 200, 1, 500);
    try (Programs programs = new Programs()) {
      long room = Files.getFileStore(programs.file("")).getUsableSpace();
      if (people < FEWEST_PEOPLE || cohort.bytes() > room) {
        throw new ParameterException(
            spec.commandLine(),
            "--people must be at least %s, and the files must fit in the %s MB that are free."
                .formatted(FEWEST_PEOPLE, room / 1_000_000));
      }
      String page = page(cohort, measure(cohort, root, programs));
      results.replace(Map.of(Page.NAME, Content.of(page)));
      spec.commandLine().getOut().println(page);
    }
    return 0;
  }

  private static Table measure(SimulatedCohort cohort, Path root, Programs programs)
      throws IOException {
    String launcher = root.resolve("diffgranger").toString();
    // The first run builds the program, and records its classes for a quick start.
    programs.run(List.of(launcher, "demo", "--cohort"), Map.of());
    CohortBenchmark floor = new CohortBenchmark();
    floor.table = cohort.write(programs.file("cohort")).toString();
    floor.by = SimulatedCohort.COLUMN;
    floor.lags = cohort.lags();
    long start = System.nanoTime();
    floor.readAndReduce();
    double once = (System.nanoTime() - start) / 1e6;

    Path result = programs.file("result");
    Programs.Finished run =
        programs.run(
            List.of(launcher, "cohort", floor.table, "--by", floor.by, "--out", result.toString()),
            Map.of("DIFFGRANGER_JAVA_OPTS", "-Xmx" + HEAP));
    return new Table("Measure", "Value")
        .row(
            "The whole command, with its start and its report", Timing.duration(run.milliseconds()))
        .row("Per person", Timing.duration(run.milliseconds() / cohort.people()))
        .row("Reading the files and taking their moments once", Timing.duration(once))
        .row("Ratio", Answer.number(run.milliseconds() / once) + "×")
        .row("Peak memory of the process", Answer.number(run.peakGib()) + " GiB")
        .row(
            "Edges found, where " + cohort.changes() + " differ",
            CohortAnalysis.read(result).result().edges().size());
  }

  private static String page(SimulatedCohort cohort, Table table) throws IOException {
    return """
    # A biobank on one machine

    `bench/biobank` wrote this page. It ran `diffgranger cohort` once on %s, where `d` counts
    channels, `p` lags and `n` rows. The %s GB of NumPy files had just been written, so the
    operating system may have had them in memory. The Java heap was limited by `-Xmx%s`.

    %s

    %s
    """
        .formatted(
            cohort.name(),
            Answer.number(cohort.bytes() / 1e9),
            HEAP,
            Page.machine(),
            table.markdown().strip());
  }
}
