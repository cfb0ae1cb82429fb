package org.diffgranger.simulations.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.Method;
import org.diffgranger.simulations.design.PaperDesigns;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Run;

/** Section 4.1: which method finds the changed edges of a dense VAR(1) first. */
public final class SimulationOne implements Experiment {
  @Override
  public Section run(Run run) {
    int count = run.quick() ? 2 : 200;
    List<RecoveryCell> cells = new ArrayList<>();
    for (int n : new int[] {100, 1000}) {
      for (int d : new int[] {20, 50, 100}) {
        String title = "d = " + d + ", n = " + n;
        List<double[]> replicates = run.replicates(title, count, seed -> replicate(d, n, seed));
        cells.add(new RecoveryCell(title, d, 1, d / 2, replicates));
      }
    }
    List<RecoveryCell> published = cells.subList(0, 3);
    return Section.judging(
            "Figure 2 of the paper: Simulation I, a dense VAR(1)",
            List.of(
                RecoveryCell.beats(
                    "The direct estimator beats the lasso (S1).",
                    Method.DIRECT,
                    Method.LASSO,
                    published),
                RecoveryCell.beats(
                    "It beats the Dantzig selector (S2).",
                    Method.DIRECT,
                    Method.DANTZIG,
                    published),
                RecoveryCell.beats("S2 beats S1.", Method.DANTZIG, Method.LASSO, published)))
        .text(
            count
                + " replicates a panel, each with a model of its own. The top row is the paper's"
                + " setting, on which the verdict rests; the bottom row has ten times the data."
                + " The aBIC chooses ν on an independent draw from the same model.")
        .figure(
            "curves",
            "True positives against edges",
            RecoveryCell.figure("Figure 2 of the paper, redrawn: Simulation I", 3, cells))
        .text(RecoveryCell.READING)
        .table("summary", RecoveryCell.table(cells))
        .text(
            "The paper gives ‖A(second)‖₂ as about 0.7. A model is redrawn if a precision or noise"
                + " matrix is not positive definite, and ν is raised if it has no solution on the"
                + " draw that is fitted. Both columns count over all replicates.")
        .table("diagnostics", RecoveryCell.diagnostics(cells));
  }

  private static double[] replicate(int d, int n, long seed) {
    SplittableRandom seeds = new SplittableRandom(seed);
    return RecoveryCurves.replicate(PaperDesigns.simulationOne(d, seeds.nextLong()), n, seeds);
  }
}
