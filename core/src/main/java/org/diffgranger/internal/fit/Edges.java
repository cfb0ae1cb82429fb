package org.diffgranger.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.diffgranger.Edge;
import org.diffgranger.internal.linalg.SparseColumns;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.series.Sources;

/**
 * Turns an estimate on the fitted scale into what users see: thresholded, named, in their units.
 */
record Edges(Units units, List<String> channels, double threshold) {
  static final Comparator<Edge> STRONGEST_FIRST =
      Comparator.comparingDouble(edge -> -Math.abs(edge.deltaStd()));

  List<Edge> of(List<SparseVector> columns) {
    int d = channels.size();
    List<Edge> edges = new ArrayList<>();
    for (int to = 0; to < d; to++) {
      SparseVector column = columns.get(to).above(threshold);
      for (int e = 0; e < column.size(); e++) {
        int row = column.indices()[e];
        edges.add(edge(row, to, column.values()[e], Optional.empty()));
      }
    }
    edges.sort(STRONGEST_FIRST);
    return edges;
  }

  /** The entry at a row of Δ and a target, from its value and its test on the fitted scale. */
  Edge edge(int row, int to, double value, Optional<Edge.Test> test) {
    int from = sources().channel(row);
    double factor = units.toData(from, to);
    return new Edge(
        channels.get(from),
        channels.get(to),
        sources().lag(row),
        value * factor,
        value * units.toStandard(from, to),
        test.map(
            t ->
                new Edge.Test(
                    t.standardError() * factor,
                    t.lower() * factor,
                    t.upper() * factor,
                    t.pValue(),
                    t.qValue())),
        Optional.empty());
  }

  SparseColumns inDataUnits(SparseColumns fitted) {
    List<SparseVector> columns = new ArrayList<>();
    for (int to = 0; to < channels.size(); to++) {
      SparseVector column = fitted.columnList().get(to).above(threshold);
      double[] values = column.values().clone();
      for (int e = 0; e < values.length; e++) {
        values[e] *= units.toData(sources().channel(column.indices()[e]), to);
      }
      columns.add(new SparseVector(column.indices(), values));
    }
    return new SparseColumns(fitted.rows(), columns);
  }

  private Sources sources() {
    return new Sources(channels.size());
  }
}
