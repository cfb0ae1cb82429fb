package org.diffgranger.simulations.errorcontrol;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.diffgranger.ChangeTests;
import org.diffgranger.Edge;
import org.diffgranger.TestResult;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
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
  private static final int WARNED = 9;

  static TestedCell run(Scenario scenario, int count, Run run) {
    return new TestedCell(
        scenario,
        run.replicates(
            "tests, " + scenario.label(), count, seed -> replicate(scenario.draw(seed))));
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

  /** The share of runs that were told to use blocks. */
  double warned() {
    return mean(WARNED);
  }

  private double mean(int position) {
    return Mean.of(replicates, position).value();
  }

  static double[] replicate(Scenario.Draw draw) {
    Workers one = Workers.of(1);
    ScaledPair pair = draw.scaled();
    PairMoments moments = PairMoments.of(pair, draw.lags(), one);
    TestResult tests =
        ChangeTests.atRate(RATE).lags(draw.lags()).threads(1).run(draw.first(), draw.second());
    Set<Edge> reported = new HashSet<>(tests.edges());
    Optional<double[][]> scores = WaldTests.scores(moments);
    Optional<boolean[][]> wald = scores.map(z -> WaldTests.discoveries(z, RATE));
    double[] figures = new double[WARNED + 1];
    int d = moments.channels();
    for (int i = 0; i < moments.predictors(); i++) {
      for (int j = 0; j < d; j++) {
        double truth = draw.delta()[i][j];
        Edge edge = tests.allEdges().get(i * d + j);
        Edge.Test test = edge.test().orElseThrow();
        boolean changed = truth != 0;
        boolean found = reported.contains(edge);
        boolean covered = changed && test.lower() <= truth && truth <= test.upper();
        figures[TESTS + (changed ? 0 : 1)] += found ? 1 : 0;
        figures[WALD + (changed ? 0 : 1)] += wald.isPresent() && wald.get()[i][j] ? 1 : 0;
        figures[CHANGES] += changed ? 1 : 0;
        figures[COVERED] += covered ? 1 : 0;
        figures[COVERED_AND_REPORTED] += covered && found ? 1 : 0;
      }
    }
    if (wald.isEmpty()) {
      Arrays.fill(figures, WALD, WALD + 2, Double.NaN);
    }
    figures[GLOBAL] = tests.globalPValue();
    figures[WALD_GLOBAL] = scores.map(WaldTests::globalPValue).orElse(Double.NaN);
    figures[WARNED] = tests.warnings().isEmpty() ? 0 : 1;
    return figures;
  }
}
