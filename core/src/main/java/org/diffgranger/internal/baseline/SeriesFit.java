package org.diffgranger.internal.baseline;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.diffgranger.Method;
import org.diffgranger.internal.lasso.ColumnWalk;
import org.diffgranger.internal.lasso.SparsePath;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.SparseColumns;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;

/** One baseline on one series: a {@link ColumnPath} for each target, spread over the workers. */
final class SeriesFit {
  final SeriesMoments moments;

  /** "first" or "second". */
  final String name;

  /** The columns of Θ. */
  final double[][] targets;

  private final Supplier<ColumnPath> newPath;
  private final Workers workers;

  /** Work on the path of one target, which has been started. */
  interface TargetTask<T> {
    T run(int target, ColumnPath path, double etaMax);
  }

  SeriesFit(Method method, SeriesMoments moments, String name, double tolerance, Workers workers) {
    this.moments = moments;
    this.name = name;
    this.workers = workers;
    targets = Dense.transpose(moments.theta());
    if (method == Method.LASSO) {
      double[][] hessian = LassoPath.hessian(moments);
      newPath = () -> new LassoPath(hessian, tolerance, workers);
    } else {
      newPath = () -> new DantzigPath(moments.sigma(), tolerance, workers);
    }
  }

  /** The smallest η at which all of {@code A} is zero. */
  double etaMax() {
    ColumnPath path = newPath.get();
    double largest = 0;
    for (double[] target : targets) {
      largest = Math.max(largest, path.start(target));
    }
    return largest;
  }

  <T> List<T> map(TargetTask<T> task) {
    AtomicInteger done = new AtomicInteger();
    String step = "Fitting the " + name + " series";
    return workers
        .sizedFor(2000.0 * targets.length * moments.predictors())
        .mapWithState(
            targets.length,
            () -> {
              ColumnPath path = newPath.get();
              return j -> {
                T result = task.run(j, path, path.start(targets[j]));
                workers.progress(step, done.incrementAndGet(), targets.length);
                return result;
              };
            });
  }

  /** {@code A} as {@link SparseColumns} at falling penalties, as far as every target converges. */
  SparsePath path(double[] etas) {
    return ColumnWalk.join(
        map((j, path, etaMax) -> ColumnWalk.of(path::solve, etas)), etas, moments.predictors());
  }
}
