package org.diffgranger.bench.suite;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.diffgranger.bench.Answer;
import org.diffgranger.simulations.report.Table;

/** What the parts of a run share, and the ways in which they time a contender. */
final class Suite {
  /** A first call that takes longer is stopped, and its time is given as a lower bound. */
  static final int LIMIT_SECONDS = 25;

  private static final String CLASS_PATH = System.getProperty("java.class.path");

  final boolean quick;
  final Path root;
  final RealData real;
  final Optional<Release> release;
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
      Optional<Release> release,
      Programs programs,
      Measurements measurements,
      PrintWriter log) {
    this.quick = quick;
    this.root = root;
    this.real = real;
    this.release = release;
    this.programs = programs;
    this.measurements = measurements;
    this.log = log;
  }

  /** On this build. A quick run makes one call, in this JVM. */
  Timing time(Workload workload, String contender, Trial trial) {
    return quick
        ? time(workload.name, contender, () -> fed(workload, trial).measure(() -> {}))
        : alone(workload, contender, trial, CLASS_PATH, List.of());
  }

  Timing timeScalar(Workload workload, Trial trial) {
    return alone(
        workload, "scalar kernels", trial, CLASS_PATH, List.of("-Ddiffgranger.kernels=scalar"));
  }

  Timing timeRelease(Workload workload, Trial trial) {
    return release
        .map(r -> alone(workload, "first release", trial, r.classPathBefore(CLASS_PATH), List.of()))
        .orElse(Timing.ABSENT);
  }

  /** For a measurement that prints what {@link Timing} reads. */
  Timing time(String workload, String contender, Callable<String> measurement) {
    Optional<String> output = measurements.of(workload + ": " + contender, measurement);
    return record(workload, contender, output.map(Timing::parse).orElse(Timing.FAILED));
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
    return java(CLASS_PATH, List.of(), main, arguments);
  }

  private Timing alone(
      Workload workload, String contender, Trial trial, String classPath, List<String> flags) {
    return time(
        workload.name,
        contender,
        () -> java(classPath, flags, Trial.class, fed(workload, trial).arguments()));
  }

  private Trial fed(Workload workload, Trial trial) {
    return (quick ? trial.warmUp(0) : trial).with("input", workload.file(programs));
  }

  private String java(String classPath, List<String> flags, Class<?> main, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(flags);
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(arguments);
    return programs.run(command, Programs.ONE_BLAS_THREAD).output();
  }
}
