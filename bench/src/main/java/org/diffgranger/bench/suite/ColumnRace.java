package org.diffgranger.bench.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.diffgranger.bench.ColumnPathBenchmark;
import org.diffgranger.bench.ColumnPathBenchmark.Regression;
import org.diffgranger.bench.Referee;
import org.diffgranger.simulations.report.Table;

/** Stage 2's lasso paths against glmnet and scikit-learn's LARS. */
final class ColumnRace {
  private final Suite suite;
  private final Table table =
      new Table("Workload", "Solver", "Time", "First call", "Worst violation");
  private final Optional<String> rscript;
  private final Optional<String> python;

  private ColumnRace(Suite suite) {
    this.suite = suite;
    rscript =
        Optional.of("Rscript").filter(r -> suite.programs.succeeds(r, "-e", "library(glmnet)"));
    python = suite.programs.pythonsWith("sklearn").values().stream().findFirst();
  }

  static void measure(Suite suite, Page page) {
    ColumnRace race = new ColumnRace(suite);
    for (int d : suite.quick ? new int[] {20} : new int[] {50, 200}) {
      race.race(d);
    }
    page.section(
        "Stage 2",
        """
        The lasso path of every equation of a VAR(1), at 50 penalties over three decades, on one
        thread and from the data. The violation is that of the optimality conditions, relative to the
        penalty, and diffgranger holds it to 1e-4. glmnet runs at its default threshold, and at the
        loosest one that reaches the same accuracy. LARS follows the exact path. R and Python are
        timed by their own clocks, without their start.
        """);
    page.table("stage2", race.table);
  }

  private void race(int d) {
    Workload workload = new Workload("d=" + d + ", n=400", () -> Regression.of(d).matrices());
    Trial trial = Trial.of(ColumnPathBenchmark.class, "paths");
    Timing ours = suite.time(workload, "diffgranger", trial);
    row(workload.name, "diffgranger", ours, Timing.ABSENT);

    peer("glmnet", rscript, "glmnet.R", "Inf", workload, d, ours);
    peer("glmnet, as accurate", rscript, "glmnet.R", "" + Referee.TOLERANCE, workload, d, ours);
    peer("LARS", python, "lars.py", "Inf", workload, d, ours);
  }

  /** A script's answer is its violation, a semicolon, and its version and settings. */
  private void peer(
      String name,
      Optional<String> interpreter,
      String script,
      String tolerance,
      Workload workload,
      int d,
      Timing ours) {
    if (interpreter.isEmpty()) {
      suite.log.println("Skipping " + name + ": it is not installed.");
      table.row("", name, "not installed", "", "");
      return;
    }
    Timing timing =
        suite.time(
            workload.name, name, () -> run(interpreter.get(), script, Regression.of(d), tolerance));
    String[] answer = timing.answer().split("; ", 2);
    row("", answer.length == 2 ? answer[1] : name, timing, ours);
  }

  private String run(String interpreter, String name, Regression regression, String tolerance)
      throws IOException {
    Programs programs = suite.programs;
    Path script = programs.script(name);
    Path penalties =
        Files.write(
            programs.file("penalties.txt"),
            Arrays.stream(regression.penalties()).mapToObj(Double::toString).toList());
    Path rows = programs.csv("regression.csv", regression.rows(), Double::toString);
    return programs
        .run(
            List.of(
                interpreter, script.toString(), rows.toString(), penalties.toString(), tolerance),
            Programs.ONE_BLAS_THREAD)
        .output();
  }

  private void row(String workload, String solver, Timing timing, Timing ours) {
    table.row(
        workload,
        solver,
        timing.against(ours),
        timing.firstCall().against(ours.firstCall()),
        timing.finished() ? scientific(timing.answer().split(";", 2)[0]) : "");
  }

  private static String scientific(String number) {
    return String.format(Locale.ROOT, "%.1e", Double.parseDouble(number))
        .replaceAll("e(-?)\\+?0?", "e$1");
  }
}
