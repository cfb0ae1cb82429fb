package org.diffgranger.simulations.errorcontrol;

import static org.diffgranger.simulations.report.Table.percent;

import java.util.List;
import org.diffgranger.internal.order.LagOrder;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.internal.spectrum.InBand;
import org.diffgranger.simulations.design.PaperDesigns;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Run;

/** How often the automatic choice finds the true lag order. */
public final class LagOrders implements Experiment {
  private static final int JUDGED_ROWS = 1000;

  private record Cell(int order, Scenario scenario) {}

  private static final List<Cell> CELLS =
      List.of(
          cell("dense", 1, 20, JUDGED_ROWS, Designs::dense),
          cell("persistent", 1, 20, JUDGED_ROWS, Designs::persistent),
          cell("Simulation II", 2, 20, JUDGED_ROWS, (d, s) -> PaperDesigns.simulationTwo(s).pair()),
          cell("halving lags", 2, 20, JUDGED_ROWS, (d, s) -> Networks.unchanged(d, 2, 0.5, s)),
          cell("halving lags", 3, 20, JUDGED_ROWS, (d, s) -> Networks.unchanged(d, 3, 0.5, s)),
          cell("equal lags", 3, 20, JUDGED_ROWS, (d, s) -> Networks.unchanged(d, 3, 1, s)),
          cell("halving lags", 3, 20, 200, (d, s) -> Networks.unchanged(d, 3, 0.5, s)),
          cell("dense", 1, 30, 25, Designs::dense),
          cell("equal lags", 2, 40, 70, (d, s) -> Networks.unchanged(d, 2, 1, s)));

  @Override
  public Section run(Run run) {
    int count = run.quick() ? 2 : 200;
    Table table = new Table("Design", "d", "n", "True order", "Too low", "Right", "Too high");
    double worst = 1;
    for (Cell cell : CELLS) {
      Scenario scenario = cell.scenario;
      List<double[]> chosen =
          run.replicates(
              scenario.label() + ", order " + cell.order,
              count,
              seed -> new double[] {choose(scenario.draw(seed))});
      double right = share(chosen, cell.order, 0);
      worst = scenario.firstRows() == JUDGED_ROWS ? Math.min(worst, right) : worst;
      table.row(
          scenario.name(),
          scenario.channels(),
          scenario.rows(),
          cell.order,
          percent(share(chosen, cell.order, -1)),
          percent(right),
          percent(share(chosen, cell.order, 1)));
    }
    return new Section(
            "The automatic lag order",
            "Right in at least " + percent(worst) + " of runs at 20 channels and 1,000 rows",
            "On a short sample, weak late lags are missed.")
        .text(
            count
                + " replicates a row. With halving or equal lags both series have the same dense"
                + " network, and each lag's matrix is half the size of the one before, or as large."
                + " The last three rows are short samples: in the last two, d·p"
                + " exceeds n.")
        .table("orders", table);
  }

  private static Cell cell(String name, int order, int d, int rows, Scenario.Models models) {
    return new Cell(order, new Scenario(name, d, rows, rows, 0, models));
  }

  /**
   * The share of runs whose choice is below the order, equal to it or above it: side −1, 0 or 1.
   */
  private static double share(List<double[]> chosen, int order, int side) {
    return Shares.of(chosen, r -> Math.signum(r[0] - order) == side);
  }

  private static int choose(Scenario.Draw draw) {
    return LagOrder.choose(InBand.whole(draw.scaled()), lags -> true, Workers.of(1)).lags();
  }
}
