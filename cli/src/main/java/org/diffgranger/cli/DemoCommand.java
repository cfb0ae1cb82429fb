package org.diffgranger.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.diffgranger.DiffGranger;
import org.diffgranger.Fit;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.io.Input;
import org.diffgranger.io.internal.display.Columns;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.report.FitReport;
import org.diffgranger.io.internal.summary.Provenance;
import org.diffgranger.io.internal.summary.Sentences;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits a simulated pair, and sets what was found beside what is true. */
@Command(
    name = "demo",
    description = "Analyse simulated data whose answer is known.",
    footer = {"", "Examples:", "  diffgranger demo --out demo", "  diffgranger demo --cohort"})
final class DemoCommand implements Runnable {
  private static final int CHANNELS = 24;
  private static final int ROWS = 1000;

  private final Terminal terminal;
  private final List<String> command;

  @Mixin private OutOption out = new OutOption();

  @Option(names = "--cohort", description = "Test a simulated cohort of two groups instead.")
  private boolean cohort;

  @Option(names = "--scan", description = "Scan a simulated recording for changes instead.")
  private boolean scan;

  DemoCommand(Terminal terminal, List<String> command) {
    this.terminal = terminal;
    this.command = command;
  }

  @Override
  public void run() {
    out.check(List.of());
    if (cohort && scan) {
      throw new InvalidInputException("Give --cohort or --scan, not both.");
    }
    if (scan) {
      ScanDemo.run(terminal, command, out);
      return;
    }
    if (cohort) {
      CohortDemo.run(terminal, command, out);
      return;
    }
    Designs.Pair models = Designs.dense(CHANNELS, 1);
    Series first = models.first().simulate(ROWS, 2);
    Series second = models.second().simulate(ROWS, 3);
    long start = System.nanoTime();
    Fit fit = DiffGranger.direct().progress(terminal).fit(first, second);
    double seconds = FitCommand.secondsSince(start);

    Score score = Score.of(fit.channels(), models.delta(1), fit.delta(1).toArray());
    String design =
        "Two simulated series of "
            + CHANNELS
            + " channels and "
            + Text.count(ROWS, "row")
            + ". In both, every channel influences every channel, but only "
            + score.changed()
            + " of those "
            + CHANNELS * CHANNELS
            + " influences differ.";
    Provenance made =
        new Provenance(fit.warnings())
            .withInputs(List.of(input("series A"), input("series B")))
            .withNotes(List.of(design, score.verdict()))
            .withSeconds(OptionalDouble.of(0), OptionalDouble.of(seconds))
            .withCommand(command);
    terminal.warn(made.warnings());
    String text =
        String.join(
            "\n",
            Columns.wrap(design),
            Columns.align(score.rows(), 3),
            Columns.wrap(score.verdict()),
            Columns.wrap(
                Sentences.DIRECTION
                    + " A change is the coefficient in the first series minus that in the second."),
            "Next: diffgranger fit FIRST.csv SECOND.csv --out changes\n");
    out.publish(new FitReport(fit, made), Content.of(text), terminal);
  }

  private static Input input(String label) {
    return new Input(label, "", "simulated", ROWS, 1);
  }

  /** A row for each edge that is true, found or both, and the counts of each kind. */
  record Score(List<List<String>> rows, int changed, int hits, int falseEdges) {
    static Score of(List<String> channels, double[][] truth, double[][] estimate) {
      List<List<String>> rows = new ArrayList<>();
      rows.add(List.of("from", "", "to", "lag", "true change", "found", ""));
      int changed = 0;
      int hits = 0;
      int falseEdges = 0;
      for (int i = 0; i < truth.length; i++) {
        for (int j = 0; j < truth.length; j++) {
          boolean real = truth[i][j] != 0;
          boolean found = estimate[i][j] != 0;
          changed += real ? 1 : 0;
          hits += real && found ? 1 : 0;
          falseEdges += found && !real ? 1 : 0;
          if (real || found) {
            String remark = !found ? "missed" : real ? "" : "false";
            rows.add(
                List.of(
                    channels.get(i),
                    "->",
                    channels.get(j),
                    "1",
                    Text.signed(truth[i][j]),
                    Text.signed(estimate[i][j]),
                    remark));
          }
        }
      }
      return new Score(rows, changed, hits, falseEdges);
    }

    String verdict() {
      return "The fit found "
          + hits
          + " of the "
          + changed
          + " true changes, and "
          + Text.count(falseEdges, "false edge")
          + ".";
    }
  }
}
