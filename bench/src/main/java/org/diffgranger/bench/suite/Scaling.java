package org.diffgranger.bench.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.diffgranger.bench.ScalingBenchmark;
import org.diffgranger.bench.suite.Jmh.Effort;
import org.diffgranger.bench.suite.Jmh.Timing;
import org.diffgranger.simulations.report.Figure;
import org.diffgranger.simulations.report.Plot;

/** Time and allocation of each stage, against channels, rows and lags. */
final class Scaling {
  private static final List<Stage> STAGES =
      List.of(
          new Stage("wholeFit", "whole fit"),
          new Stage("moments", "moments"),
          new Stage("contrast", "contrast"),
          new Stage("stage1", "stage 1"),
          new Stage("stage2", "stage 2"));

  private static final List<Axis> AXES =
      List.of(
          new Axis("n = 1000, p = 1", "channels d", "%dx1000x1", List.of(25, 100, 250, 625, 2500)),
          new Axis("d = 100, p = 1", "rows n", "100x%dx1", List.of(100, 1000, 10_000, 100_000)),
          new Axis("d = 50, n = 2000", "lags p", "50x2000x%d", List.of(1, 2, 5, 10)));

  private record Stage(String method, String label) {}

  /** {@code size} is a {@link ScalingBenchmark#size} with a gap for the value. */
  private record Axis(String title, String label, String size, List<Integer> values) {}

  private Scaling() {}

  static void measure(Jmh jmh, Page page) {
    // Warms this JVM up, so that the first size does not pay for the compiler.
    for (int round = 0; round < (page.quick ? 0 : 6); round++) {
      new Jmh(false)
          .time(
              ScalingBenchmark.class,
              "wholeFit",
              Effort.SHARED,
              Map.of("size", round % 2 == 0 ? "250x1000x1" : "25x1000x1"));
    }
    List<Plot> times = new ArrayList<>();
    List<Plot> allocations = new ArrayList<>();
    for (Axis axis : AXES) {
      List<Integer> values = page.quick ? axis.values.subList(0, 2) : axis.values;
      List<List<Timing>> bySize = new ArrayList<>();
      for (int value : values) {
        String size = axis.size.replace("%d", Integer.toString(value));
        Effort effort = size.startsWith("2500x") ? Effort.SHARED_ONCE : Effort.SHARED;
        bySize.add(
            STAGES.stream()
                .map(
                    stage ->
                        jmh.time(
                            ScalingBenchmark.class, stage.method, effort, Map.of("size", size)))
                .toList());
      }
      times.add(plot(axis, "milliseconds", bySize, Timing::milliseconds));
      allocations.add(plot(axis, "heap allocated, MB", bySize, Timing::megabytes));
    }
    page.section(
        "Scaling",
        "Simulation III. Stage 1 is a path of 20 penalties to 0.3·ν_max, and stage 2 is every"
            + " target's tuned path at one ν. The whole fit runs stage 2 once for each ν that it"
            + " tries.");
    page.figure("scaling-time", "Time of each stage against d, n and p", Figure.of(3, times));
    page.figure(
        "scaling-allocation",
        "Heap allocation of each stage against d, n and p",
        Figure.of(3, allocations));
  }

  private static Plot plot(
      Axis axis, String measure, List<List<Timing>> bySize, ToDoubleFunction<Timing> value) {
    Plot plot = new Plot(axis.title, axis.label, measure).logX().logY();
    for (int s = 0; s < STAGES.size(); s++) {
      int stage = s;
      plot.marked(
          STAGES.get(s).label,
          IntStream.range(0, bySize.size())
              .mapToObj(
                  k ->
                      new Plot.Point(
                          axis.values.get(k), value.applyAsDouble(bySize.get(k).get(stage))))
              .toList());
    }
    return plot;
  }
}
