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
 * @param curve the criterion along the path, unless ν was fixed
 * @param warnings why the search ended before the criterion would have ended it
 */
public record NuChoice(
    Point point,
    Optional<List<ColumnChoice>> columns,
    Optional<TuningCurve> curve,
    List<Warning> warnings) {
  private static final String STEP = "Choosing nu";
  private static final double[] EBIC_GRID = Penalties.logSpaced(1, 13, 0.01);

  /** Steps in a row without gain, after which the extended BIC stops. */
  private static final int PATIENCE = 3;

  /** Up to this many entries, a solve is cheap whatever the number of rows. */
  private static final double ALWAYS_AFFORDABLE = 20_000;

  /** Below this order, the whole walk takes a few hundredths of a second. */
  private static final int WORTH_A_SHORTCUT = 64;

  /** From this many rows for each predictor, the inverses are accurate without a penalty. */
  private static final int AMPLE_ROWS = 20;

  /**
   * With ample rows, ν = 0 leads if it scores this many times as much as ν_max. Δ_Ω is then large
   * and well estimated, so a penalty only adds bias. On scalp EEG the path has overtaken a ν = 0
   * that scored one and a half times as much.
   */
  private static final double LEAD = 2;

  /** The gain over ν_max, in edges for each target, that is more than a chance difference. */
  private static final double CLEAR_GAIN = 3;

  /**
   * Maximises the sum of the targets' scores, from ν_max down to 0.01·ν_max, and at ν = 0. The walk
   * ends after three steps without gain. In a large problem it also ends
   *
   * <ul>
   *   <li>at once, if ν = 0 {@linkplain #LEAD leads} by a clear gain;
   *   <li>where the solves turn ill-conditioned, if ν = 0 leads and the path has not caught up;
   *   <li>before a ν at which each row of Δ_Ω would have candidates for more than a quarter of the
   *       rows of data, because such an estimate is close to interpolating;
   *   <li>before an ill-conditioned solve that would cost many times the rest of the fit, if the
   *       step before it gained nothing.
   * </ul>
   *
   * @param stage2 chooses each target's support for an estimate of Δ_Ω
   * @param rows the stacked rows of the shorter series
   * @param costOfEdge what the score charges for one edge
   */
  public static NuChoice byEbic(
      DTraceSolver solver,
      Function<SparseSymmetric, List<ColumnChoice>> stage2,
      int rows,
      double costOfEdge,
      Workers workers) {
    Search search = new Search("extended BIC, relative to no change");
    Function<Point, Candidate> score =
        point -> new Candidate(point, stage2.apply(point.estimate()));
    workers.progress(STEP, 0, EBIC_GRID.length);
    Candidate atNuMax = score.apply(solver.solve(solver.nuMax()));
    search.offer(atNuMax);
    Optional<Candidate> atZero =
        rows >= solver.order() ? solver.unpenalised().map(score) : Optional.empty();
    Optional<Candidate> leader =
        atZero.filter(
            zero ->
                solver.order() >= WORTH_A_SHORTCUT
                    && rows >= AMPLE_ROWS * solver.order()
                    && zero.score() > LEAD * atNuMax.score());
    boolean decided =
        leader
            .filter(
                zero ->
                    zero.score() - atNuMax.score() > CLEAR_GAIN * costOfEdge * zero.columns.size())
            .isPresent();
    double toBeat = leader.map(Candidate::score).orElse(Double.NEGATIVE_INFINITY);
    boolean tooDense = !decided && walk(solver, score, search, toBeat, rows, workers);
    int lastWalked = search.scores.size() - 1;
    atZero.ifPresent(search::offer);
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

  /**
   * Offers the penalties below ν_max, and returns whether it stopped before too dense a one.
   *
   * @param toBeat the score of a leading ν = 0
   */
  private static boolean walk(
      DTraceSolver solver,
      Function<Point, Candidate> score,
      Search search,
      double toBeat,
      int rows,
      Workers workers) {
    double interpolating = Math.max(ALWAYS_AFFORDABLE, rows / 4.0 * solver.order() / 2);
    int misses = 0;
    try {
      for (int k = 1; k < EBIC_GRID.length && misses < PATIENCE; k++) {
        workers.progress(STEP, k, EBIC_GRID.length);
        if (solver.isIllConditioned() && -search.scores.get(search.chosen) < toBeat) {
          return false;
        }
        double nu = solver.nuMax() * EBIC_GRID[k];
        boolean longShot = misses > 0 && solver.isIllConditioned();
        if (solver.startsWithMoreThan(nu, longShot ? ALWAYS_AFFORDABLE : interpolating)) {
          return true;
        }
        misses = search.offer(score.apply(solver.solve(nu))) ? 0 : misses + 1;
      }
    } catch (NoSolutionException e) {
      search.endedBy(e);
    }
    return false;
  }

  /** An estimate of Δ_Ω, with stage 2's choices for it. */
  private record Candidate(Point point, List<ColumnChoice> columns) {
    double score() {
      return columns.stream().mapToDouble(ColumnChoice::score).sum();
    }
  }

  /**
   * The aBIC of the paper's Section 2: minimises {@code a·‖G‖max + log(a)·|Δ_Ω|₀}. At a solution
   * {@code ‖G‖max} equals ν.
   */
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

    boolean offer(Candidate candidate) {
      return offer(candidate.point, 0 - candidate.score(), Optional.of(candidate.columns));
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
          Optional.of(new TuningCurve("nu", criterion, values, scores, chosen)),
          warnings);
    }
  }
}
