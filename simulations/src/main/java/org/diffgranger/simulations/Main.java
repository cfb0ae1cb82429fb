package org.diffgranger.simulations;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.diffgranger.DiffGranger;
import org.diffgranger.InvalidInputException;
import org.diffgranger.NativeLibraryException;
import org.diffgranger.simulations.Catalogue.Entry;
import org.diffgranger.simulations.report.ResultsFolder;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.run.Build;
import org.diffgranger.simulations.run.DataFolders;
import org.diffgranger.simulations.run.DataSet;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Progress;
import org.diffgranger.simulations.run.Run;
import org.diffgranger.simulations.run.SavedReplicates;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command behind {@code simulations/run}. */
@Command(
    name = "simulations/run",
    description =
        "Regenerates the paper's tables and figures, and ours. An interrupted run resumes.",
    sortOptions = false,
    footer = {
      "",
      "An experiment that needs a recording is skipped unless its folder is named.",
      "",
      "Examples:",
      "  simulations/run --quick",
      "  simulations/run simulation-1 conditions",
      "  simulations/run eeg --eeg path/to/dataset/eeg"
    })
public final class Main implements Runnable {
  private static final List<String> NAMES = Catalogue.names();

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "EXPERIMENT",
      completionCandidates = Names.class,
      description = "Any of ${COMPLETION-CANDIDATES}. All by default.")
  private List<String> asked = new ArrayList<>();

  @Option(names = "--quick", description = "A few replicates, to show that everything works.")
  private boolean quick;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where to write: results/ by default, or simulations/target/quick with --quick.")
  private @Nullable Path out;

  @Mixin private DataFolders data = new DataFolders();

  @Option(names = "--seed", paramLabel = "N", description = "Changes every draw. 0 by default.")
  private long seed;

  @Option(names = "--threads", paramLabel = "N", description = "All cores by default.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--fresh", description = "Discard saved replicates, and start over.")
  private boolean fresh;

  @Option(
      names = "--keep",
      description = "Keep the saved replicates after the run, so that the next one only redraws.")
  private boolean keep;

  @Option(
      names = "--reuse",
      description = "Resume from saved replicates even if another build of the library made them.")
  private boolean reuse;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  private static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return NAMES.iterator();
    }
  }

  public static void main(String[] args) {
    System.exit(command().execute(args));
  }

  /** Exits with 2 for bad options or input, and with 1 for a fault of ours. */
  static CommandLine command() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (e, line, parsed) -> {
              if (!(e instanceof InvalidInputException || e instanceof NativeLibraryException)) {
                throw e;
              }
              line.getErr().println("simulations/run: " + e.getMessage());
              return 2;
            });
  }

  @Override
  public void run() {
    if (threads < 1) {
      throw new InvalidInputException("--threads must be at least 1, but is " + threads + ".");
    }
    PrintWriter err = spec.commandLine().getErr();
    Map<String, Experiment> experiments = experiments(err);
    Path project = Path.of(System.getProperty("diffgranger.root", ""));
    Path root = out != null ? out : project.resolve(quick ? "simulations/target/quick" : "results");
    ResultsFolder results = new ResultsFolder(root, NAMES, quick);
    results.check(List.copyOf(experiments.keySet()));
    String build = Build.of(DiffGranger.class);
    List<SavedReplicates> used = new ArrayList<>();
    experiments.forEach(
        (name, experiment) -> {
          SavedReplicates saved =
              new SavedReplicates(root.resolve(".replicates").resolve(name), build);
          results.write(name, run(name, experiment, saved, err));
          used.add(saved);
        });
    if (!keep) {
      used.forEach(SavedReplicates::discard);
    }
    if (!experiments.isEmpty()) {
      spec.commandLine().getOut().println("Wrote " + root.resolve("README.md"));
    }
  }

  private Section run(String name, Experiment experiment, SavedReplicates saved, PrintWriter err) {
    if (fresh) {
      saved.discard();
    }
    Optional<Path> foreign = saved.foreign();
    if (foreign.isPresent() && !reuse) {
      err.println(
          name
              + ": another build of the library saved the replicates in "
              + foreign.get()
              + ", so they are computed again. Add --reuse to resume from them.");
    }
    Optional<Path> reused = foreign.filter(folder -> reuse);
    Progress progress = new Progress(err, Boolean.getBoolean("diffgranger.terminal"));
    int workers = Math.min(threads, 4 * Runtime.getRuntime().availableProcessors());
    Section section =
        experiment.run(new Run(name, reused.orElse(saved.own()), seed, quick, workers, progress));
    return reused.isPresent()
        ? section.text("_This run resumed from replicates of another build of the library._")
        : section;
  }

  /** The experiments asked for, with their input read, so that bad input stops the run early. */
  private Map<String, Experiment> experiments(PrintWriter err) {
    for (String name : asked) {
      if (!NAMES.contains(name)) {
        throw new InvalidInputException(
            "There is no experiment \""
                + name
                + "\". Choose from "
                + String.join(", ", NAMES)
                + ".");
      }
    }
    List<Entry> chosen =
        Catalogue.ENTRIES.stream()
            .filter(e -> asked.isEmpty() || asked.contains(e.name()))
            .toList();
    for (DataSet set : DataSet.values()) {
      if (data.has(set) && readers(chosen, set).isEmpty()) {
        throw new InvalidInputException(
            set.option()
                + " applies to none of the experiments named, but to: "
                + readers(Catalogue.ENTRIES, set)
                + ".");
      }
    }
    Map<String, Experiment> experiments = new LinkedHashMap<>();
    for (Entry entry : chosen) {
      if (entry.needsData() && entry.reads().stream().noneMatch(data::has)) {
        err.println(
            "Skipping "
                + entry.name()
                + ": name a recording's folder with "
                + entry.reads().stream()
                    .map(set -> set.option() + " DIR")
                    .collect(Collectors.joining(" or "))
                + ". docs/reproducing-the-paper.md says where each is published.");
      } else {
        experiments.put(entry.name(), entry.create().apply(data));
      }
    }
    return experiments;
  }

  private static String readers(List<Entry> entries, DataSet set) {
    return entries.stream()
        .filter(entry -> entry.reads().contains(set))
        .map(Entry::name)
        .collect(Collectors.joining(", "));
  }
}
