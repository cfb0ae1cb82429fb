package org.diffgranger.bench.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.diffgranger.bench.ScalingBenchmark;
import org.diffgranger.simulations.report.Figure;
import org.diffgranger.simulations.report.Plot;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.TimeValue;

/** Time and allocation of each stage, against channels, rows and lags. All share one warm JVM. */
public final class Scaling {
  private static final List<Stage> STAGES =
      List.of(
          new Stage("wholeFit", "whole fit"),
          new Stage("moments", "moments"),
          new Stage("contrast", "contrast"),
          new Stage("stage1", "stage 1"),
          new Stage("stage2", "stage 2"));

  private static final List<Axis> AXES =
      List.of(
          new Axis("n = 1000, p = 1", "channels d", "%dx1000x1", List.of(25, 100, 400, 1250)),
          new Axis("d = 100, p = 1", "rows n", "100x%dx1", List.of(100, 1000, 10_000, 100_000)),
          new Axis("d = 50, n = 2000", "lags p", "50x2000x%d", List.of(1, 2, 5, 10)));

  private record Stage(String method, String label) {}

  /** {@code size} is a {@link ScalingBenchmark#size} with a gap for the value. */
  private record Axis(String title, String label, String size, List<Integer> values) {
    List<Integer> values(boolean quick) {
      return quick ? values.subList(0, 2) : values;
    }

    String size(int value) {
      return size.replace("%d", Integer.toString(value));
    }
  }

  private Scaling() {}

  /** Prints a line for each size and stage: both, the milliseconds and the megabytes. */
  public static void main(String[] arguments) throws RunnerException {
    boolean quick = Boolean.parseBoolean(arguments[0]);
    // So that the first size does not pay for the compiler.
    for (int round = 0; round < (quick ? 0 : 4); round++) {
      time("wholeFit", round % 2 == 0 ? "250x1000x1" : "25x1000x1", 2, 500);
    }
    for (Axis axis : AXES) {
      for (int value : axis.values(quick)) {
        for (Stage stage : STAGES) {
          RunResult result = time(stage.method, axis.size(value), quick ? 1 : 3, quick ? 1 : 120);
          var allocated = result.getSecondaryResults().get("gc.alloc.rate.norm");
          System.out.println(
              key(axis, value, stage)
                  + result.getPrimaryResult().getStatistics().getPercentile(50)
                  + " "
                  + (allocated == null ? 0 : allocated.getScore() / 1e6));
        }
      }
    }
    System.exit(0);
  }

  static void measure(Suite suite, Page page) {
    Optional<String> output =
        suite.measurements.of(
            "Scaling", () -> suite.java(Scaling.class, List.of("" + suite.quick)));
    page.section(
        "Scaling",
        """
        Simulation III. Stage 1 is a path of 20 penalties to 0.3·ν_max, and stage 2 is every target's
        tuned path at one ν. The whole fit runs stage 2 once for each ν that it tries.
        """);
    if (output.isEmpty()) {
      page.text("The measurement failed.");
      return;
    }
    List<String> lines = output.get().lines().toList();
    page.figure(
        "scaling-time",
        "Time of each stage against d, n and p",
        figure("milliseconds", lines, 0, suite.quick));
    page.figure(
        "scaling-allocation",
        "Heap allocation of each stage against d, n and p",
        figure("heap allocated, MB", lines, 1, suite.quick));
  }

  private static RunResult time(String method, String size, int iterations, int milliseconds)
      throws RunnerException {
    return Trial.run(
        Trial.of(ScalingBenchmark.class, method)
            .with("size", size)
            .options()
            .mode(Mode.AverageTime)
            .measurementIterations(iterations)
            .measurementTime(TimeValue.milliseconds(milliseconds)));
  }

  private static String key(Axis axis, int value, Stage stage) {
    return axis.size(value) + " " + stage.method + " ";
  }

  private static Figure figure(String measure, List<String> lines, int field, boolean quick) {
    List<Plot> panels = new ArrayList<>();
    for (Axis axis : AXES) {
      Plot plot = new Plot(axis.title, axis.label, measure).logX().logY();
      for (Stage stage : STAGES) {
        List<Plot.Point> points = new ArrayList<>();
        for (int value : axis.values(quick)) {
          String key = key(axis, value, stage);
          String line = lines.stream().filter(l -> l.startsWith(key)).findFirst().orElseThrow();
          String[] fields = line.substring(key.length()).split(" ", -1);
          points.add(new Plot.Point(value, Double.parseDouble(fields[field])));
        }
        plot.marked(stage.label, points);
      }
      panels.add(plot);
    }
    return Figure.of(3, panels);
  }
}
