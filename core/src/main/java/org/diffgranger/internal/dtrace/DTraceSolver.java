package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import java.util.Optional;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Optimality;
import org.diffgranger.internal.solver.Penalties;
import org.diffgranger.internal.solver.Status;

/**
 * Solves the D-trace lasso at falling penalties, each from the solution before. It iterates on a
 * working set, in single precision where that is safe. It accepts a solution only when the {@link
 * Screen} has cleared every entry outside the set, and double precision every entry in it.
 */
public final class DTraceSolver implements AutoCloseable {
  /** A larger fall in ν goes by way of penalties in between, which keeps working sets small. */
  private static final double LONGEST_STEP = 0.6;

  /** Single precision is used while its worst-case error is below this share of ν. */
  private static final double ROUGH_ERROR = 0.04;

  /**
   * The violation, relative to ν, at which an approach stops to look for entries that it missed.
   */
  private static final double APPROACH = 4e-3;

  private static final int MOST_ROUNDS = 100;

  private final Covariances covariances;
  private final RoughProduct rough;
  private final double tolerance;
  private final Workers workers;
  private final Screen screen;
  private final WorkingSetSolver solver;
  private RestrictedLoss loss;
  private Point last;
  private Point beforeLast;

  /** A converged solution, with its worst violation relative to ν (to ν_max, if ν is 0). */
  public record Point(double nu, SparseSymmetric estimate, double violation) {}

  /** The matrices are shared, not changed. They must be symmetric with positive diagonals. */
  public DTraceSolver(double[][] sigma1, double[][] sigma2, double tolerance, Workers workers) {
    this.covariances = Covariances.of(sigma1, sigma2);
    this.tolerance = tolerance;
    this.workers = workers;
    rough = new RoughProduct(covariances, workers);
    solver = new WorkingSetSolver(covariances, workers);
    screen = new Screen(covariances, rough, workers);
    loss = new RestrictedLoss(covariances, rough, workers);
    last = new Point(covariances.nuMax(), Entries.NONE.matrix(sigma1.length, Entries.NONE.x()), 0);
    beforeLast = last;
  }

  /** {@code ‖Σ2 − Σ1‖max}. */
  public static double nuMax(double[][] sigma1, double[][] sigma2) {
    return Covariances.of(sigma1, sigma2).nuMax();
  }

  public int order() {
    return covariances.order();
  }

  public double nuMax() {
    return covariances.nuMax();
  }

