package org.diffgranger.simulations.filtered;

import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.Edge;
import org.diffgranger.Series;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/**
 * The persistent design with its {@code d/2} changes, through each filter.
 *
 * @param fewestTrue the smallest mean number of planted edges that the tests find, over the filters
 * @param mostOthers the largest mean number of their other edges
 */
record FilteredChanges(Table table, double fewestTrue, double mostOthers) {
  static final int CHANNELS = 30;
  static final int ROWS = 600;

  /** Where a replicate has each procedure's count of planted edges; that of others follows. */
  private static final int TESTS = 0;

  private static final int FIT = 2;
  private static final int EVERY_ROW = 4;

  static FilteredChanges run(Run run, int count) {
    Table table = new Table("Filter", "Tests", "Default fit", "Tests that count every row");
    double fewestTrue = Double.POSITIVE_INFINITY;
    double mostOthers = 0;
    for (Filter filter : Filter.values()) {
      List<double[]> replicates =
          run.replicates(filter + ", persistent", count, seed -> replicate(filter, seed));
      fewestTrue = Math.min(fewestTrue, Mean.of(replicates, TESTS).value());
      mostOthers = Math.max(mostOthers, Mean.of(replicates, TESTS + 1).value());
      table.row(
          filter, text(replicates, TESTS), text(replicates, FIT), text(replicates, EVERY_ROW));
    }
    return new FilteredChanges(table, fewestTrue, mostOthers);
  }

  private static double[] replicate(Filter filter, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Designs.Pair pair = Designs.persistent(CHANNELS, random.nextLong());
    Series first = filter.apply(n -> pair.first().simulate(n, random.nextLong()).toArray(), ROWS);
    Series second = filter.apply(n -> pair.second().simulate(n, random.nextLong()).toArray(), ROWS);
    List<List<Edge>> found =
        List.of(
            Procedures.tests(1).run(first, second).edges(),
            Procedures.fit(1).fit(first, second).edges(),
            Procedures.tests(1).noPassband().noBlocks().run(first, second).edges());
    List<String> names = first.channels();
    double[][] delta = pair.delta(1);
    double[] counts = new double[2 * found.size()];
    for (int p = 0; p < found.size(); p++) {
      for (Edge edge : found.get(p)) {
        counts[
            2 * p + (delta[names.indexOf(edge.from())][names.indexOf(edge.to())] == 0 ? 1 : 0)]++;
      }
    }
    return counts;
  }

  private static String text(List<double[]> replicates, int position) {
    return Table.fixed(Mean.of(replicates, position).value(), 1)
        + " / "
        + Table.fixed(Mean.of(replicates, position + 1).value(), 1);
  }
}
