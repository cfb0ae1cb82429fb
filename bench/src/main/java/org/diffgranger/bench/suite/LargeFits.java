package org.diffgranger.bench.suite;

import org.diffgranger.bench.Answer;
import org.diffgranger.bench.FitBenchmark;
import org.diffgranger.bench.Pair;
import org.diffgranger.simulations.report.Table;

/** The whole fit of many channels, by method, threads and kernels. */
final class LargeFits {
  private LargeFits() {}

  static void measure(Suite suite, Page page) {
    int d = suite.quick ? 40 : 625;
    Workload dense =
        new Workload("Dense networks, d=" + d + ", n=1000", () -> Pair.dense(d, 1000).matrices());
    Workload three =
        new Workload(
            "Simulation III, d=" + d + ", n=400", () -> Pair.simulationThree(d, 400).matrices());
    Table table = new Table("Workload", "Fit", "Time", "First call", "Heap allocated, MB", "Finds");
    Timing headline = defaultFits(suite, dense, table);
    Trial joint = Trial.of(FitBenchmark.class, "joint");
    Trial tested = Trial.of(FitBenchmark.class, "tested");
    row(table, "", "joint method", suite.time(dense, "joint", joint), headline);
    row(table, "", "edge tests, `--fdr 0.1`", suite.time(dense, "edge tests", tested), headline);
    if (!suite.quick) {
      defaultFits(suite, three, table);
    }
    page.section(
        "A whole fit of " + d + " channels",
        """
        From two series in memory to the edges, at one lag, with every penalty tuned. The fits use two
        threads unless the row says otherwise. The changes of the paper's Simulation III are too small
        to find at this size, so its search ends early.
        """);
    page.table("large-fits", table);
  }

  private static Timing defaultFits(Suite suite, Workload workload, Table table) {
    Trial direct = Trial.of(FitBenchmark.class, "direct");
    Timing ours = suite.time(workload, "default", direct);
    row(table, workload.name, "default", ours, Timing.ABSENT);
    Timing one = suite.time(workload, "one thread", direct.with("threads", 1));
    row(table, "", "default, one thread", one, ours);
    row(table, "", "default, scalar kernels", suite.timeScalar(workload, direct), ours);

    return ours;
  }

  private static void row(Table table, String workload, String fit, Timing timing, Timing ours) {
    table.row(
        workload,
        fit,
        timing.against(ours),
        timing.firstCall().against(ours.firstCall()),
        timing.finished() ? Answer.number(timing.megabytes()) : "",
        timing.answer());
  }
}
