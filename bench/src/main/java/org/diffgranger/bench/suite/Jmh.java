package org.diffgranger.bench.suite;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH benchmarks one at a time, and keeps their results. */
final class Jmh {
  private final boolean quick;
  private final List<RunResult> results = new ArrayList<>();

  /** How long to measure. Every iteration runs its benchmark at least once. */
  enum Effort {
    /** A JVM of its own: 5 s of warm-up, then five iterations of 1 s. */
    CAREFUL(1, 5, 5, 1000),
    /** The same for less long, where the compiler has little to do. */
    SHORT(1, 2, 3, 700),
    /** A JVM of its own and one run, for what takes many seconds. */
    ONCE(1, 0, 1, 1000),
    /** In this JVM, which earlier benchmarks have warmed up. */
    SHARED(0, 1, 3, 250),
    /** In this JVM, and one run. */
    SHARED_ONCE(0, 0, 1, 50);

    private final int forks;
    private final int warmups;
    private final int iterations;
    private final int milliseconds;

    Effort(int forks, int warmups, int iterations, int milliseconds) {
      this.forks = forks;
      this.warmups = warmups;
      this.iterations = iterations;
      this.milliseconds = milliseconds;
    }
  }

  /**
   * One benchmark's result.
   *
   * @param milliseconds the median over the iterations
   * @param megabytes allocated on the Java heap, per run
   * @param unfinished whether a peer ran out of time
   */
  record Timing(double milliseconds, double megabytes, boolean unfinished) {}

  Jmh(boolean quick) {
    this.quick = quick;
  }

  Timing time(
      Class<?> benchmark,
      String method,
      Effort effort,
      Map<String, ?> parameters,
      String... jvmFlags) {
    Effort spent = !quick ? effort : jvmFlags.length > 0 ? Effort.ONCE : Effort.SHARED_ONCE;
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MILLISECONDS)
            .forks(spent.forks)
            .warmupIterations(spent.warmups)
            .warmupTime(TimeValue.milliseconds(spent.milliseconds))
            .measurementIterations(spent.iterations)
            .measurementTime(TimeValue.milliseconds(spent.milliseconds))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    if (jvmFlags.length > 0) {
      options.jvmArgsAppend(jvmFlags);
    }
    parameters.forEach((key, value) -> options.param(key, value.toString()));
    String name =
        benchmark.getSimpleName()
            + "."
            + method
            + " "
            + new TreeMap<>(parameters)
            + String.join(" ", jvmFlags)
            + ": ";
    try {
      RunResult result = new Runner(options.build()).runSingle();
      results.add(result);
      Timing timing =
          new Timing(
              result.getPrimaryResult().getStatistics().getPercentile(50),
              secondary(result, "gc.alloc.rate.norm") / 1e6,
              secondary(result, "unfinished") > 0);
      System.err.println(name + Page.duration(timing.milliseconds));
      return timing;
    } catch (RunnerException e) {
      throw new IllegalStateException("The benchmark " + method + " failed.", e);
    }
  }

  /** JMH's own format, without the paths of this machine. */
  String json() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (PrintStream out = new PrintStream(bytes, true, StandardCharsets.UTF_8)) {
      ResultFormatFactory.getInstance(ResultFormatType.JSON, out).writeOut(results);
    }
    return bytes
        .toString(StandardCharsets.UTF_8)
        .replaceAll("\"jvm\" : \".*\"", "\"jvm\" : \"java\"")
        .replaceAll("\"-Ddiffgranger.root=.*\"", "\"-Ddiffgranger.root=.\"");
  }

  private static double secondary(RunResult result, String label) {
    var found = result.getSecondaryResults().get(label);
    return found == null ? 0 : found.getScore();
  }
}
