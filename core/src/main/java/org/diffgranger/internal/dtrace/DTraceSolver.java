package org.diffgranger.internal.dtrace;

import java.util.Optional;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.linalg.KernelWarmUp;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Optimality;
import org.diffgranger.internal.solver.Penalties;
import org.diffgranger.internal.solver.Status;

/**
 * The D-trace lasso of the paper's Section 2, equations (6) and (9), at falling penalties:
 *
 * <pre>
 * minimise ½⟨D, Σ1 D Σ2⟩ − ⟨D, Σ2 − Σ1⟩ + ν|D|₁  over symmetric D
 *
 * for each ν, from the solution before:
 *   select the entries that are nonzero, or whose gradient is near ν       {@link WorkingSet}
 *   repeat
 *     solve on those entries, by first-order or Newton steps               {@link WorkingSetSolver}
 *     check the optimality conditions of all entries, and add violators    {@link Screen}
 *   until none is violated by more than the tolerance
 * </pre>
 *
 * <p>Single precision does most of the work, but only double precision accepts a solution.
 */
public final class DTraceSolver implements AutoCloseable {
  /** A larger fall in ν goes by way of penalties in between, which keeps working sets small. */
  private static final double LONGEST_STEP = 0.6;

  /** Entries within this share of ν, and half its fall, may cross it as the others move. */
  private static final double MARGIN = 0.15;

  /**
   * The violation, relative to ν, at which an approach stops to look for entries that it missed.
   */
  private static final double APPROACH = 4e-3;

  /** An approach that runs out of steps within this share of ν has about the right support. */
  private static final double NEARLY = 0.02;

  /** Solves stop a little inside the tolerance, because the final check rounds differently. */
  private static final double SAFETY = 0.9;

  /** Far more than a solve takes. It turns a cycle into a failure that is reported. */
  private static final int MOST_ROUNDS = 100;

  private final Covariances covariances;
  private final double tolerance;
  private final Workers workers;
  private final WorkingSetSolver solver;
  private final WorkingSet set;

  /** The last two solutions, in the units of {@link Covariances}. */
  private Point last;

  private Point beforeLast;

  /** A converged solution, with its worst violation relative to ν (to ν_max, if ν is 0). */
  public record Point(double nu, SparseSymmetric estimate, double violation) {}

  /** The matrices are shared, not changed. They must be symmetric with positive diagonals. */
  public DTraceSolver(double[][] sigma1, double[][] sigma2, double tolerance, Workers workers) {
    this.covariances = Covariances.of(sigma1, sigma2);
    this.tolerance = tolerance;
    this.workers = workers;
    solver = new WorkingSetSolver(covariances, workers);
    set = new WorkingSet(covariances, solver, workers);
    last = new Point(covariances.nuMax(), set.estimate(), 0);
    beforeLast = last;
  }

  /** Gets ready for a problem of this order, while the caller does other work. */
  public static void prepare(int order) {
    if (order >= Costs.WORTH_A_WARM_UP) {
      KernelWarmUp.start();
    }
  }

  /** {@code ‖Σ2 − Σ1‖max}. */
  public static double nuMax(double[][] sigma1, double[][] sigma2) {
    return Covariances.nuMax(sigma1, sigma2);
  }

  public int order() {
    return covariances.order();
  }

  public double nuMax() {
    return covariances.nuMax() * covariances.nuUnit();
  }

  /**
   * Solves at a penalty no larger than the one before. A failure ends the path.
   *
   * @throws NoSolutionException naming the last penalty that worked
   */
  public Point solve(double nu) {
    if (nu == 0 && nuMax() > 0) {
      return unpenalised().orElseThrow(this::noInverse);
    }
    double goal = nu / covariances.nuUnit();
    while (last.nu > goal) {
      double stepsLeft = Math.ceil(Math.log(goal / last.nu) / Math.log(LONGEST_STEP));
      Status status =
          step(stepsLeft <= 1 ? goal : last.nu * Math.pow(goal / last.nu, 1 / stepsLeft), goal);
      if (status != Status.CONVERGED) {
        throw Penalties.failure(status, "Stage 1", "nu", nu, last.nu * covariances.nuUnit());
      }
    }
    return new Point(nu, last.estimate.times(covariances.estimateUnit()), last.violation);
  }