  /**
   * Solves at a penalty no larger than the one before. A failure ends the path.
   *
   * @throws NoSolutionException naming the last penalty that worked
   */
  public Point solve(double nu) {
    if (nu >= nuMax()) {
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

  /** Whether a solve at this penalty would start with more than so many entries in one triangle. */
  public boolean startsWithMoreThan(double nu, double entries) {
    return screen.select(entries(), nu, 0, entries).isEmpty();
  }

  /**
   * The solution at ν = 0, {@code Σ1⁻¹ − Σ2⁻¹}, if both inverses exist and it meets the tolerance.
   */
  public Optional<Point> unpenalised() {
    return Lapack.inverse(covariances.first(), workers)
        .flatMap(
            one ->
                Lapack.inverse(covariances.second(), workers)
                    .map(two -> Dense.combine(1, one, -1, two)))
        .map(
            d ->
                new Point(
                    0, SparseSymmetric.of(d), largestGradient(d) / Optimality.scale(0, nuMax())))
        .filter(point -> point.violation <= tolerance);
  }

  private double largestGradient(double[][] d) {
    double[][] half =
        Blas.multiply(
            Blas.multiply(covariances.first(), d, workers), covariances.second(), workers);
    double largest = 0;
    for (int i = 0; i < d.length; i++) {
      for (int j = 0; j <= i; j++) {
        largest =
            Math.max(
                largest, Math.abs((half[i][j] + half[j][i]) / 2 - covariances.difference(i, j)));
      }
    }
    return largest;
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
    boolean roughly = rough.errorBound(last.estimate) < ROUGH_ERROR * nu / 2;
    int steps = roughly ? solver.stepsWorthTrying(loss, nu, true) : 0;
    if (steps > 0) {
      // The screen is refreshed shortly before the end, so that late entries cost few extra steps.
      predict(nu);
      Status status = solver.iterate(loss, nu, goal, APPROACH * nu, steps, true);
      if (status == Status.UNBOUNDED
          || (status == Status.NOT_CONVERGED && !solver.canFinish(entries()))) {
        return status;
      }
      screen.refresh(loss, ROUGH_ERROR * nu);
      select(nu - margin / 4);
    } else {
      screen.setExactGradient(loss);
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Status status = converge(nu, goal, roughly, steps == 0 || round > 0);
      if (status != Status.CONVERGED) {
        return status;
      }
      double violation = verify(nu, roughly) / nu;
      if (violation <= tolerance) {
        beforeLast = last;
        last = new Point(nu, entries().matrix(covariances.order(), entries().x()), violation);
        return Status.CONVERGED;
      }
    }
    return Status.NOT_CONVERGED;
  }

  /** The path is piecewise linear, so its last stretch is carried on to the new penalty. */
  private void predict(double nu) {
    double[] x = entries().x();
    double ahead = beforeLast == last ? 0 : Math.min(2, (last.nu - nu) / (beforeLast.nu - last.nu));
    for (int e = 0; e < x.length; e++) {
      if (x[e] != 0) {
        int i = entries().rows()[e];
        int j = entries().columns()[e];
        double predicted = x[e] + ahead * (x[e] - (i == j ? 1 : 2) * beforeLast.estimate.get(i, j));
        x[e] = predicted * x[e] > 0 ? predicted : 0;
      }
    }
    loss.multiplyRoughly(x, entries().gradient());
    Kernels.ACTIVE.axpy(-1, loss.linearTerm(), entries().gradient(), 0, x.length);
  }

  private Status converge(double nu, double goal, boolean roughly, boolean exactGradient) {
    // A little inside the tolerance, because the final check rounds differently.
    double allowed = 0.9 * tolerance * nu;
    int steps = solver.stepsWorthTrying(loss, nu, roughly);
    Status status =
        steps == 0 ? Status.NOT_CONVERGED : solver.iterate(loss, nu, goal, allowed, steps, roughly);
    if (status != Status.NOT_CONVERGED) {
      return status;
    }
    if (steps > 0 || !exactGradient) {
      screen.setExactGradient(loss);
    }
    return solver.finish(loss, nu, goal, allowed);
  }

  /**
   * Returns the worst violation over all entries. The working set becomes those that the screen
   * cannot clear, with their exact gradient.
   */
  private double verify(double nu, boolean roughly) {
    int nonzeros = entries().nonzeros();
    double spareCost = screen.refreshCost(nonzeros) - loss.stepCost(nonzeros, roughly);
    Optional<Entries> suspects =
        spareCost <= 0
            ? Optional.empty()
            : screen.select(
                entries(),
                nu,
                moveSinceRefresh(roughly),
                entries().size() + spareCost / loss.costPerEntry(nonzeros));
    if (suspects.isPresent()) {
      adopt(suspects.get());
    } else {
      screen.refresh(loss, ROUGH_ERROR * nu);
      select(0.98 * nu);
    }
    screen.setExactGradient(loss);
    return Optimality.worstViolation(entries().x(), entries().gradient(), nu);
  }

  /** An upper bound on {@code √(δᵀQδ)}, for the move δ since the screen was refreshed. */
  private double moveSinceRefresh(boolean roughly) {
    int size = entries().size();
    double[] move = entries().x().clone();
    Kernels.ACTIVE.axpy(-1, entries().screenedX(), move, 0, size);
    double[] curved = new double[size];
    double error = 0;
    if (roughly && loss.stepCost(size, true) < loss.gradientCost(size)) {
      loss.multiplyRoughly(move, curved);
      error =
          rough.errorBound(entries().matrix(covariances.order(), move))
              * Arrays.stream(move).map(Math::abs).sum();
    } else {
      loss.multiply(move, curved);
    }
    return Math.sqrt(Math.abs(Kernels.ACTIVE.dot(move, curved, 0, size)) + error);
  }

  private void select(double bound) {
    adopt(screen.select(entries(), bound, 0, Double.POSITIVE_INFINITY).orElseThrow());
  }

  private void adopt(Entries successor) {
    solver.follow(entries().size(), successor);
    loss = loss.on(successor);
  }

  private Entries entries() {
    return loss.entries();
  }

  @Override
  public void close() {
    screen.close();
  }
}
