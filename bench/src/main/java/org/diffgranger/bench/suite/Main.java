package org.diffgranger.bench.suite;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.diffgranger.DiffGranger;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.Recordings;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.output.OutputFolder;
import org.diffgranger.simulations.design.Lookalike;
import org.diffgranger.simulations.run.Build;
import org.diffgranger.simulations.run.DataFolders;
import org.diffgranger.simulations.run.DataSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command behind {@code bench/run}. */
@Command(
    name = "bench/run",
    sortOptions = false,
    description =
        "Runs the benchmark suite, which takes about 20 minutes on two cores. Run nothing"
            + " else meanwhile. An interrupted run resumes.")
public final class Main implements Callable<Integer> {
  private static final String SAVED = ".measurements";

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PART",
      completionCandidates = Names.class,
      description =
          "Any of ${COMPLETION-CANDIDATES}. All by default. A part is printed and saved, and the"
              + " page is written once every part has been measured.")
  private List<String> asked = new ArrayList<>();

  @Option(
      names = "--quick",
      description = "Run small workloads once each, only to show that the suite works.")
  private boolean quick;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write: results/benchmarks, or bench/target/quick with --quick.")
  private @Nullable Path out;

  @Mixin private DataFolders data = new DataFolders();

  /** Still accepted, so that scripts which pass it keep working. */
  @SuppressWarnings("UnusedVariable")
  @Option(names = "--release", paramLabel = "DIR", hidden = true, description = "Has no effect.")
  private @Nullable Path release;

  @Option(names = "--fresh", description = "Discard saved measurements, and start over.")
  private boolean fresh;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  private static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Part.names().iterator();
    }
  }

  public static void main(String[] arguments) {
    System.exit(command().execute(arguments));
  }

  /** Exits with 2 for bad options or input, and with 1 if a measurement failed. */
  static CommandLine command() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (e, line, parsed) -> {
              if (!(e instanceof InvalidInputException)) {
                throw e;
              }
              line.getErr().println("bench/run: " + e.getMessage());
              return 2;
            });
  }

  @Override
  public Integer call() throws IOException {
    for (String name : asked) {
      if (!Part.names().contains(name)) {
        throw new InvalidInputException(
            "There is no part \"%s\". Choose from %s."
                .formatted(name, String.join(", ", Part.names())));
      }
    }
    Path root = Path.of(System.getProperty("diffgranger.root", "")).toAbsolutePath();
    Path folder =
        out != null ? out : root.resolve(quick ? "bench/target/quick" : "results/benchmarks");
    check(folder);
    RealData real = RealData.read(data);
    PrintWriter log = spec.commandLine().getErr();
    Measurements measurements = new Measurements(savedIn(folder), log);
    try (Programs programs = new Programs()) {
      if (fresh) {
        measurements.discard();
      }
      run(new Suite(quick, root, real, programs, measurements, log), folder);
    }
    if (!measurements.failures().isEmpty()) {
      log.println("These failed, and the same command tries only them again:");
      measurements.failures().forEach(name -> log.println("  " + name));
      return 1;
    }
    return 0;
  }

  private void run(Suite suite, Path folder) throws IOException {
    Measurements measurements = suite.measurements;
    List<String> left =
        Part.names().stream()
            .filter(name -> !asked.isEmpty() && !asked.contains(name) && !measurements.has(name))
            .toList();
    Page page = new Page();
    for (Part part : Part.ALL) {
      if (left.isEmpty() || asked.contains(part.name())) {
        long start = System.nanoTime();
        part.measure().accept(suite, page);
        measurements.save(part.name(), "measured");
        suite.log.println(
            "The part "
                + part.name()
                + " took "
                + Timing.duration((System.nanoTime() - start) / 1e6));
      }
    }
    PrintWriter console = spec.commandLine().getOut();
    if (!left.isEmpty()) {
      console.println(page.sections() + "\n\nStill to measure: " + String.join(" ", left));
      return;
    }
    Map<String, Content> files = new LinkedHashMap<>();
    page.files(suite).forEach((name, text) -> files.put(name, Content.of(text)));
    results(folder).replace(files);
    if (measurements.failures().isEmpty()) {
      measurements.discard();
      folder.resolve(SAVED).toFile().delete();
    }
    console.println("Wrote " + folder.resolve(Page.NAME));
  }

  /** Measurements of other code, or under other conditions, are never resumed from. */
  private Path savedIn(Path folder) throws IOException {
    String build = Build.of(DiffGranger.class, Recordings.class, Lookalike.class, Main.class);
    List<DataSet> given = Arrays.stream(DataSet.values()).filter(data::has).toList();
    String conditions = Integer.toHexString((Page.machine() + given).hashCode());
    return folder.resolve(SAVED).resolve(build + "-" + conditions + (quick ? "-quick" : ""));
  }

  /** Refuses now what would be refused after the run, and anything that is not ours to replace. */
  private void check(Path folder) throws IOException {
    results(folder).check();
    Path file = folder.resolve(Page.NAME);
    String page = Files.exists(file) ? Files.readString(file) : "";
    if (!page.isEmpty() && !page.startsWith(Page.TITLE)) {
      throw new InvalidInputException(
          file + " was not written by an earlier run. Choose another --out.");
    }
    if (quick && !page.isEmpty() && !page.contains(Page.QUICK)) {
      throw new InvalidInputException(
          folder + " holds a full run, which a quick one must not replace. Choose another --out.");
    }
  }

  private static OutputFolder results(Path folder) {
    return new OutputFolder(folder, Page::isResult, List.of());
  }
}
