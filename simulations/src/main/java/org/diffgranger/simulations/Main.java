package org.diffgranger.simulations;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.diffgranger.InvalidInputException;
import org.diffgranger.NativeLibraryException;
import org.diffgranger.simulations.eeg.EegAnalysis;
import org.diffgranger.simulations.eeg.SeizureRecording;
import org.diffgranger.simulations.errorcontrol.ErrorControl;
import org.diffgranger.simulations.errorcontrol.LagOrders;
import org.diffgranger.simulations.errorcontrol.RealNulls;
import org.diffgranger.simulations.errorcontrol.Recording;
import org.diffgranger.simulations.paper.ConditionsTable;
import org.diffgranger.simulations.paper.SimulationOne;
import org.diffgranger.simulations.paper.SimulationThree;
import org.diffgranger.simulations.paper.SimulationTwo;
import org.diffgranger.simulations.report.ResultsFolder;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Progress;
import org.diffgranger.simulations.run.Run;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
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
      "Examples:",
      "  simulations/run --quick",
      "  simulations/run simulation-1 conditions",
      "  simulations/run eeg --eeg path/to/dataset/eeg"
    })
public final class Main implements Runnable {
  private static final String EEG = "eeg";
  private static final String RECORDINGS = "recordings";
  private static final List<String> NAMES =
      List.of(
          "simulation-1",
          "simulation-2",
          "simulation-3",
          "conditions",
          EEG,
          "error-control",
          "lag-order",
          RECORDINGS);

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

  @Option(
      names = "--eeg",
      paramLabel = "DIR",
      description = "The folder with ch01.inp to ch21.inp. Without it, eeg is skipped.")
  private @Nullable Path eeg;

  @Option(
      names = "--eyes",
      paramLabel = "DIR",
      description =
          "The folder with S003R01.edf and S003R02.edf. Without it or --eeg, recordings is"
              + " skipped.")
  private @Nullable Path eyes;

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
    Path saved = root.resolve(".replicates");
    if (fresh) {
      experiments.keySet().forEach(name -> discard(saved.resolve(name)));
    }
    Progress progress = new Progress(err, Boolean.getBoolean("diffgranger.terminal"));
    int workers = Math.min(threads, 4 * Runtime.getRuntime().availableProcessors());
    experiments.forEach(
        (name, experiment) ->
            results.write(
                name,
                experiment.run(
                    new Run(name, saved.resolve(name), seed, quick, workers, progress))));
    if (!keep) {
      experiments.keySet().forEach(name -> discard(saved.resolve(name)));
    }
    if (!experiments.isEmpty()) {
      spec.commandLine().getOut().println("Wrote " + root.resolve("README.md"));
    }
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
    List<String> chosen = NAMES.stream().filter(n -> asked.isEmpty() || asked.contains(n)).toList();
    if (eeg != null && !chosen.contains(EEG) && !chosen.contains(RECORDINGS)) {
      throw new InvalidInputException(
          "--eeg applies to the experiments eeg and recordings, which are not named.");
    }
    if (eyes != null && !chosen.contains(RECORDINGS)) {
      throw new InvalidInputException(
          "--eyes applies to the experiment recordings, which is not named.");
    }
    Optional<SeizureRecording> seizure = Optional.ofNullable(eeg).map(SeizureRecording::read);
    List<Recording> recordings = new ArrayList<>();
    seizure.map(Recording::seizure).ifPresent(recordings::add);
    Optional.ofNullable(eyes).map(Recording::eyes).ifPresent(recordings::add);
    Map<String, Experiment> experiments = new LinkedHashMap<>();
    for (String name : chosen) {
      switch (name) {
        case EEG ->
            seizure.ifPresentOrElse(
                recording -> experiments.put(name, new EegAnalysis(recording)),
                () ->
                    err.println(
                        "Skipping eeg: name the recording's folder with --eeg DIR."
                            + " docs/reproducing-the-paper.md says where it is published."));
        case RECORDINGS -> {
          if (recordings.isEmpty()) {
            err.println(
                "Skipping recordings: name their folders with --eeg DIR and --eyes DIR."
                    + " docs/edge-tests.md says where they are published.");
          } else {
            experiments.put(name, new RealNulls(recordings));
          }
        }
        default -> experiments.put(name, simulation(name));
      }
    }
    return experiments;
  }

  private static Experiment simulation(String name) {
    return switch (name) {
      case "simulation-1" -> new SimulationOne();
      case "simulation-2" -> new SimulationTwo();
      case "simulation-3" -> new SimulationThree();
      case "conditions" -> new ConditionsTable();
      case "error-control" -> new ErrorControl();
      case "lag-order" -> new LagOrders();
      default -> throw new IllegalStateException(name);
    };
  }

  /** Deletes one experiment's saved replicates, and the folders that this leaves empty. */
  private static void discard(Path folder) {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.tsv")) {
      for (Path file : files) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new InvalidInputException("Cannot discard the replicates in " + folder + ": " + e, e);
    }
    if (folder.toFile().delete()) {
      folder.resolve("..").normalize().toFile().delete();
    }
  }
}
