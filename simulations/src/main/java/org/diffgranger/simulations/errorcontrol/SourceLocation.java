package org.diffgranger.simulations.errorcontrol;

import static org.diffgranger.simulations.report.Table.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.diffgranger.ChangeTests;
import org.diffgranger.DiffGranger;
import org.diffgranger.Fit;
import org.diffgranger.OpenChange;
import org.diffgranger.TestResult;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** Whether the tests name the right source where lags and channels are as alike as in EEG. */
public record SourceLocation(Optional<Recording> recording) implements Experiment {
  private static final int LAGS = 5;

  private record Change(double size, boolean allLags) {
    String label() {
      return size + (allLags ? ", all five lags" : ", one lag");
    }
  }

  private static final List<Change> CHANGES =
      List.of(
          new Change(0.02, false),
          new Change(0.03, false),
          new Change(0.06, false),
          new Change(0.12, false),
          new Change(0.03, true));

  // Positions in a replicate. All but the last start a Tally.
  private static final int PAIRS = 0;
  private static final int EDGES = 2;
  private static final int OPEN = 4;
  private static final int WALD = 6;
  private static final int JOINT = 8;
  private static final int WARNED = 10;

  @Override
  public Section run(Run run) {
    int count = run.quick() ? 1 : 300;
    Table table =
        new Table(
            "Model",
            "Changes",
            "Pairs",
            "Rate of pairs",
            "Edges",
            "Rate of edges",
            "Open changes",
            "Candidates hold the source",
            "Wald: edges",
            "Joint estimator: edges",
            "Joint: warned");
    List<Tally> pairs = new ArrayList<>();
    List<Tally> edges = new ArrayList<>();
    for (EegModels models : EegModels.available(recording, LAGS)) {
      for (Change change : run.quick() ? CHANGES.subList(2, 3) : CHANGES) {
        List<double[]> replicates =
            run.replicates(
                models.key() + ", " + change.label(),
                count,
                seed -> replicate(models.draw(change.size, change.allLags, seed)));
        Tally pair = new Tally(replicates, PAIRS);
        Tally edge = new Tally(replicates, EDGES);
        pairs.add(pair);
        edges.add(edge);
        double open = Mean.of(replicates, r -> r[OPEN] + r[OPEN + 1]).value();
        table.row(
            models.name(),
            change.label(),
            pair.counts(),
            pair.falseDiscoveryRate().text(3),
            edge.counts(),
            edge.falseDiscoveryRate().text(3),
            Table.fixed(open, 1),
            open > 0 ? percent(Mean.of(replicates, OPEN).value() / open) : "none open",
            new Tally(replicates, WALD).text(),
            new Tally(replicates, JOINT).text(),
            percent(Mean.of(replicates, WARNED).value()));
      }
    }
    return new Section(
            "Locating a change in EEG-like series",
            "False discovery rates of at most "
                + worst(pairs)
                + " on pairs and "
                + worst(edges)
                + " on edges, at a nominal 0.1",
            "A weak change is placed on its pair of channels far more often than on its lag.")
        .text(
            "Each model is a VAR(5) of 19 channels with Gaussian noise. One comes from our"
                + " generator. The other, if the seizure recording is given, is the least-squares"
                + " fit to its standardised stretch before the seizure (B. Malow; Ombao, von Sachs"
                + " and Guo, 2005). Both series have "
                + EegModels.ROWS
                + " rows. In the second, "
                + EegModels.CHANGES
                + " pairs of channels change by the size shown, with a random sign. There are "
                + count
                + " replicates a row.\n\n"
                + "Cells give the mean numbers of true / false findings, with the false discovery"
                + " rate beside them or in brackets. An open change is a discovery that is not"
                + " reported as an edge; its candidates should hold the source 95% of the time if"
                + " the change is real. Strong changes are all located, so what stays open beside"
                + " them is mostly noise. Wald is least squares on each series with"
                + " Benjamini–Hochberg. The last column says how often the joint estimator warned"
                + " that its sources are uncertain.")
        .table("location", table);
  }

  static double[] replicate(Scenario.Draw draw) {
    TestResult result =
        ChangeTests.atRate(TestedCell.RATE)
            .lags(draw.lags())
            .threads(1)
            .run(draw.first(), draw.second());
    double[] figures = new double[WARNED + 1];
    System.arraycopy(Tally.countPairs(result, draw), 0, figures, PAIRS, 2);
    for (OpenChange open : result.openChanges()) {
      boolean held =
          open.candidates().stream().anyMatch(c -> draw.changed(c.from(), open.to(), c.lag()));
      figures[OPEN + (held ? 0 : 1)]++;
    }
    Fit joint = DiffGranger.joint().lags(draw.lags()).threads(1).fit(draw.first(), draw.second());
    System.arraycopy(Tally.count(result.toFit(), draw.delta()), 0, figures, EDGES, 2);
    System.arraycopy(
        WaldTests.count(WaldTests.scores(draw), draw.delta(), TestedCell.RATE),
        0,
        figures,
        WALD,
        2);
    System.arraycopy(Tally.count(joint, draw.delta()), 0, figures, JOINT, 2);
    figures[WARNED] =
        joint.warnings().stream().anyMatch(w -> w.code().equals("uncertain-sources")) ? 1 : 0;
    return figures;
  }

  private static String worst(List<Tally> tallies) {
    return Table.fixed(
        tallies.stream()
            .mapToDouble(tally -> tally.falseDiscoveryRate().value())
            .max()
            .orElseThrow(),
        3);
  }
}
