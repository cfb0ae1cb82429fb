package org.diffgranger.simulations.filtered;

import static org.diffgranger.simulations.filtered.Procedures.percent;

import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.simulations.design.Design.Model;
import org.diffgranger.simulations.design.FmriLike;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/**
 * Two scans from one fMRI-like model, through one filter.
 *
 * @param mostRuns the largest share of runs with an edge from the tests, over the cells
 * @param mostEdges the largest mean number of edges from the default fit
 */
record FilteredNulls(Table table, double mostRuns, double mostEdges) {
  private static final List<Shape> SHAPES =
      List.of(
          new Shape(20, 120, 1),
          new Shape(20, 120, 3),
          new Shape(20, 1200, 2),
          new Shape(40, 400, 3),
          new Shape(60, 200, 2),
          new Shape(200, 200, 1));

  private record Shape(int channels, int rows, int lags) {}

  static FilteredNulls run(Run run, int count) {
    Table table =
        new Table(
            "Filter",
            "d",
            "n",
            "Lags",
            "Rows counted",
            "Tests: runs with an edge",
            "Tests: runs with any finding",
            "Default fit: edges");
    double mostRuns = 0;
    double mostEdges = 0;
    for (Shape shape : run.quick() ? SHAPES.subList(0, 2) : SHAPES) {
      Model model = FmriLike.design(shape.channels, run.seed()).first();
      for (Filter filter : Filter.values()) {
        String cell =
            "%s, d = %s, n = %s, p = %s".formatted(filter, shape.channels, shape.rows, shape.lags);
        List<double[]> replicates =
            run.replicates(cell, count, seed -> replicate(model, filter, shape, seed));
        double runs = Procedures.shareWithAnEdge(replicates);
        Mean edges = Mean.of(replicates, Procedures.FIT_EDGES);
        mostRuns = Math.max(mostRuns, runs);
        mostEdges = Math.max(mostEdges, edges.value());
        table.row(
            filter,
            shape.channels,
            shape.rows,
            shape.lags,
            percent(Mean.of(replicates, Procedures.SHARE_OF_ROWS).value()),
            percent(runs),
            percent(Mean.of(replicates, Procedures.ANY_FINDING).value()),
            edges.text(2));
      }
    }
    return new FilteredNulls(table, mostRuns, mostEdges);
  }

  private static double[] replicate(Model model, Filter filter, Shape shape, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Procedures.onNull(
        filter.apply(rows -> model.simulate(rows, random.nextLong()), shape.rows),
        filter.apply(rows -> model.simulate(rows, random.nextLong()), shape.rows),
        shape.lags);
  }
}
