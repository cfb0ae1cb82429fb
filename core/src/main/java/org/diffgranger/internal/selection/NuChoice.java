package org.diffgranger.internal.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.diffgranger.NoSolutionException;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;
import org.diffgranger.internal.dtrace.DTraceSolver;
import org.diffgranger.internal.dtrace.DTraceSolver.Point;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Penalties;

/**
 * The point chosen on stage 1's path.
 *
 * @param columns stage 2's choices at that point, if the criterion needed them
 * @param warnings why the search ended before the criterion would have ended it
 */
public record NuChoice(
    Point point, Optional<List<ColumnChoice>> columns, TuningCurve curve, List<Warning> warnings) {
  private static final String STEP = "Choosing nu";
  private static final double[] EBIC_GRID = Penalties.logSpaced(1, 13, 0.01);

  /** Steps in a row without gain, after which the extended BIC stops. */
  private static final int PATIENCE = 3;

  /** Up to this many entries, a solve is cheap whatever the number of rows. */
  private static final double ALWAYS_AFFORDABLE = 20_000;

  /**
   * Maximises the sum of the targets' scores, from ν_max down to 0.01·ν_max, and at ν = 0.
   *
   * <p>In a large problem the walk also ends before a ν at which each row of Δ_Ω would have
   * candidates for more than a quarter of the rows of data. Such an estimate is close to
   * interpolating, and would cost many times the rest of the fit.
   *
   * @param stage2 chooses each target's support for an estimate of Δ_Ω
   * @param rows the stacked rows of the shorter series
   */
  public static NuChoice byEbic(
      DTraceSolver solver,
      Function<SparseSymmetric, List<ColumnChoice>> stage2,
      int rows,
      Workers workers) {
    Search search = new Search("extended BIC, relative to no change");
    boolean tooDense = false;
    try {
      int misses = 0;
      for (int k = 0; k < EBIC_GRID.length && misses < PATIENCE; k++) {
        workers.progress(STEP, k, EBIC_GRID.length);
        double nu = solver.nuMax() * EBIC_GRID[k];
        if (k > 0
            && solver.startsWithMoreThan(
                nu, Math.max(ALWAYS_AFFORDABLE, rows / 4.0 * solver.order() / 2))) {
          tooDense = true;
          break;
        }
        Point point = solver.solve(nu);
        misses = search.offer(point, stage2.apply(point.estimate())) ? 0 : misses + 1;
      }
    } catch (NoSolutionException e) {
      search.endedBy(e);
    }
    int lastWalked = search.scores.size() - 1;
    if (rows >= solver.order()) {
      solver.unpenalised().ifPresent(point -> search.offer(point, stage2.apply(point.estimate())));
    }
    if (tooDense && search.chosen == lastWalked && lastWalked > 0) {
      search.warn(
          "it was still gaining, but the next estimate would have been too dense for "
              + rows
              + " rows. Fix a smaller nu to go further, or use the joint method, which needs no"
              + " nu.");
    }
    workers.progress(STEP, EBIC_GRID.length, EBIC_GRID.length);
    return search.result();
  }

  /** Minimises {@code a·‖G‖max + log(a)·|Δ_Ω|₀}. At a solution {@code ‖G‖max} equals ν. */
  public static NuChoice byAbic(DTraceSolver solver, double a, Workers workers) {
    Search search = new Search("aBIC");
    double[] grid = Penalties.FINE_GRID;
    try {
      for (int k = 0; k < grid.length; k++) {
        workers.progress(STEP, k, grid.length);
        Point point = solver.solve(solver.nuMax() * grid[k]);
        int nonzeros = point.estimate().nonzeros();
        search.offer(point, Abic.of(a, point.nu(), nonzeros), Optional.empty());
        if (Abic.isPastHope(a, nonzeros, search.scores.get(search.chosen))) {
          break;
        }
      }
    } catch (NoSolutionException e) {
      search.endedBy(e);
    }
    workers.progress(STEP, grid.length, grid.length);
    return search.result();
  }

  /** The lowest score so far. A tie keeps the larger ν. */
  private static final class Search {
    private final String criterion;
    private final List<Double> values = new ArrayList<>();
    private final List<Double> scores = new ArrayList<>();
    private int chosen;
    private Optional<Point> best = Optional.empty();
    private Optional<List<ColumnChoice>> bestColumns = Optional.empty();
    private final List<Warning> warnings = new ArrayList<>();

    Search(String criterion) {
      this.criterion = criterion;
    }

    boolean offer(Point point, List<ColumnChoice> columns) {
      return offer(
          point, 0 - columns.stream().mapToDouble(ColumnChoice::score).sum(), Optional.of(columns));
    }

    boolean offer(Point point, double score, Optional<List<ColumnChoice>> columns) {
      boolean gain = best.isEmpty() || score < scores.get(chosen) - 1e-9 * Math.abs(score);
      if (gain) {
        chosen = scores.size();
        best = Optional.of(point);
        bestColumns = columns;
      }
      values.add(point.nu());
      scores.add(score);
      return gain;
    }

    /** A path that ends at an unbounded ν has lost nothing: there is no solution further down. */
    void endedBy(NoSolutionException failure) {
      if (failure.reason() == NoSolutionException.Reason.NOT_CONVERGED) {
        warn("the result uses converged solutions only. " + failure.getMessage());
      }
    }

    void warn(String reason) {
      warnings.add(new Warning("path-ended", "The search for nu ended early: " + reason));
    }

    NuChoice result() {
      return new NuChoice(
          best.orElseThrow(),
          bestColumns,
          new TuningCurve("nu", criterion, values, scores, chosen),
          warnings);
    }
  }
}
