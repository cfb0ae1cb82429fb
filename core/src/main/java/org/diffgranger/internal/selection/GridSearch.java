package org.diffgranger.internal.selection;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.lasso.ColumnPaths;
import org.diffgranger.internal.lasso.ColumnPoint;
import org.diffgranger.internal.lasso.PathSearch;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Penalties;

/** Walks one target's path on {@link Penalties#FINE_GRID}, and keeps the point that scores best. */
public abstract class GridSearch extends PathSearch {
  ColumnPoint best;
  double bestScore;

  /** Starts at the empty support, with a score of 0, for the target with this linear term. */
  GridSearch(double[] target) {
    this(Kernels.ACTIVE.maxAbs(target, 0, target.length));
  }

  private GridSearch(double penaltyMax) {
    super(gridBelow(penaltyMax));
    best = new ColumnPoint(penaltyMax, SparseVector.EMPTY, 0);
  }

  private static double[] gridBelow(double penaltyMax) {
    double[] penalties = new double[Penalties.FINE_GRID.length - 1];
    Arrays.setAll(penalties, k -> penaltyMax * Penalties.FINE_GRID[k + 1]);
    return penalties;
  }

  /** Runs the search of each target, and returns their choices in order. */
  public static List<ColumnChoice> run(
      ColumnPaths paths, IntFunction<GridSearch> searchOf, String step, Workers workers) {
    List<GridSearch> searches =
        IntStream.range(0, paths.targets().length).mapToObj(searchOf).toList();
    paths.follow(searches, step, workers);
    return searches.stream().map(GridSearch::choice).toList();
  }

  /** Keeps the point if it scores higher than all before it, and says so. */
  final boolean offer(ColumnPoint point, double score) {
    boolean gain = score > bestScore;
    if (gain) {
      best = point;
      bestScore = score;
    }
    return gain;
  }

  /** An unbounded penalty is the natural end of a path; a stalled one is worth a warning. */
  private ColumnChoice choice() {
    return new ColumnChoice(
        best,
        bestScore,
        failure().filter(e -> e.reason() == NoSolutionException.Reason.NOT_CONVERGED).isPresent());
  }
}
