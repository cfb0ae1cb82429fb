package org.diffgranger.bench.suite;

import java.io.PrintStream;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.diffgranger.Backend;
import org.diffgranger.bench.Answer;
import org.nd4j.linalg.factory.Nd4j;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One JMH benchmark: its first call, and then its warm time. As a program it has a JVM to itself.
 * It prints the lines that {@link Timing} reads.
 *
 * @param benchmark the class and the method
 * @param warmUpSeconds the least time between the first call and the measurement; 0 for neither
 * @param limitSeconds how long the first call may take
 */
public record Trial(
    String benchmark, Map<String, String> parameters, double warmUpSeconds, int limitSeconds) {

  /** A call that takes longer is run only once: the compiler's share of it is small. */
  static final int ONCE_SECONDS = 8;

  /** Allows for JMH's own start and the reading of the input, so that a limit is a lower bound. */
  private static final int SETUP_MILLISECONDS = 1000;

  private static final int ITERATION_MILLISECONDS = 300;

  /** A JVM is warm once its compiler works for less than this share of the time. */
  private static final double QUIET_SHARE = 0.1;

  /** Beyond this, a warm-up would make the suite too long, and only rare branches are left. */
  private static final int LONGEST_WARM_UP_SECONDS = 15;

  static Trial of(Class<?> benchmark, String method) {
    return new Trial(benchmark.getName() + "." + method, Map.of(), 3, Suite.LIMIT_SECONDS);
  }

  Trial with(String parameter, Object value) {
    Map<String, String> more = new TreeMap<>(parameters);
    more.put(parameter, value.toString());
    return new Trial(benchmark, more, warmUpSeconds, limitSeconds);
  }

  Trial warmUp(double seconds) {
    return new Trial(benchmark, parameters, seconds, limitSeconds);
  }

  Trial limit(int seconds) {
    return new Trial(benchmark, parameters, warmUpSeconds, seconds);
  }

  /** What {@link #main} takes. */
  List<String> arguments() {
    List<String> arguments =
        new ArrayList<>(List.of(benchmark, "" + warmUpSeconds, "" + limitSeconds));
    parameters.forEach((name, value) -> arguments.addAll(List.of(name, value)));
    return arguments;
  }

  public static void main(String[] arguments) throws RunnerException {
    Trial trial =
        new Trial(
            arguments[0],
            Map.of(),
            Double.parseDouble(arguments[1]),
            Integer.parseInt(arguments[2]));
    for (int k = 3; k < arguments.length; k += 2) {
      trial = trial.with(arguments[k], arguments[k + 1]);
    }
    // Starting the native libraries costs every contender the same, and is timed elsewhere.
    Backend.current();
    Nd4j.zeros(1).close();
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    Timer watchdog = trial.endAtLimit(out);
    out.print(trial.measure(watchdog::cancel));
    out.flush();
    System.exit(0);
  }

  /** Runs in this JVM, and calls back when the first call has returned. */
  String measure(Runnable afterFirstCall) throws RunnerException {
    RunResult result = run(options().mode(Mode.SingleShotTime).measurementIterations(1));
    afterFirstCall.run();
    double first = result.getPrimaryResult().getScore();
    String lines = "first=" + first + "\n";
    if (warmUpSeconds > 0 && first < 1000 * ONCE_SECONDS) {
      if (first < 1000 * warmUpSeconds) {
        warmUp();
      }
      result =
          run(
              options()
                  .mode(Mode.AverageTime)
                  .measurementIterations(
                      first > 3000 ? 1 : first > 1000 || warmUpSeconds < 2 ? 3 : 5)
                  .measurementTime(TimeValue.milliseconds(ITERATION_MILLISECONDS)));
      lines += "iterations=" + iterations(result) + "\n";
    }
    var allocated = result.getSecondaryResults().get("gc.alloc.rate.norm");
    return lines
        + ("megabytes=" + (allocated == null ? 0 : allocated.getScore() / 1e6) + "\n")
        + ("answer=" + Answer.take() + "\n");
  }

  /** The compiler takes a core of its own, and for much longer than a few calls. */
  private void warmUp() throws RunnerException {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    long start = System.nanoTime();
    for (double seconds = warmUpSeconds; ; seconds = 1) {
      long before = System.nanoTime();
      long compiled = compiler.getTotalCompilationTime();
      run(
          options()
              .mode(Mode.AverageTime)
              .measurementIterations(1)
              .measurementTime(TimeValue.milliseconds((long) (1000 * seconds))));
      long now = System.nanoTime();
      if (compiler.getTotalCompilationTime() - compiled < QUIET_SHARE * (now - before) / 1e6
          || now - start > LONGEST_WARM_UP_SECONDS * 1e9) {
        return;
      }
    }
  }

  /** JMH's options for this benchmark, in this JVM and without a warm-up. */
  ChainedOptionsBuilder options() {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(benchmark) + "$")
            .timeUnit(TimeUnit.MILLISECONDS)
            .forks(0)
            .warmupIterations(0)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach(options::param);
    return options;
  }

  static RunResult run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build()).runSingle();
  }

  private static String iterations(RunResult result) {
    return result.getAggregatedResult().getIterationResults().stream()
        .map(iteration -> Double.toString(iteration.getPrimaryResult().getScore()))
        .collect(Collectors.joining(" "));
  }

  private Timer endAtLimit(PrintStream out) {
    Timer timer = new Timer(true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            out.println("limit=" + limitSeconds);
            Runtime.getRuntime().halt(0);
          }
        },
        1000L * limitSeconds + SETUP_MILLISECONDS);
    return timer;
  }
}
