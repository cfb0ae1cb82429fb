package org.diffgranger.simulations.errorcontrol;

import static org.diffgranger.simulations.report.Table.percent;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.diffgranger.simulations.report.Figure;
import org.diffgranger.simulations.report.Plot;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Run;

/** The edge tests against Wald tests and the point estimators, on simulated pairs. */
public final class ErrorControl implements Experiment {
  private static final double LEVEL = 0.05;

  private static final String DESIGNS =
      """
      ### Designs

      | Design | Models |
      | --- | --- |
      | Simulation I, II | The paper's |
      | dense | `A` is i.i.d. normal at spectral radius 0.75, and d/2 entries change by ±U[0.25, 0.35]. White noise |
      | persistent | The same at radius 0.25, plus 0.6·I. Neighbouring channels' noise has correlation 0.5 |
      | t5 noise, t3 noise | dense, with Student's t noise of 5 or 3 degrees of freedom |
      | unequal lengths | dense, with one series five times as long as the other |
      | hub source, hub target | `A` is i.i.d. N(0, 0.49/d), and all d/2 changes leave one channel, or all reach one |
      | VAR(3) | Three dense lags, each half the size of the one before, with 3d/2 changes |
      | null | No change in `A`. Except in the VAR(3), the second series' noise variances are multiplied by U[0.5, 2] |

      Each replicate draws new models, and every method is given the true lag order. An edge is
      true if Δ is not zero there.
      """;

  @Override
  public Section run(Run run) {
    int changedCount = run.quick() ? 2 : 400;
    int nullCount = run.quick() ? 2 : 1000;
    int estimatorCount = run.quick() ? 2 : 200;
    List<TestedCell> changed =
        Scenario.WITH_CHANGES.stream().map(s -> TestedCell.run(s, changedCount, run)).toList();
    List<TestedCell> nulls =
        Scenario.NULLS.stream().map(s -> TestedCell.run(s, nullCount, run)).toList();
    List<Scenario> compared =
        Stream.concat(Scenario.WITH_CHANGES.stream(), Scenario.NULLS.stream())
            .filter(scenario -> !run.quick() || scenario.channels() <= 20)
            .toList();
    TestedCell cursed = least(changed, TestedCell::reportedCoverage);
    ToDoubleFunction<TestedCell> rate = cell -> cell.tests().falseDiscoveryRate().value();
    return new Section(
            "Edge tests and estimators on simulated pairs",
            "At a nominal 10%, the false discovery rate of the edges is " + highest(changed, rate),
            "The 95% intervals of the reported edges, which are the overestimated ones when power"
                + " is low, cover "
                + atWorst(cursed.reportedCoverage(), cursed)
                + ".")
        .text(DESIGNS)
        .text(
            "### Edge tests at q = 0.1\n\n"
                + changedCount
                + " replicates a row. Cells give the mean true / false edges, and the false"
                + " discovery rate in brackets. Wald is least squares on each series, a z-test of"
                + " each difference, and Benjamini–Hochberg, on the same draws. Coverage pools the"
                + " 95% intervals of all replicates: first over every nonzero entry of Δ, reported"
                + " or not, then over the true edges that were reported. A falsely reported edge"
                + " counts in neither: its interval nearly always misses.")
        .table("changes", changesTable(changed))
        .text(
            "### Where nothing changed\n\n"
                + nullCount
                + " replicates a row. Both global tests are Simes'. Least squares is undefined with"
                + " more channels than rows.")
        .table("nulls", nullTable(nulls))
        .figure("null-curves", "Rejections of the global test against its level", curves(nulls))
        .text(
            "### Point estimators\n\n"
                + estimatorCount
                + " replicates a row, with cells as above. All are tuned by an extended BIC but"
                + " the one marked aBIC. None of them promises an error rate. S1 and S2 are"
                + " not thresholded, so whatever either series' fit selects is an edge.")
        .table("estimators", EstimatorTable.run(compared, estimatorCount, run));
  }

  private static String highest(List<TestedCell> cells, ToDoubleFunction<TestedCell> figure) {
    TestedCell worst = cells.stream().max(Comparator.comparingDouble(figure)).orElseThrow();
    return atWorst(figure.applyAsDouble(worst), worst);
  }

  private static TestedCell least(List<TestedCell> cells, ToDoubleFunction<TestedCell> figure) {
    return cells.stream().min(Comparator.comparingDouble(figure)).orElseThrow();
  }

  private static String atWorst(double value, TestedCell cell) {
    return percent(value) + " at worst (" + cell.scenario().label() + ")";
  }

  private static double size(TestedCell cell, int position) {
    return NullCurves.rejected(cell.replicates(), position, LEVEL).value();
  }

  private static Table changesTable(List<TestedCell> cells) {
    Table table =
        new Table(
            "Design",
            "d",
            "n",
            "Changes",
            "Edge tests",
            "Wald",
            "Rate of the edge tests",
            "Coverage, all",
            "Coverage, reported",
            "Used blocks");
    for (TestedCell cell : cells) {
      table.row(
          cell.scenario().name(),
          cell.scenario().channels(),
          cell.scenario().rows(),
          Math.round(cell.changes()),
          cell.tests().text(),
          cell.wald().text(),
          cell.tests().falseDiscoveryRate().text(3),
          percent(cell.coverage()),
          percent(cell.reportedCoverage()),
          percent(cell.blocked()));
    }
    return table;
  }

  private static Table nullTable(List<TestedCell> cells) {
    Table table =
        new Table(
            "Design",
            "d",
            "n",
            "Any edge at q = 0.1",
            "Any edge or open change",
            "Global test at 5%",
            "Wald: any edge",
            "Wald: global test",
            "Used blocks");
    for (TestedCell cell : cells) {
      boolean wald = cell.wald().isDefined();
      table.row(
          cell.scenario().name(),
          cell.scenario().channels(),
          cell.scenario().rows(),
          percent(cell.tests().falseDiscoveryRate().value()),
          percent(cell.anyDiscovery()),
          percent(size(cell, TestedCell.GLOBAL)),
          wald ? percent(cell.wald().falseDiscoveryRate().value()) : "undefined",
          wald ? percent(size(cell, TestedCell.WALD_GLOBAL)) : "undefined",
          percent(cell.blocked()));
    }
    return table;
  }

  private static Figure curves(List<TestedCell> nulls) {
    Plot tests = NullCurves.panel("Edge tests");
    Plot wald = NullCurves.panel("Wald tests");
    for (TestedCell cell : nulls) {
      String name = cell.scenario().name().replace("null", "n=" + cell.scenario().rows());
      tests.line(name, NullCurves.curve(cell.replicates(), TestedCell.GLOBAL));
      if (cell.wald().isDefined()) {
        wald.line(name, NullCurves.curve(cell.replicates(), TestedCell.WALD_GLOBAL));
      }
    }
    return Figure.of(2, List.of(tests, wald));
  }
}
