package org.diffgranger.internal.dtrace;

import java.util.Optional;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.ActiveSetNewton;
import org.diffgranger.internal.solver.Optimality;
import org.diffgranger.internal.solver.Penalties;
import org.diffgranger.internal.solver.Quadratic;
import org.diffgranger.internal.solver.Status;
import org.diffgranger.internal.solver.StepBudget;
import org.jspecify.annotations.Nullable;

/**
 * Solves the D-trace lasso at falling penalties, each from the solution before. It iterates on a
 * working set, by {@link ProximalGradient} or {@link ActiveSetNewton}, and accepts a solution only
 * once the {@link FullGradient} has confirmed it at every entry.
 */
public final class DTraceSolver implements AutoCloseable {
  /** A larger fall in ν goes by way of penalties in between, which keeps working sets small. */
  private static final double LONGEST_STEP = 0.6;

  /** Newton's factor takes the square of this in memory. It covers every problem up to m = 99. */
  private static final int LARGEST_FACTOR = 5000;

  /** First-order steps on one working set give up after about this many multiply-adds. */
  private static final double PATIENCE = 1e11;

  private static final int MOST_ROUNDS = 100;

  private final Covariances covariances;
  private final double tolerance;
  private final Workers workers;
  private final double nuMax;
  private final FullGradient full;
  private final PanelProduct panels;
  private final ActiveSetNewton newton;
  private final ProximalGradient firstOrder;
  private final StepBudget budget = new StepBudget(8);
  private @Nullable Optional<FlatDirections> flatDirections;
  private Entries entries = Entries.NONE;
  private Point last;

  /** A converged solution, with its worst violation relative to ν (to ν_max, if ν is 0). */
  public record Point(double nu, SparseSymmetric estimate, double violation) {}

  /** The matrices are shared, not changed. They must be symmetric with positive diagonals. */
  public DTraceSolver(double[][] sigma1, double[][] sigma2, double tolerance, Workers workers) {
    this.covariances = Covariances.of(sigma1, sigma2);
    this.tolerance = tolerance;
    this.workers = workers;
    nuMax = covariances.nuMax();
    panels = new PanelProduct(covariances);
    newton = new ActiveSetNewton(workers);
    firstOrder = new ProximalGradient(workers);
    last = new Point(nuMax, entries.matrix(sigma1.length, entries.x()), 0);
    full = new FullGradient(covariances, workers);
  }

  /** {@code ‖Σ2 − Σ1‖max}. */
  public static double nuMax(double[][] sigma1, double[][] sigma2) {
    return Covariances.of(sigma1, sigma2).nuMax();
  }

  public double nuMax() {
    return nuMax;
  }

  /**
   * Solves at a penalty no larger than the one before. After a failure, or after {@link
   * #unpenalised}, only {@link #unpenalised} may be called.
   *
   * @throws NoSolutionException naming the last penalty that worked
   */
  public Point solve(double nu) {
    if (nu >= nuMax) {
      return new Point(nu, last.estimate, 0);
    }
    if (nu == 0) {
      return unpenalised().orElseThrow(this::noInverse);
    }
    while (last.nu > nu) {
      double stepsLeft = Math.ceil(Math.log(nu / last.nu) / Math.log(LONGEST_STEP));
      Status status =
          step(stepsLeft <= 1 ? nu : last.nu * Math.pow(nu / last.nu, 1 / stepsLeft), nu);
      if (status != Status.CONVERGED) {
        throw Penalties.failure(status, "Stage 1", "nu", nu, last.nu);
      }
    }
    return last;
  }

