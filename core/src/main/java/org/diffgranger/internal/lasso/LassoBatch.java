package org.diffgranger.internal.lasso;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.diffgranger.internal.linalg.Lanes;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.ActiveSetNewton;
import org.diffgranger.internal.solver.Penalties;
import org.diffgranger.internal.solver.Status;

/**
 * Stage 2, which is equation (11) of the paper: for each column {@code w} of {@code W}, minimise
 *
 * <pre>½ βᵀQβ − βᵀw + λ|β|₁</pre>
 *
 * <p>along a path of falling λ. First the targets go down their paths in panels, by {@link
 * PanelDescent}. Its sweeps grow in number with the condition of the support, so it drops a target
 * once {@link ActiveSetNewton} would be cheaper. Then that solver finishes those paths, one by one.
 *
 * @param leastSquares whether this is the lasso baseline. A sum of squares is bounded below, so
 *     only rounding error can make its solves fail
 */
public record LassoBatch(
    GramMatrix gram, double[][] targets, double tolerance, boolean leastSquares)
    implements ColumnPaths {
  /** The name of this step in progress reports. */
  public static final String STEP = "Column lassos";

  /** A problem with fewer unknowns is over before the JIT has compiled the vector sweeps. */
  private static final int FEWEST_FOR_PANELS = 1000;

  /** For a Gram matrix that no other batch shares. */
  public LassoBatch(double[][] gram, double[][] targets, double tolerance) {
    this(new GramMatrix(gram), targets, tolerance, false);
  }

  /** {@link ColumnPaths#path}, reported as {@link #STEP}. */
  public SparsePath path(double[] lambdas, Workers workers) {
    return path(lambdas, STEP, workers);
  }

  @Override
  public void follow(List<? extends PathSearch> searches, String step, Workers workers) {
    int d = targets.length;
    Workers sized = workers.sizedFor(2000.0 * d * gram.order());
    AtomicInteger done = new AtomicInteger();
    ColumnPoint[] reached = new ColumnPoint[d];
    int panels = (d + Lanes.WIDTH - 1) / Lanes.WIDTH;
    sized.forEachWithState(
        panels,
        () -> {
          PanelDescent descent = new PanelDescent(gram, tolerance, workers);
          return p -> {
            int from = d * p / panels;
            int to = d * (p + 1) / panels;
            for (int j = from; j < to; j++) {
              descent.start(j - from, targets[j]);
            }
            if ((long) d * gram.order() >= FEWEST_FOR_PANELS) {
              descent.run(searches.subList(from, to));
            }
            for (int j = from; j < to; j++) {
              reached[j] = descent.reached(j - from);
              if (searches.get(j).isDone()) {
                workers.progress(step, done.incrementAndGet(), d);
              }
            }
          };
        });
    int[] left = IntStream.range(0, d).filter(j -> !searches.get(j).isDone()).toArray();
    sized.forEachWithState(
        left.length,
        () -> {
          Column column = new Column(gram, tolerance);
          ActiveSetNewton newton = new ActiveSetNewton(workers);
          return n -> {
            column.resume(targets[left[n]], reached[left[n]]);
            finishByNewton(searches.get(left[n]), column, newton);
            workers.progress(step, done.incrementAndGet(), d);
          };
        });
  }

  private void finishByNewton(PathSearch search, Column column, ActiveSetNewton newton) {
    newton.forget();
    while (column.aim(search)) {
      Status status =
          newton.solve(
              column,
              column.beta,
              column.gradient,
              column.lambda(),
              column.allowed(),
              gram.order());
      if (status == Status.CONVERGED) {
        column.record();
      } else {
        search.fail(
            Penalties.failure(
                leastSquares ? Status.NOT_CONVERGED : status,
                "The lasso",
                leastSquares ? "eta" : "lambda",
                search.penalty(),
                column.last().penalty()));
      }
    }
  }
}
