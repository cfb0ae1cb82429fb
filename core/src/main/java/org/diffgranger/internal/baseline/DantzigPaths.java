package org.diffgranger.internal.baseline;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.diffgranger.internal.lasso.ColumnPaths;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.run.Workers;

/**
 * A {@link DantzigPath} for each target, spread over the workers.
 *
 * @param theta the columns of Θ, as rows
 */
record DantzigPaths(double[][] sigma, double[][] theta, double tolerance) implements ColumnPaths {
  @Override
  public int predictors() {
    return sigma.length;
  }

  @Override
  public double penaltyMax() {
    return Dense.maxAbs(theta);
  }

  @Override
  public <T> List<T> search(Searches<T> searches, String step, Workers workers) {
    AtomicInteger done = new AtomicInteger();
    return workers
        .sizedFor(2000.0 * theta.length * predictors())
        .mapWithState(
            theta.length,
            () -> {
              DantzigPath path = new DantzigPath(sigma, tolerance, workers);
              return j -> {
                T result = searches.start(j, path.start(theta[j])).follow(path::solve);
                workers.progress(step, done.incrementAndGet(), theta.length);
                return result;
              };
            });
  }
}
