package org.diffgranger.bench.suite;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.diffgranger.bench.ColumnPathBenchmark;
import org.diffgranger.bench.FitBenchmark;
import org.diffgranger.bench.MomentsBenchmark;
import org.diffgranger.bench.ReadingBenchmark;
import org.diffgranger.bench.suite.Jmh.Effort;
import org.diffgranger.bench.suite.Jmh.Timing;
import org.diffgranger.simulations.report.Table;

/** The other steps of a fit, and the fit as a whole. */
final class WholeFit {
  private final Jmh jmh;
  private final Page page;
  private final Table table = new Table("Workload", "Time", "Heap allocated, MB");

  private WholeFit(Jmh jmh, Page page) {
    this.jmh = jmh;
    this.page = page;
  }

  static void measure(Jmh jmh, Programs programs, Page page) throws IOException {
    WholeFit steps = new WholeFit(jmh, page);
    steps.columnPaths(programs);
    steps.fits();
    steps.reading();
    page.section(
        "The other steps, and the whole fit", "On Simulation III unless the row says otherwise.");
    page.table("steps", steps.table);
  }

  private void columnPaths(Programs programs) throws IOException {
    int d = page.quick ? 20 : 200;
    String name = "All column paths; d=" + d + ", n=400, 50 penalties";
    double ours =
        row(
            name + ", one thread",
            jmh.time(ColumnPathBenchmark.class, "ours", Effort.CAREFUL, Map.of("channels", d)));
    Optional<Glmnet> glmnet = Glmnet.run(ColumnPathBenchmark.Regression.of(d), programs);
    if (glmnet.isPresent()) {
      table.row(
          "The same by glmnet "
              + glmnet.get().version()
              + ", at thresh="
              + glmnet.get().threshold(),
          Page.duration(glmnet.get().milliseconds()),
          "");
      page.atLeast(name, "times faster than glmnet", glmnet.get().milliseconds() / ours, 5, 20);
    } else {
      System.err.println(
          "Skipping glmnet: it needs Rscript and the R package glmnet (Debian: r-cran-glmnet).");
      table.row("The same by glmnet", "skipped: not installed", "");
    }
  }

  private void fits() {
    int d = page.quick ? 40 : 625;
    String size = "d=" + d + ", n=400";
    double product = PathRace.product(jmh, d);
    double two = row("Default fit; " + size + ", two threads", fit("direct", d, "three", 2));
    double one = row("The same on one thread", fit("direct", d, "three", 1));
    row(
        "The same on two, with scalar kernels",
        fit("direct", d, "three", 2, "-Ddiffgranger.kernels=scalar"));
    row("Joint method; " + size, fit("joint", d, "three", 2));
    double tested = row("Edge tests (`--fdr 0.1`); " + size, fit("tested", d, "three", 2));
    row("Default fit on the dense design; " + size, fit("direct", d, "dense", 2));
    row("Edge tests on the dense design; " + size, fit("tested", d, "dense", 2));
    page.atMost("Whole default fit; " + size, "products", two / product, 400, 120);
    page.atLeast("The same", "two threads against one", one / two, 1.5, 1.9);
    page.atMost("Edge tests; " + size, "time against the default fit", tested / two, 2, Double.NaN);

    int rows = page.quick ? 2000 : 100_000;
    int channels = MomentsBenchmark.CHANNELS;
    String name = "Moments; d=" + channels + ", n=" + rows;
    double moments =
        row(
            name + ", uniform noise",
            jmh.time(MomentsBenchmark.class, "moments", Effort.SHORT, Map.of("rows", rows)));
    double own = PathRace.product(jmh, channels);
    double bestRate = Math.max(2 * Math.pow(d, 3) / product, 2 * Math.pow(channels, 3) / own);
    page.atLeast(
        name,
        "% of dgemm's flop rate",
        100 * (3.0 * rows * channels * channels / moments) / bestRate,
        70,
        90);
    table.row("One product; m=" + d, Page.duration(product), "");
  }

  private void reading() {
    for (int megabytes : page.quick ? new int[] {2} : new int[] {50, 500}) {
      row(
          "Reading a CSV file of " + megabytes + " MB",
          jmh.time(ReadingBenchmark.class, "read", Effort.SHORT, Map.of("megabytes", megabytes)));
    }
  }

  private Timing fit(String method, int d, String design, int threads, String... jvmFlags) {
    return jmh.time(
        FitBenchmark.class,
        method,
        Effort.CAREFUL,
        Map.of("channels", d, "design", design, "threads", threads),
        jvmFlags);
  }

  private double row(String name, Timing timing) {
    table.row(name, Page.duration(timing.milliseconds()), Page.number(timing.megabytes()));
    return timing.milliseconds();
  }
}
