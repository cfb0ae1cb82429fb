package org.diffgranger.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.diffgranger.Edge;
import org.diffgranger.internal.linalg.SparseColumns;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.series.ScaledPair;

/**
 * Turns an estimate on the fitted scale into what users see: thresholded, named, in their units.
 */
record Edges(ScaledPair pair, List<String> channels, double threshold) {
  static final Comparator<Edge> STRONGEST_FIRST =
      Comparator.comparingDouble(edge -> -Math.abs(edge.deltaStd()));

  /** The test of the entry at a row of Δ and a target, if there is one. */
  interface Tests {
    Optional<Edge.Test> at(int row, int target);
  }

  List<Edge> of(List<SparseVector> columns) {
    return of(columns, (row, target) -> Optional.empty());
  }

  /** The tests are on the fitted scale, like the columns. */
  List<Edge> of(List<SparseVector> columns, Tests tests) {
    int d = channels.size();
    List<Edge> edges = new ArrayList<>();
    for (int to = 0; to < d; to++) {
      SparseVector column = columns.get(to).above(threshold);
      for (int e = 0; e < column.size(); e++) {
        int row = column.indices()[e];
        int from = row % d;
        double value = column.values()[e];
        double units = pair.toDataUnits(from, to);
        Optional<Edge.Test> test =
            tests
                .at(row, to)
                .map(
                    t ->
                        new Edge.Test(
                            t.standardError() * units,
                            t.lower() * units,
                            t.upper() * units,
                            t.pValue(),
                            t.qValue()));
        edges.add(
            new Edge(
                channels.get(from),
                channels.get(to),
                row / d + 1,
                value * units,
                value * pair.toStandardUnits(from, to),
                test,
                Optional.empty()));
      }
    }
    edges.sort(STRONGEST_FIRST);
    return edges;
  }

  SparseColumns inDataUnits(SparseColumns fitted) {
    List<SparseVector> columns = new ArrayList<>();
    for (int to = 0; to < channels.size(); to++) {
      SparseVector column = fitted.columnList().get(to).above(threshold);
      double[] values = column.values().clone();
      for (int e = 0; e < values.length; e++) {
        values[e] *= pair.toDataUnits(column.indices()[e] % channels.size(), to);
      }
      columns.add(new SparseVector(column.indices(), values));
    }
    return new SparseColumns(fitted.rows(), columns);
  }
}
