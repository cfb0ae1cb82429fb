package org.diffgranger.internal.lasso;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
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
  public SparsePath path(double[] lambdas, Workers workers) {
    AtomicInteger done = new AtomicInteger();
    TargetTask<ColumnWalk> task =
        (j, solver, lambdaMax) -> {
          ColumnWalk walk = ColumnWalk.of(solver::solve, lambdas);
          workers.progress("Column lassos", done.incrementAndGet(), targets.length);
          return walk;
        };
    return ColumnWalk.join(map(workers, () -> task), lambdas, gram.length);
  }
}
