package org.diffgranger.simulations.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.Method;
import org.diffgranger.simulations.design.PaperDesigns;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** Section 4.2: the curves of Simulation I for each lag of a VAR(2), whose Δ_Ω is dense. */
public final class SimulationTwo implements Experiment {
  private static final int D = 20;

  @Override
  public Section run(Run run) {
    int count = run.quick() ? 3 : 200;
    List<RecoveryCell> cells = new ArrayList<>();
    for (int n : new int[] {100, 1000}) {
      List<double[]> replicates = run.replicates("n = " + n, count, seed -> replicate(n, seed));
      for (int lag = 1; lag <= 2; lag++) {
        cells.add(new RecoveryCell("lag " + lag + ", n = " + n, D, lag, D, replicates));
      }
    }
    List<RecoveryCell> judged = cells.subList(0, 2);
    RecoveryCell small = cells.get(0);
    RecoveryCell large = cells.get(2);
    return Section.judging(
            "Figure 3 of the paper: Simulation II, a VAR(2)",
            List.of(
                RecoveryCell.beats(
                    "The direct estimator beats the lasso (S1) at both lags.",
                    Method.DIRECT,
                    Method.LASSO,
                    judged),
                RecoveryCell.beats(
                    "It beats the Dantzig selector (S2) at both lags.",
                    Method.DIRECT,
                    Method.DANTZIG,
                    judged)))
        .text(
            count
                + " replicates a row, at d = 20. The paper does not state n: the verdict rests on"
                + " the top row, with the n = 100 of Simulation I. Edges and true positives are"
                + " counted within each lag, along one path for both.")
        .figure(
            "curves",
            "True positives against edges, for each lag",
            RecoveryCell.figure("Figure 3 of the paper, redrawn: Simulation II", 2, cells))
        .text(RecoveryCell.READING)
        .table("summary", RecoveryCell.table(cells))
        .text(
            "At the ν that the aBIC chooses on an independent draw, stage 1's estimate has "
                + Mean.of(small.replicates(), RecoveryCurves.STAGE1_NONZEROS).text(1)
                + " nonzero entries of 1,600 at n = 100, and "
                + Mean.of(large.replicates(), RecoveryCurves.STAGE1_NONZEROS).text(1)
                + " at n = 1000. Models redrawn as unstable: "
                + (small.total(RecoveryCurves.REDRAWS) + large.total(RecoveryCurves.REDRAWS))
                + ". Replicates in which ν had to be raised: "
                + (small.total(RecoveryCurves.NU_RAISED) + large.total(RecoveryCurves.NU_RAISED))
                + ".");
  }

  private static double[] replicate(int n, long seed) {
    SplittableRandom seeds = new SplittableRandom(seed);
    return RecoveryCurves.replicate(PaperDesigns.simulationTwo(seeds.nextLong()), n, seeds);
  }
}
