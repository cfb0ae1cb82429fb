package org.diffgranger.internal.lasso;

import java.util.ArrayList;
import java.util.List;
import org.diffgranger.internal.linalg.SparseColumns;
import org.diffgranger.internal.linalg.SparseVector;

/** One target's solutions at falling penalties, up to the first that has none. */
final class ColumnWalk extends PathSearch {
  private final List<ColumnPoint> points = new ArrayList<>();

  ColumnWalk(double[] penalties) {
    super(penalties);
  }

  @Override
  protected boolean visit(ColumnPoint point) {
    return points.add(point);
  }

  /** The targets side by side, as {@link SparseColumns}, as far as all of them have a solution. */
  static SparsePath join(List<ColumnWalk> walks, double[] penalties, int rows) {
    ColumnWalk shortest =
        walks.stream()
            .min(SparsePath.byEnd(walk -> walk.points.size(), ColumnWalk::failure))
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
    return new SparsePath(solutions, shortest.failure());
  }
}
