package org.diffgranger.bench.suite;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.diffgranger.bench.Answer;
import org.diffgranger.bench.suite.Programs.Finished;
import org.diffgranger.simulations.report.Table;

/** What the parts of a run share, and the ways in which they time a contender. */
final class Suite {
  /** A first call that takes longer is stopped, and its time is given as a lower bound. */
  static final int LIMIT_SECONDS = 25;

  private static final String CLASS_PATH = System.getProperty("java.class.path");

  final boolean quick;
  final Path root;
  final RealData real;

  final Programs programs;
  final Measurements measurements;
  final PrintWriter log;

  /** Every time that was taken, with each iteration. */
  final Table everything =
      new Table("workload", "contender", "first_call_ms", "iterations_ms", "heap_mb", "answer");

  Suite(
      boolean quick,
      Path root,
      RealData real,
      Programs programs,
      Measurements measurements,
      PrintWriter log) {
    this.quick = quick;
    this.root = root;
    this.real = real;

    this.programs = programs;
    this.measurements = measurements;
    this.log = log;
  }

  /** A quick run makes one call, in this JVM. */
  Timing time(Workload workload, String contender, Trial trial) {
    return quick
        ? time(workload.name, contender, () -> fed(workload, trial).measure(() -> {}))
        : alone(workload, contender, trial, List.of());
  }

  Timing timeScalar(Workload workload, Trial trial) {
    return alone(workload, "scalar kernels", trial, List.of("-Ddiffgranger.kernels=scalar"));
  }

  /** For a measurement that prints what {@link Timing} reads. */
  Timing time(String workload, String contender, Callable<String> measurement) {
    Optional<String> output = measurements.of(workload + ": " + contender, measurement);
    return record(workload, contender, output.map(Timing::parse).orElse(Timing.FAILED));
  }

  /**
   * Runs programs in turn, round after round, so that a slow spell of the machine meets them all.
   * The answer of each is its peak memory in GiB, or 0 where that is not known.
   */
  List<Timing> alternate(String workload, Map<String, Callable<Finished>> commands, int rounds) {
    List<String> outputs =
        measurements
            .of(
                workload + ": " + commands.keySet(),
                () -> runInTurn(commands.values(), quick ? 1 : rounds))
            .map(text -> List.of(text.split("\n\n")))
            .orElse(Collections.nCopies(commands.size(), ""));
    Iterator<String> output = outputs.iterator();
    return commands.keySet().stream()
        .map(name -> record(workload, name, Timing.parse(output.next())))
        .toList();
  }

  private static String runInTurn(Collection<Callable<Finished>> commands, int rounds)
      throws Exception {
    List<List<Finished>> runs = new ArrayList<>();
    commands.forEach(command -> runs.add(new ArrayList<>()));
    // A first round builds the command and its class archive, and fills the caches.
    for (int round = 0; round <= rounds; round++) {
      Iterator<List<Finished>> own = runs.iterator();
      for (Callable<Finished> command : commands) {
        own.next().add(command.call());
      }
    }
    return runs.stream()
        .map(all -> Finished.lines(all.subList(1, all.size())))
        .collect(Collectors.joining("\n\n"));
  }

  /** Runs {@code ./diffgranger fit}, with further options for Java. */
  Finished fit(List<String> arguments, String javaOptions) throws IOException {
    List<String> command = new ArrayList<>(List.of(root.resolve("diffgranger").toString(), "fit"));
    command.addAll(arguments);
    return programs.run(command, Map.of("DIFFGRANGER_JAVA_OPTS", javaOptions));
  }

  /** Adds a time to the log and to {@link #everything}. */
  Timing record(String workload, String contender, Timing timing) {
    log.println(workload + ": " + contender + ": " + timing.time());
    everything.row(
        workload,
        contender,
        Answer.number(timing.first()),
        timing.iterations().stream().map(Answer::number).collect(Collectors.joining(" ")),
        Answer.number(timing.megabytes()),
        timing.answer());
    return timing;
  }

  /** The output of one of our programs, in a new JVM with the flags of this one. */
  String java(Class<?> main, List<String> arguments) throws IOException {
    return java(List.of(), main, arguments);
  }

  private Timing alone(Workload workload, String contender, Trial trial, List<String> flags) {
    return time(
        workload.name, contender, () -> java(flags, Trial.class, fed(workload, trial).arguments()));
  }

  private Trial fed(Workload workload, Trial trial) {
    return (quick ? trial.warmUp(0) : trial).with("input", workload.file(programs));
  }

  private String java(List<String> flags, Class<?> main, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(flags);
    command.addAll(List.of("-cp", CLASS_PATH, main.getName()));
    command.addAll(arguments);
    return programs.run(command, Programs.ONE_BLAS_THREAD).output();
  }
}
