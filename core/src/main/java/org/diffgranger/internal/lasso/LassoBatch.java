package org.diffgranger.internal.lasso;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lanes;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.ActiveSetNewton;
import org.diffgranger.internal.solver.Penalties;
import org.diffgranger.internal.solver.Status;
import org.jspecify.annotations.Nullable;

/**
 * Stage 2, which is equation (11) of the paper: for each column {@code w} of {@code W}, minimise
 *
 * <pre>½ βᵀQβ − βᵀw + λ|β|₁</pre>
 *
 * <p>along a path of falling λ. First the targets go down their paths in panels, by {@link
 * PanelDescent}. Its sweeps grow in number with the condition of the support, so it drops a target
 * once {@link ActiveSetNewton} would be cheaper. Then that solver finishes those paths, one by one.
 *
 * @param targets the linear term of each target, as a row; d × m
 */
public record LassoBatch(GramMatrix gram, double[][] targets, double tolerance)
    implements ColumnPaths {
  /** The name of this step in progress reports. */
  public static final String STEP = "Column lassos";

  /** A problem with fewer unknowns is over before the JIT has compiled the vector sweeps. */
  private static final int FEWEST_FOR_PANELS = 1000;

  /** For a Gram matrix that no other batch shares. */
  public LassoBatch(double[][] gram, double[][] targets, double tolerance) {
    this(new GramMatrix(gram), targets, tolerance);
  }

  @Override
  public int predictors() {
    return gram.order();
  }

  @Override
  public double penaltyMax() {
    return Dense.maxAbs(targets);
  }

  /** {@link ColumnPaths#path}, reported as {@link #STEP}. */
  public SparsePath path(double[] lambdas, Workers workers) {
    return path(lambdas, STEP, workers);
  }

  @Override
  public <T> List<T> search(Searches<T> searches, String step, Workers workers) {
    int d = targets.length;
    Workers sized = workers.sizedFor(2000.0 * d * predictors());
    List<@Nullable T> results = new ArrayList<>(Collections.nCopies(d, null));
    AtomicInteger done = new AtomicInteger();
    Finish<T> finish =
        (target, search) -> {
          results.set(target, search.result());
          workers.progress(step, done.incrementAndGet(), d);
        };
    int panels = (d + Lanes.WIDTH - 1) / Lanes.WIDTH;
    List<Unfinished<T>> left = new ArrayList<>();
    sized
        .<List<Unfinished<T>>>mapWithState(
            panels,
            () -> {
              PanelDescent descent = new PanelDescent(gram, tolerance, workers);
              return p -> descend(descent, d * p / panels, d * (p + 1) / panels, searches, finish);
            })
        .forEach(left::addAll);
    sized.forEachWithState(
        left.size(),
        () -> {
          Column column = new Column(gram, tolerance);
          ActiveSetNewton newton = new ActiveSetNewton(workers);
          return n -> finishByNewton(left.get(n), column, newton, finish);
        });
    return results.stream().map(Objects::requireNonNull).toList();
  }

  private <T> List<Unfinished<T>> descend(
      PanelDescent descent, int from, int to, Searches<T> searches, Finish<T> finish) {
    List<PathSearch<T>> panel = new ArrayList<>();
    for (int target = from; target < to; target++) {
      panel.add(searches.start(target, descent.start(target - from, targets[target])));
    }
    if ((long) targets.length * predictors() >= FEWEST_FOR_PANELS) {
      descent.run(panel);
    }
    List<Unfinished<T>> left = new ArrayList<>();
    for (int lane = 0; lane < panel.size(); lane++) {
      if (panel.get(lane).isDone()) {
        finish.accept(from + lane, panel.get(lane));
      } else {
        left.add(new Unfinished<>(from + lane, panel.get(lane), descent.reached(lane)));
      }
    }
    return left;
  }

  private <T> void finishByNewton(
      Unfinished<T> path, Column column, ActiveSetNewton newton, Finish<T> finish) {
    column.resume(targets[path.target], path.reached);
    newton.forget();
    while (column.aim(path.search)) {
      Status status =
          newton.solve(
              column,
              column.beta,
              column.gradient,
              column.lambda(),
              column.allowed(),
              predictors());
      if (status == Status.CONVERGED) {
        column.record();
      } else {
        path.search.fail(
            Penalties.failure(
                status, "The lasso", "lambda", path.search.penalty(), column.last().penalty()));
      }
    }
    finish.accept(path.target, path.search);
  }

  private interface Finish<T> {
    void accept(int target, PathSearch<T> search);
  }

  private record Unfinished<T>(int target, PathSearch<T> search, ColumnPoint reached) {}
}
