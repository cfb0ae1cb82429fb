package org.diffgranger.internal.baseline;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.lasso.ColumnPaths;
import org.diffgranger.internal.lasso.PathSearch;
import org.diffgranger.internal.run.Workers;

/** A {@link DantzigPath} for each column of Θ, spread over the workers. */
record DantzigPaths(double[][] sigma, double[][] targets, double tolerance) implements ColumnPaths {

  @Override
  public void follow(List<? extends PathSearch> searches, String step, Workers workers) {
    AtomicInteger done = new AtomicInteger();
    workers
        .sizedFor(2000.0 * targets.length * sigma.length)
        .forEachWithState(
            targets.length,
            () -> {
              DantzigPath path = new DantzigPath(sigma, tolerance, workers);
              return j -> {
                path.start(targets[j]);
                PathSearch search = searches.get(j);
                try {
                  while (!search.isDone()) {
                    search.accept(path.solve(search.penalty()));
                  }
                } catch (NoSolutionException e) {
                  search.fail(e);
                }
                workers.progress(step, done.incrementAndGet(), targets.length);
              };
            });
  }
}
