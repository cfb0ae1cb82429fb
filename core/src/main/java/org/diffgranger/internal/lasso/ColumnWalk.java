package org.diffgranger.internal.lasso;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.linalg.SparseColumns;
import org.diffgranger.internal.linalg.SparseVector;

/** One target's solutions at falling penalties, up to the first that has none. */
public final class ColumnWalk implements PathSearch<ColumnWalk> {
  private final double[] penalties;
  private final List<ColumnPoint> points = new ArrayList<>();
  private Optional<NoSolutionException> failure = Optional.empty();

  ColumnWalk(double[] penalties) {
    this.penalties = penalties;
  }

  @Override
  public boolean isDone() {
    return points.size() == penalties.length || failure.isPresent();
  }

  @Override
  public double penalty() {
    return penalties[points.size()];
  }

  @Override
  public void accept(ColumnPoint point) {
    points.add(point);
  }

  @Override
  public void fail(NoSolutionException cause) {
    failure = Optional.of(cause);
  }

  @Override
  public ColumnWalk result() {
    return this;
  }

  /** The targets side by side, as {@link SparseColumns}, as far as all of them have a solution. */
  static SparsePath join(List<ColumnWalk> walks, double[] penalties, int rows) {
    ColumnWalk shortest =
        walks.stream()
            .min(
                Comparator.comparingInt((ColumnWalk walk) -> walk.points.size())
                    .thenComparingDouble(walk -> -advice(walk.failure)))
            .orElseThrow();
    List<SparseSolution> solutions = new ArrayList<>();
    for (int k = 0; k < shortest.points.size(); k++) {
      List<SparseVector> columns = new ArrayList<>(walks.size());
      double worst = 0;
      for (ColumnWalk walk : walks) {
        ColumnPoint point = walk.points.get(k);
        columns.add(point.beta());
        worst = Math.max(worst, point.violation());
      }
      solutions.add(new SparseSolution(penalties[k], new SparseColumns(rows, columns), worst));
    }
    return new SparsePath(solutions, shortest.failure);
  }

  /** The penalty that a failure advises. Of several, the largest works for all. */
  public static double advice(Optional<NoSolutionException> failure) {
    return failure.map(e -> e.workingPenalty().orElse(0)).orElse(0.0);
  }
}
