package org.diffgranger.internal.lasso;

import java.util.List;
import java.util.stream.Stream;
import org.diffgranger.internal.run.Workers;

/** A penalised problem with one path of solutions for each target. */
public interface ColumnPaths {

  /**
   * The linear term of each target, as a row; d × m. A solution is zero from its largest entry up.
   */
  double[][] targets();

  /**
   * Takes each target's search to its end.
   *
   * @param step the name under which finished targets are reported
   */
  void follow(List<? extends PathSearch> searches, String step, Workers workers);

  /** Solves every target at the falling penalties, as far as all of them have a solution. */
  default SparsePath path(double[] penalties, String step, Workers workers) {
    List<ColumnWalk> walks = Stream.of(targets()).map(w -> new ColumnWalk(penalties)).toList();
    follow(walks, step, workers);
    return ColumnWalk.join(walks, penalties, targets()[0].length);
  }
}
