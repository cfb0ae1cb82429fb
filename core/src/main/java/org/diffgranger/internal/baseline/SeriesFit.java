package org.diffgranger.internal.baseline;

import java.util.List;
import org.diffgranger.Method;
import org.diffgranger.internal.lasso.ColumnPaths;
import org.diffgranger.internal.lasso.SparsePath;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;

/** One baseline on one series. */
final class SeriesFit {
  final SeriesMoments moments;

  /** "first" or "second". */
  final String name;

  /** The columns of Θ. */
  final double[][] targets;

  private final ColumnPaths paths;
  private final Workers workers;

  SeriesFit(Method method, SeriesMoments moments, String name, double tolerance, Workers workers) {
    this.moments = moments;
    this.name = name;
    this.workers = workers;
    targets = Dense.transpose(moments.theta());
    paths =
        method == Method.LASSO
            ? new LassoPaths(moments, targets, tolerance)
            : new DantzigPaths(moments.sigma(), targets, tolerance);
  }

  /** The smallest η at which all of {@code A} is zero. */
  double etaMax() {
    return paths.penaltyMax();
  }

  <T> List<T> search(ColumnPaths.Searches<T> searches) {
    return paths.search(searches, step(), workers);
  }

  /** {@code A} at falling penalties, as far as every target converges. */
  SparsePath path(double[] etas) {
    return paths.path(etas, step(), workers);
  }

  private String step() {
    return "Fitting the " + name + " series";
  }
}
