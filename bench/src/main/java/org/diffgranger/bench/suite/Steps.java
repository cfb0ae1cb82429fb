package org.diffgranger.bench.suite;

import org.diffgranger.bench.Answer;
import org.diffgranger.bench.MomentsBenchmark;
import org.diffgranger.bench.ProductBenchmark;
import org.diffgranger.bench.ReadingBenchmark;
import org.diffgranger.simulations.report.Table;

/** The steps before the solvers, beside the speed of a bare matrix product. */
final class Steps {
  private static final int ORDER = 625;

  private Steps() {}

  static void measure(Suite suite, Page page) {
    Table table = new Table("Workload", "Time", "First call", "Rate");
    Workload product = Workload.named("One `dgemm` of order " + ORDER);
    Trial tiled = Trial.of(ProductBenchmark.class, "tiled").with("order", ORDER).warmUp(1);
    double operations = 2 * Math.pow(ORDER, 3) / 1e9;
    row(
        table,
        product.name + ", in tiles",
        suite.time(product, "tiles", tiled),
        operations,
        "Gflop");
    if (!suite.quick) {
      Trial threaded = Trial.of(ProductBenchmark.class, "threaded").with("order", ORDER).warmUp(1);
      Timing timing = suite.time(product, "BLAS threads", threaded);
      row(table, product.name + ", on BLAS's own threads", timing, operations, "Gflop");
    }

    int rows = suite.quick ? 2000 : 100_000;
    int d = MomentsBenchmark.CHANNELS;
    Workload moments = Workload.named("Moments, d=" + d + ", n=" + rows);
    Trial sums = Trial.of(MomentsBenchmark.class, "moments").with("rows", rows).warmUp(1.5);
    row(
        table,
        moments.name,
        suite.time(moments, "diffgranger", sums),
        3e-9 * rows * d * d,
        "Gflop");

    int megabytes = suite.quick ? 2 : 50;
    Workload file = Workload.named("Reading a CSV file of " + megabytes + " MB");
    Trial read = Trial.of(ReadingBenchmark.class, "read").with("megabytes", megabytes).warmUp(1.5);
    row(table, file.name, suite.time(file, "diffgranger", read), megabytes, "MB");

    page.section("Reading and moments", "The products and the moments use every core.");
    page.table("steps", table);
  }

  private static void row(Table table, String name, Timing timing, double work, String unit) {
    table.row(
        name,
        timing.time(),
        timing.firstCall().time(),
        timing.finished()
            ? Answer.number(1000 * work / timing.milliseconds()) + " " + unit + "/s"
            : "");
  }
}
