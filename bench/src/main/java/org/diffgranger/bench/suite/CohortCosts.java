package org.diffgranger.bench.suite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.diffgranger.bench.Answer;
import org.diffgranger.bench.CohortBenchmark;
import org.diffgranger.bench.SimulatedCohort;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.DataSet;

/** The tests across people, as the people, the channels and the lags grow. */
final class CohortCosts {
  private static final int PERMUTATIONS = 1000;

  private static final List<SimulatedCohort> FULL =
      List.of(
          new SimulatedCohort(100, 25, 1, 500),
          new SimulatedCohort(400, 25, 1, 500),
          new SimulatedCohort(1600, 25, 1, 500),
          new SimulatedCohort(100, 100, 1, 500),
          new SimulatedCohort(100, 200, 1, 500),
          new SimulatedCohort(100, 25, 3, 500),
          new SimulatedCohort(100, 25, 8, 500),
          new SimulatedCohort(600, 200, 1, 500));

  private final Suite suite;
  private final Table table =
      new Table("Cohort", "Reading and moments", "diffgranger", "Ratio", "Per person", "Found");

  private CohortCosts(Suite suite) {
    this.suite = suite;
  }

  static void measure(Suite suite, Page page) {
    CohortCosts costs = new CohortCosts(suite);
    suite.real.folders().of(DataSet.ARITHMETIC).ifPresent(costs::arithmetic);
    suite.real.folders().of(DataSet.ADHD).ifPresent(costs::adhd);
    (suite.quick ? List.of(new SimulatedCohort(12, 6, 2, 100)) : FULL).forEach(costs::simulated);
    page.section(
        "Cohorts",
        "Each cohort goes from its files to its findings, on all cores. The ratio is against"
            + " reading the same files and taking their moments once. The simulated ones are NumPy"
            + " files, and their groups differ in `d/2` edges. The last is too large to be kept"
            + " between passes, so most of its files are read four times.");
    page.table("cohorts", costs.table);
  }

  private void arithmetic(Path folder) {
    String name = "Arithmetic: 36 people twice, d=19, p=3, n=5900";
    Input input = new Input(folder.resolve("subjects.csv"), "condition", false, 3, 36);
    Timing floor = row(name, input);
    String permuted = "The same with " + PERMUTATIONS + " permutations";
    row(permuted, input, floor, input.trial("test").with("permutations", PERMUTATIONS));
  }

  private void adhd(Path folder) {
    row(
        "ADHD: 60 people, d=116, p=1, n=128 to 156",
        new Input(folder.resolve("subjects.csv"), "group", true, 1, 60));
  }

  private void simulated(SimulatedCohort cohort) {
    Path folder = suite.programs.file("cohort");
    try {
      Path list = cohort.write(folder);
      row(
          cohort.name(),
          new Input(list, SimulatedCohort.COLUMN, false, cohort.lags(), cohort.people()));
      PathUtils.deleteDirectory(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the time of reading and moments. */
  private Timing row(String name, Input input) {
    Timing floor = time(name, "reading and moments", input.trial("readAndReduce"));
    row(name, input, floor, input.trial("test"));
    return floor;
  }

  private void row(String name, Input input, Timing floor, Trial trial) {
    Timing ours = time(name, "diffgranger", trial);
    table.row(
        name,
        floor.time(),
        ours.time(),
        ours.ratioTo(floor),
        ours.finished() ? Answer.number(ours.milliseconds() / input.people()) + " ms" : "",
        ours.answer());
  }

  /** Both contenders run in this JVM: they share the code that reads, and so its warm-up. */
  private Timing time(String name, String contender, Trial trial) {
    return suite.time(name, contender, () -> trial.warmUp(suite.quick ? 0 : 1).measure(() -> {}));
  }

  private record Input(Path table, String by, boolean transposed, int lags, int people) {
    Trial trial(String method) {
      return Trial.of(CohortBenchmark.class, method)
          .with("table", table)
          .with("by", by)
          .with("transposed", transposed)
          .with("lags", lags);
    }
  }
}
