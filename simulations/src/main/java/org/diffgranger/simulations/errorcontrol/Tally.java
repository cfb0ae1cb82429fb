package org.diffgranger.simulations.errorcontrol;

import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.PairChange;
import org.diffgranger.TestResult;
import org.diffgranger.internal.series.Sources;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Mean;

/**
 * One method's edges over the replicates of a cell. An edge is true if Δ is not zero there.
 *
 * @param position where a replicate has the count of true edges; that of false ones follows
 */
record Tally(List<double[]> replicates, int position) {
  /** The true and the false edges of a fit. */
  static double[] count(Fit fit, double[][] delta) {
    List<String> names = fit.channels();
    double[] counts = new double[2];
    for (Edge edge : fit.edges()) {
      int row = new Sources(names.size()).row(names.indexOf(edge.from()), edge.lag());
      counts[delta[row][names.indexOf(edge.to())] != 0 ? 0 : 1]++;
    }
    return counts;
  }

  /** The same for pairs. A pair is true if any of its lags changed. */
  static double[] countPairs(TestResult result, Scenario.Draw draw) {
    double[] counts = new double[2];
    for (PairChange pair : result.pairs()) {
      boolean changed =
          IntStream.rangeClosed(1, draw.lags())
              .anyMatch(lag -> draw.changed(pair.from(), pair.to(), lag));
      counts[changed ? 0 : 1]++;
    }
    return counts;
  }

  Mean trueEdges() {
    return Mean.of(replicates, position);
  }

  /** Where nothing differs, this is the share of runs with any edge. */
  Mean falseDiscoveryRate() {
    return Mean.of(replicates, r -> r[position + 1] / Math.max(1, r[position] + r[position + 1]));
  }

  boolean isDefined() {
    return !Double.isNaN(trueEdges().value());
  }

  /** Such as "18.4 / 2.2". */
  String counts() {
    return Table.fixed(trueEdges().value(), 1)
        + " / "
        + Table.fixed(Mean.of(replicates, position + 1).value(), 1);
  }

  /** Such as "18.4 / 2.2 (0.10)". */
  String text() {
    return isDefined()
        ? counts() + " (" + Table.fixed(falseDiscoveryRate().value(), 2) + ")"
        : "undefined";
  }
}
