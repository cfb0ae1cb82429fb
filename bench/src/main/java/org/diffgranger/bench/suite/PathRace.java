package org.diffgranger.bench.suite;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.diffgranger.bench.DTracePathBenchmark;
import org.diffgranger.bench.PathWorkload;
import org.diffgranger.bench.ProductBenchmark;
import org.diffgranger.bench.suite.Jmh.Effort;
import org.diffgranger.bench.suite.Jmh.Timing;
import org.diffgranger.simulations.report.Table;

/** Stage 1 against its peers. */
final class PathRace {
  private static final double BUDGET_SECONDS = 25;
  private static final List<Goal> GOALS =
      List.of(
          new Goal(PathWorkload.LARGE, 50, 200),
          new Goal(PathWorkload.MEDIUM, 15, 50),
          new Goal(PathWorkload.SMALL, 25, 100),
          new Goal(PathWorkload.ILL_CONDITIONED, 5, 30));

  private record Goal(PathWorkload workload, double must, double aim) {}

  private PathRace() {}

  /** The milliseconds of one product, by the faster way. */
  static double product(Jmh jmh, int order) {
    // Any JVM flag forces a JVM of its own, even in a quick run.
    return Stream.of("threaded", "tiled")
        .mapToDouble(
            way ->
                jmh.time(
                        ProductBenchmark.class, way, Effort.SHORT, Map.of("order", order), "-Xmx1g")
                    .milliseconds())
        .min()
        .orElseThrow();
  }

  static void measure(Jmh jmh, Page page) {
    Table table =
        new Table(
            "Workload",
            "diffgranger",
            "In products",
            "Scalar kernels",
            "FISTA",
            "ADMM, best of 3 steps",
            "FISTA, adaptive step");
    for (Goal goal : page.quick ? GOALS.subList(2, 3) : GOALS) {
      race(goal, jmh, page, table);
    }
    page.section(
        "Stage 1 against its peers",
        "Paths of 20 penalties, each to a relative violation of 1e-4. Brackets give the time as a"
            + " multiple of ours. A peer that runs out of its "
            + Page.number(BUDGET_SECONDS)
            + " s is shown as a lower bound.");
    page.table("stage1", table);
  }

  private static void race(Goal goal, Jmh jmh, Page page, Table table) {
    PathWorkload workload = goal.workload;
    boolean large = workload == PathWorkload.LARGE;
    Class<?> paths = DTracePathBenchmark.class;
    Map<String, ?> parameters = Map.of("workload", workload, "budgetSeconds", BUDGET_SECONDS);
    Effort slow = large ? Effort.ONCE : Effort.SHORT;
    double product = product(jmh, workload.channels);
    double ours = jmh.time(paths, "ours", Effort.CAREFUL, parameters).milliseconds();
    Timing adaptive =
        jmh.time(paths, "adaptiveFista", large ? Effort.SHORT : Effort.CAREFUL, parameters);
    Timing fista = jmh.time(paths, "fista", slow, parameters);
    Timing admm =
        Stream.of(0.5, 1, 2)
            .map(
                factor ->
                    Map.of(
                        "workload",
                        workload,
                        "budgetSeconds",
                        BUDGET_SECONDS,
                        "stepFactor",
                        factor))
            .map(withStep -> jmh.time(paths, "admm", slow, withStep))
            .min(Comparator.comparingDouble(Timing::milliseconds))
            .orElseThrow();
    Timing scalar =
        jmh.time(paths, "ours", Effort.SHORT, parameters, "-Ddiffgranger.kernels=scalar");

    String name = workload.description();
    double published = Math.min(fista.milliseconds(), admm.milliseconds());
    page.atLeast(
        "Stage 1 path; " + name,
        "times faster than the faster of published FISTA and ADMM",
        published / ours,
        goal.must,
        goal.aim);
    page.atLeast(
        "The same",
        "times faster than our strengthened FISTA",
        adaptive.milliseconds() / ours,
        goal.must,
        goal.aim);
    if (large) {
      page.atMost("The same", "products", ours / product, 150, 50);
    }
    table.row(
        name,
        Page.duration(ours),
        Page.number(ours / product),
        against(scalar, ours),
        against(fista, ours),
        against(admm, ours),
        against(adaptive, ours));
  }

  private static String against(Timing other, double ours) {
    String bound = other.unfinished() ? "> " : "";
    return bound
        + Page.duration(other.milliseconds())
        + " ("
        + bound
        + Page.number(other.milliseconds() / ours)
        + "×)";
  }
}