  /**
   * The solution at ν = 0, {@code Σ1⁻¹ − Σ2⁻¹}, if both inverses exist and it meets the tolerance.
   */
  public Optional<Point> unpenalised() {
    Optional<double[][]> difference =
        Lapack.inverse(covariances.first(), workers)
            .flatMap(
                one ->
                    Lapack.inverse(covariances.second(), workers)
                        .map(two -> Dense.combine(1, one, -1, two)));
    return difference
        .map(SparseSymmetric::of)
        .map(
            d -> {
              full.moveTo(d);
              return new Point(0, d, full.maxAbs() / Optimality.scale(0, nuMax));
            })
        .filter(point -> point.violation <= tolerance);
  }

  private NoSolutionException noInverse() {
    return new NoSolutionException(
        NoSolutionException.Reason.UNBOUNDED,
        "Stage 1 has no unique minimum at nu = 0, because a covariance matrix is singular or nearly"
            + " so. Use a larger penalty: nu = "
            + last.nu
            + " works, and smaller ones may.",
        last.nu);
  }

  private Status step(double nu, double goal) {
    // Entries this close to the penalty are likely to cross it as the others move.
    double margin = Math.min(0.15 * nu, 0.5 * (last.nu - nu));
    select(nu - margin);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Status status = solveWorkingSet(nu, goal);
      if (status != Status.CONVERGED) {
        return status;
      }
      SparseSymmetric estimate = entries.matrix(covariances.order(), entries.x());
      full.moveTo(estimate);
      select(nu - margin / 2);
      double violation = Optimality.worstViolation(entries.x(), entries.gradient(), nu) / nu;
      if (violation <= tolerance) {
        last = new Point(nu, estimate, violation);
        return Status.CONVERGED;
      }
    }
    return Status.NOT_CONVERGED;
  }

  private void select(double bound) {
    Entries selected = full.select(entries, bound);
    int[] positions = entries.positionsIn(selected);
    newton.renumber(e -> positions[e]);
    entries = selected;
  }

  private Status solveWorkingSet(double nu, double goal) {
    Quadratic loss = new RestrictedLoss(covariances, entries, panels, full, workers);
    double[] x = entries.x();
    double[] gradient = entries.gradient();
    // A little inside the tolerance, because the full gradient rounds differently.
    double allowed = 0.95 * tolerance * nu;
    int nonzeros = entries.nonzeros();
    int violators = 0;
    for (int e = 0; e < x.length; e++) {
      violators += x[e] == 0 && Math.abs(gradient[e]) > nu ? 1 : 0;
    }
    // Among correlated channels most violators are echoes of a few, and never enter.
    int entering = Math.min(violators, nonzeros + covariances.order());
    double stepCost = loss.gradientCost(nonzeros + entering);
    int patience = (int) Math.max(500, Math.min(20_000, PATIENCE / stepCost));
    int steps =
        nonzeros > LARGEST_FACTOR
            ? patience
            : Math.min(patience, budget.steps(newton.cost(loss, nonzeros, entering), stepCost));
    if (steps > 0) {
      newton.forget();
      Status status =
          firstOrder.solve(
              loss, x, gradient, nu, allowed, steps, direction -> isRay(direction, goal));
      budget.record(firstOrder.steps(), status == Status.CONVERGED);
      if (status != Status.NOT_CONVERGED || entries.nonzeros() > LARGEST_FACTOR) {
        return status;
      }
    }
    return newton.solve(loss, x, gradient, nu, allowed, LARGEST_FACTOR);
  }

  private boolean isRay(double[] direction, double nu) {
    double slope = 0;
    for (int e = 0; e < direction.length; e++) {
      slope +=
          direction[e] * covariances.difference()[entries.rows()[e]][entries.columns()[e]]
              - nu * Math.abs(direction[e]);
    }
    if (slope <= 0) {
      return false;
    }
    if (flatDirections == null) {
      flatDirections = FlatDirections.of(covariances, workers);
    }
    return flatDirections.isPresent()
        && flatDirections
                .get()
                .unboundedBelow(entries.matrix(covariances.order(), direction).toArray())
            > nu;
  }

  @Override
  public void close() {
    full.close();
  }
}