  /** Whether a solve at this penalty would start with more than so many entries in one triangle. */
  public boolean startsWithMoreThan(double nu, double entries) {
    return set.wouldSelectMoreThan(nu / covariances.nuUnit(), entries);
  }

  /** Whether the last solve needed block Newton, whose time grows as the cube of the support. */
  public boolean isIllConditioned() {
    return solver.isIllConditioned();
  }

  /** The solution at ν = 0, if both inverses exist and it meets the tolerance. */
  public Optional<Point> unpenalised() {
    return ClosedForm.of(covariances, workers)
        .map(
            form ->
                new Point(
                    0,
                    form.estimate().times(covariances.estimateUnit()),
                    form.largestGradient() / Optimality.scale(0, covariances.nuMax())))
        .filter(point -> point.violation <= tolerance);
  }

  /** Moves to the solution at {@code nu}, on the way to {@code goal}. */
  private Status step(double nu, double goal) {
    double margin = Math.min(MARGIN * nu, (last.nu - nu) / 2);
    set.select(nu - margin);
    boolean singlePrecision = set.allowsSinglePrecision(last.estimate, nu);
    int steps = solver.stepsWorthTrying(set, nu, singlePrecision);
    Status status = steps == 0 ? Status.NOT_CONVERGED : approach(nu, goal, steps, singlePrecision);
    if (status == Status.UNBOUNDED) {
      return status;
    }
    boolean newtonOnly = status != Status.CONVERGED;
    if (!newtonOnly) {
      // The screen is refreshed shortly before the end, so that late entries cost few extra steps.
      set.refreshScreen(nu);
      set.select(nu - margin / 4);
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      status = converge(nu, goal, singlePrecision, newtonOnly, round > 0);
      if (status != Status.CONVERGED) {
        return status;
      }
      double violation = set.verify(nu, singlePrecision) / nu;
      if (violation <= tolerance) {
        beforeLast = last;
        last = new Point(nu, set.estimate(), violation);
        return Status.CONVERGED;
      }
    }
    return Status.NOT_CONVERGED;
  }

  /** Comes near the solution by first-order steps, or else stays at the last one. */
  private Status approach(double nu, double goal, int steps, boolean singlePrecision) {
    // The path is piecewise linear, so its last stretch is carried on to the new penalty.
    double ahead = beforeLast == last ? 0 : Math.min(2, (last.nu - nu) / (beforeLast.nu - last.nu));
    set.extrapolate(beforeLast.estimate, ahead, singlePrecision);
    Status status = solver.iterate(set, nu, goal, APPROACH * nu, steps, singlePrecision);
    if (status == Status.NOT_CONVERGED) {
      if (set.violation(nu) < NEARLY * nu) {
        return Status.CONVERGED;
      }
      // Unfinished steps spread weight over several times the true support, which Newton would
      // have to factor.
      set.returnTo(last.estimate);
    }
    return status;
  }

  private Status converge(
      double nu, double goal, boolean singlePrecision, boolean newtonOnly, boolean exactGradient) {
    double allowed = SAFETY * tolerance * nu;
    int steps = newtonOnly ? 0 : solver.stepsWorthTrying(set, nu, singlePrecision);
    Status status =
        steps == 0
            ? Status.NOT_CONVERGED
            : solver.iterate(set, nu, goal, allowed, steps, singlePrecision);
    return status == Status.NOT_CONVERGED
        ? solver.finish(set, nu, goal, allowed, exactGradient && steps == 0)
        : status;
  }

  private NoSolutionException noInverse() {
    double working = last.nu * covariances.nuUnit();
    return new NoSolutionException(
        NoSolutionException.Reason.UNBOUNDED,
        "Stage 1 has no unique minimum at nu = 0, because a covariance matrix is singular or nearly"
            + " so. Use a larger penalty: nu = "
            + working
            + " works, and smaller ones may.",
        working);
  }

  @Override
  public void close() {
    set.close();
    solver.close();
  }
}
