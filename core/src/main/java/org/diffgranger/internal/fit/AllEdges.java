package org.diffgranger.internal.fit;

import java.util.AbstractList;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import org.diffgranger.Edge;
import org.diffgranger.internal.inference.EdgeStatistics;

/** Every possible edge with its test, made when it is asked for: Δ read row by row. */
final class AllEdges extends AbstractList<Edge> implements RandomAccess {
  private final EdgeStatistics statistics;
  private final Edges names;

  AllEdges(EdgeStatistics statistics, Edges names) {
    this.statistics = statistics;
    this.names = names;
  }

  @Override
  public Edge get(int index) {
    int d = statistics.targets();
    int source = Objects.checkIndex(index, size()) / d;
    int target = index % d;
    return names.edge(
        source,
        target,
        statistics.estimate(source, target),
        Optional.of(statistics.test(source, target)));
  }

  @Override
  public int size() {
    return Math.multiplyExact(statistics.sources(), statistics.targets());
  }
}
