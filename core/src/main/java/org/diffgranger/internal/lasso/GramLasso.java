package org.diffgranger.internal.lasso;

import java.util.Arrays;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.ActiveSetNewton;
import org.diffgranger.internal.solver.Optimality;
import org.diffgranger.internal.solver.Penalties;
import org.diffgranger.internal.solver.Quadratic;
import org.diffgranger.internal.solver.Status;
import org.diffgranger.internal.solver.StepBudget;

/**
 * The lasso path of one target at a time: coordinate descent on the working set while that is
 * cheaper, then {@link ActiveSetNewton}. One instance serves one thread, for any number of targets.
 */
public final class GramLasso {
  private static final Kernels KERNELS = Kernels.ACTIVE;
  private static final double LONGEST_STEP = 0.6;
  private static final int EXPECTED_SWEEPS = 3;

  private final double[][] gram;
  private final double tolerance;
  private final double[] diagonal;
  private final double[] beta;
  private final double[] gradient;
  private final int[] indices;
  private final double[] weights;
  private final ActiveSetNewton newton;
  private final Quadratic loss = new Loss();
  private StepBudget budget = new StepBudget(EXPECTED_SWEEPS);
  private double[] target = new double[0];
  private double lambdaMax;
  private ColumnPoint last = new ColumnPoint(0, SparseVector.EMPTY, 0);

  /** The Gram matrix is shared, not changed. Its diagonal must be positive. */
  public GramLasso(double[][] gram, double tolerance, Workers workers) {
    this.gram = gram;
    this.tolerance = tolerance;
    int m = gram.length;
    diagonal = new double[m];
    Arrays.setAll(diagonal, i -> gram[i][i]);
    beta = new double[m];
    gradient = new double[m];
    indices = new int[m];
    weights = new double[m];
    newton = new ActiveSetNewton(workers);
  }

  /** Starts a path for the linear term {@code w}, and returns its {@code λ_max = ‖w‖max}. */
  public double start(double[] w) {
    target = w;
    Arrays.fill(beta, 0);
    loss.gradient(beta, gradient);
    newton.forget();
    budget = new StepBudget(EXPECTED_SWEEPS);
    lambdaMax = KERNELS.maxAbs(w, 0, w.length);
    last = new ColumnPoint(lambdaMax, SparseVector.EMPTY, 0);
    return lambdaMax;
  }

  /**
   * Solves at a penalty no larger than the one before. A failure ends the path.
   *
   * @throws NoSolutionException naming the last penalty that worked
   */
  public ColumnPoint solve(double lambda) {
    if (lambda >= lambdaMax) {
      return new ColumnPoint(lambda, SparseVector.EMPTY, 0);
    }
    while (last.penalty() > lambda) {
      double nearer = last.penalty() * LONGEST_STEP;
      Status status = step(nearer > Math.max(lambda, 1e-4 * lambdaMax) ? nearer : lambda);
      if (status != Status.CONVERGED) {
        throw Penalties.failure(status, "The lasso", "lambda", lambda, last.penalty());
      }
    }
    return last;
  }

  private Status step(double lambda) {
    double scale = Optimality.scale(lambda, lambdaMax);
    double allowed = tolerance * scale;
    int nonzeros = last.beta().size();
    int size = workingSet(lambda);
    double sweepCost = (double) size * (beta.length + 60);
    int sweeps = budget.steps(newton.cost(loss, nonzeros, Math.max(0, size - nonzeros)), sweepCost);
    if (sweeps == 0 || !descend(lambda, allowed, sweeps)) {
      Status status = newton.solve(loss, beta, gradient, lambda, allowed, beta.length);
      if (status != Status.CONVERGED) {
        return status;
      }
    }
    SparseVector solution = SparseVector.of(beta);
    last = new ColumnPoint(lambda, solution, worstViolation(solution, lambda) / scale);
    return Status.CONVERGED;
  }

  /** Coordinate descent. Returns whether it converged within the sweeps allowed. */
  private boolean descend(double lambda, double allowed, int sweeps) {
    newton.forget();
    for (int sweep = 1; sweep <= sweeps; sweep++) {
      int size = workingSet(lambda);
      for (int e = 0; e < size; e++) {
        int i = indices[e];
        double updated =
            Optimality.softThreshold(beta[i] * diagonal[i] - gradient[i], lambda) / diagonal[i];
        if (updated != beta[i]) {
          KERNELS.axpy(updated - beta[i], gram[i], gradient, 0, gradient.length);
          beta[i] = updated;
        }
      }
      SparseVector solution = SparseVector.of(beta);
      if (worstViolation(solution, lambda) <= allowed) {
        // The running gradient has gathered rounding error, so a fresh one has the last word.
        loss.gradient(beta, gradient);
        if (worstViolation(solution, lambda) <= allowed) {
          budget.record(sweep, true);
          return true;
        }
      }
    }
    budget.record(sweeps, false);
    return false;
  }

  /** Puts the support and the violators in {@link #indices}, and returns their number. */
  private int workingSet(double lambda) {
    int size = support(beta);
    int m = beta.length;
    for (int i = KERNELS.nextAbove(gradient, lambda, 0, m);
        i < m;
        i = KERNELS.nextAbove(gradient, lambda, i + 1, m)) {
      if (beta[i] == 0) {
        indices[size++] = i;
      }
    }
    return size;
  }

  private int support(double[] x) {
    int size = 0;
    for (int i = KERNELS.nextAbove(x, 0, 0, x.length);
        i < x.length;
        i = KERNELS.nextAbove(x, 0, i + 1, x.length)) {
      indices[size++] = i;
    }
    return size;
  }

  private double worstViolation(SparseVector solution, double lambda) {
    // On the support |g| − λ never exceeds the true violation, so one scan can cover all entries.
    double worst = Math.max(0, KERNELS.maxAbs(gradient, 0, gradient.length) - lambda);
    for (int i : solution.indices()) {
      worst = Math.max(worst, Optimality.violation(beta[i], gradient[i], lambda));
    }
    return worst;
  }

  private final class Loss implements Quadratic {
    @Override
    public double[] diagonal() {
      return diagonal;
    }

    @Override
    public void column(int variable, int[] others, int count, double[] out) {
      double[] row = gram[variable];
      for (int e = 0; e < count; e++) {
        out[e] = row[others[e]];
      }
    }

    @Override
    public void gradient(double[] x, double[] out) {
      int size = support(x);
      for (int e = 0; e < size; e++) {
        weights[e] = x[indices[e]];
      }
      for (int i = 0; i < out.length; i++) {
        out[i] = -target[i];
      }
      KERNELS.addRows(gram, indices, weights, 0, size, out);
    }

    @Override
    public double gradientCost(int nonzeros) {
      return (nonzeros + 4.0) * beta.length;
    }
  }
}
