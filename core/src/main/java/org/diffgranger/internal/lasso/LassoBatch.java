package org.diffgranger.internal.lasso;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.diffgranger.NoSolutionException;
import org.diffgranger.Solution;
import org.diffgranger.SolutionPath;
import org.diffgranger.internal.linalg.SparseColumns;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.run.Workers;

/**
 * The lassos of all targets, spread over the workers.
 *
 * @param gram m × m
 * @param targets the linear term of each target, as a row; d × m
 */
public record LassoBatch(double[][] gram, double[][] targets, double tolerance) {
  /** Work on the path of one target. The solver has been started on it. */
  public interface TargetTask<T> {
    T run(int target, GramLasso solver, double lambdaMax);
  }

  private record Walk(List<GramLasso.Point> points, Optional<NoSolutionException> failure) {}

  /** Runs a task for each target, and returns the results in order. */
  public <T> List<T> map(Workers workers, Supplier<TargetTask<T>> newTask) {
    return workers
        .sizedFor(2000.0 * targets.length * gram.length)
        .mapWithState(
            targets.length,
            () -> {
              GramLasso solver = new GramLasso(gram, tolerance, workers);
              TargetTask<T> task = newTask.get();
              return j -> task.run(j, solver, solver.start(targets[j]));
            });
  }

  /**
   * Solves every target at each of the falling penalties, as far as all of them have a solution.
   */
  public SolutionPath path(double[] lambdas, Workers workers) {
    AtomicInteger done = new AtomicInteger();
    List<Walk> walks =
        map(
            workers,
            () ->
                (j, solver, lambdaMax) -> {
                  Walk walk = walk(solver, lambdas);
                  workers.progress("Column lassos", done.incrementAndGet(), targets.length);
                  return walk;
                });
    int solved = walks.stream().mapToInt(walk -> walk.points.size()).min().orElseThrow();
    List<Solution> solutions = new ArrayList<>();
    for (int k = 0; k < solved; k++) {
      List<SparseVector> columns = new ArrayList<>(walks.size());
      double violation = 0;
      for (Walk walk : walks) {
        columns.add(walk.points.get(k).beta());
        violation = Math.max(violation, walk.points.get(k).violation());
      }
      solutions.add(new Solution(lambdas[k], new SparseColumns(gram.length, columns), violation));
    }
    // The failure that advises the largest penalty has the one that works for every target.
    return new SolutionPath(
        solutions,
        walks.stream()
            .filter(walk -> walk.points.size() == solved)
            .flatMap(walk -> walk.failure.stream())
            .max(Comparator.comparingDouble(failure -> failure.workingPenalty().orElse(0))));
  }

  private static Walk walk(GramLasso solver, double[] lambdas) {
    List<GramLasso.Point> points = new ArrayList<>(lambdas.length);
    try {
      for (double lambda : lambdas) {
        points.add(solver.solve(lambda));
      }
      return new Walk(points, Optional.empty());
    } catch (NoSolutionException e) {
      return new Walk(points, Optional.of(e));
    }
  }
}
