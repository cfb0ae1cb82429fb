package org.diffgranger.simulations.errorcontrol;

import java.util.List;
import java.util.Optional;
import org.diffgranger.ChangeTests;
import org.diffgranger.Edge;
import org.diffgranger.TestResult;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** The edge tests and the Wald tests on the same draws of one scenario. */
record TestedCell(Scenario scenario, List<double[]> replicates) {
  static final double RATE = 0.1;

  // Positions in a replicate. TESTS and WALD each start a Tally.
  private static final int TESTS = 0;
  private static final int WALD = 2;
  static final int GLOBAL = 4;
  static final int WALD_GLOBAL = 5;
  private static final int CHANGES = 6;
  private static final int COVERED = 7;
  private static final int COVERED_AND_REPORTED = 8;
  private static final int BLOCKED = 9;
  private static final int OPEN = 10;

  static TestedCell run(Scenario scenario, int count, Run run) {
    return new TestedCell(
        scenario,
        run.replicates(
            "located tests, " + scenario.label(), count, seed -> replicate(scenario.draw(seed))));
  }

  Tally tests() {
    return new Tally(replicates, TESTS);
  }

  Tally wald() {
    return new Tally(replicates, WALD);
  }

  double changes() {
    return mean(CHANGES);
  }

  /** The share of all nonzero entries of Δ whose interval holds them, reported or not. */
  double coverage() {
    return mean(COVERED) / mean(CHANGES);
  }

  /** The same among the true edges that were reported. */
  double reportedCoverage() {
    return mean(COVERED_AND_REPORTED) / mean(TESTS);
  }

  /** The share of runs that chose to use blocks. */
  double blocked() {
    return mean(BLOCKED);
  }

  /** The share of runs with an edge or an open change. */
  double anyDiscovery() {
    return Shares.of(replicates, r -> r[TESTS] + r[TESTS + 1] + r[OPEN] > 0);
  }

  private double mean(int position) {
    return Mean.of(replicates, position).value();
  }

  static double[] replicate(Scenario.Draw draw) {
    TestResult tests =
        ChangeTests.atRate(RATE).lags(draw.lags()).threads(1).run(draw.first(), draw.second());
    Optional<double[][]> scores = WaldTests.scores(draw);
    double[] figures = new double[OPEN + 1];
    System.arraycopy(Tally.count(tests.toFit(), draw.delta()), 0, figures, TESTS, 2);
    System.arraycopy(WaldTests.count(scores, draw.delta(), RATE), 0, figures, WALD, 2);
    int d = tests.channels().size();
    for (int entry = 0; entry < tests.allEdges().size(); entry++) {
      double truth = draw.delta()[entry / d][entry % d];
      if (truth != 0) {
        Edge edge = tests.allEdges().get(entry);
        Edge.Test test = edge.test().orElseThrow();
        boolean covered = test.lower() <= truth && truth <= test.upper();
        figures[CHANGES]++;
        figures[COVERED] += covered ? 1 : 0;
        figures[COVERED_AND_REPORTED] += covered && tests.edges().contains(edge) ? 1 : 0;
      }
    }
    figures[GLOBAL] = tests.globalPValue();
    figures[WALD_GLOBAL] = scores.map(WaldTests::globalPValue).orElse(Double.NaN);
    figures[BLOCKED] = tests.block().isPresent() ? 1 : 0;
    figures[OPEN] = tests.openChanges().size();
    return figures;
  }
}
