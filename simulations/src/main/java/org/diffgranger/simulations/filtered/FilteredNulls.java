package org.diffgranger.simulations.filtered;

import static org.diffgranger.simulations.report.Table.percent;

import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.simulations.design.Design.Model;
import org.diffgranger.simulations.design.FmriLike;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/**
 * Two scans from one model, through one filter.
 *
 * @param mostRuns the largest share of runs with an edge from the tests, over the cells
 * @param mostEdges the largest mean number of edges from the default fit
 */
record FilteredNulls(Table table, double mostRuns, double mostEdges) {
  private static final List<Shape> SHAPES =
      List.of(
          new Shape(true, 20, 120, 1),
          new Shape(true, 20, 120, 3),
          new Shape(true, 20, 1200, 2),
          new Shape(true, 40, 400, 3),
          new Shape(true, 60, 200, 2),
          new Shape(true, 200, 200, 1),
          new Shape(false, 20, 600, 1),
          new Shape(false, 20, 600, 2));

  /** Above this many channels the default fit is dear, and runs on the Butterworth filters only. */
  private static final int WIDE = 100;

  /** The regions are {@code correlated} and persistent, or else independent white noise. */
  private record Shape(boolean correlated, int channels, int rows, int lags) {
    String regions() {
      return correlated ? "fMRI-like" : "white noise";
    }

    Model model(long seed) {
      double[][] identity = Dense.identity(channels);
      return correlated
          ? FmriLike.design(channels, seed).first()
          : new Model(List.<double[][]>of(new double[channels][channels]), identity, identity, 1);
    }

    boolean isFitted(Filter filter) {
      return channels <= WIDE || filter == Filter.BAND_PASS || filter == Filter.LOW_PASS;
    }
  }

  static FilteredNulls run(Run run, int count) {
    Table table =
        new Table(
            "Regions",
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
      Model model = shape.model(run.seed());
      for (Filter filter : Filter.values()) {
        String cell =
            "%s, %s, d = %s, n = %s, p = %s"
                .formatted(shape.regions(), filter, shape.channels, shape.rows, shape.lags);
        List<double[]> replicates =
            run.replicates(cell, count, seed -> replicate(model, filter, shape, seed));
        double runs = Procedures.shareWithAnEdge(replicates);
        Mean edges = Mean.of(replicates, Procedures.FIT_EDGES);
        mostRuns = Math.max(mostRuns, runs);
        mostEdges = shape.isFitted(filter) ? Math.max(mostEdges, edges.value()) : mostEdges;
        table.row(
            shape.regions(),
            filter,
            shape.channels,
            shape.rows,
            shape.lags,
            percent(Mean.of(replicates, Procedures.SHARE_OF_ROWS).value()),
            percent(runs),
            percent(Mean.of(replicates, Procedures.ANY_FINDING).value()),
            shape.isFitted(filter) ? edges.text(2) : "not run");
      }
    }
    return new FilteredNulls(table, mostRuns, mostEdges);
  }

  private static double[] replicate(Model model, Filter filter, Shape shape, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Procedures.onNull(
        filter.apply(rows -> model.simulate(rows, random.nextLong()), shape.rows),
        filter.apply(rows -> model.simulate(rows, random.nextLong()), shape.rows),
        shape.lags,
        shape.isFitted(filter));
  }
}
