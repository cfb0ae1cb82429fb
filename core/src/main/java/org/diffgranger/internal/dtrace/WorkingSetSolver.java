package org.diffgranger.internal.dtrace;

import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.ActiveSetNewton;
import org.diffgranger.internal.solver.Optimality;
import org.diffgranger.internal.solver.Status;
import org.diffgranger.internal.solver.StepBudget;
import org.jspecify.annotations.Nullable;

/**
 * Solves on one working set, by {@link ConjugateProx} or {@link ActiveSetNewton}, whichever is
 * cheaper.
 */
final class WorkingSetSolver {
  /** Newton's factor takes the square of this in memory. It covers every problem up to m = 99. */
  private static final int LARGEST_FACTOR = 5000;

  /** First-order steps on one working set give up after about this many multiply-adds. */
  private static final double PATIENCE = 5e10;

  /** How far one solve in single precision can be trusted to cut the violation. */
  private static final double ROUGH_REDUCTION = 1e-4;

  private final Covariances covariances;
  private final Workers workers;
  private final ActiveSetNewton newton;
  private final ConjugateProx firstOrder;
  private final StepBudget budget = new StepBudget(12);
  private @Nullable Boundedness boundedness;

  WorkingSetSolver(Covariances covariances, Workers workers) {
    this.covariances = covariances;
    this.workers = workers;
    newton = new ActiveSetNewton(workers);
    firstOrder = new ConjugateProx(workers);
  }

  /** Follows the variables from a working set of {@code oldSize} entries to its successor. */
  void follow(int oldSize, Entries successor) {
    int[] positions = new int[oldSize];
    for (int e = 0; e < successor.size(); e++) {
      if (successor.origins()[e] >= 0) {
        positions[successor.origins()[e]] = e;
      }
    }
    newton.renumber(e -> positions[e]);
  }

  /** How many first-order steps are worth trying before Newton; 0 if none. */
  int stepsWorthTrying(RestrictedLoss loss, double nu, boolean rough) {
    Entries entries = loss.entries();
    int nonzeros = entries.nonzeros();
    int violators = 0;
    for (int e = 0; e < entries.size(); e++) {
      violators += entries.x()[e] == 0 && Math.abs(entries.gradient()[e]) > nu ? 1 : 0;
    }
    // Among correlated channels most violators are echoes of a few, and never enter.
    int entering = Math.min(violators, nonzeros + covariances.order());
    double stepCost = loss.stepCost(nonzeros + entering, rough);
    int patience = (int) Math.max(500, Math.min(20_000, PATIENCE / stepCost));
    return nonzeros > LARGEST_FACTOR
        ? patience
        : Math.min(patience, budget.steps(newton.cost(loss, nonzeros, entering), stepCost));
  }

  /**
   * Takes first-order steps. NOT_CONVERGED here means that Newton should take over.
   *
   * @param goal the penalty that the caller is heading for; at most {@code nu}
   */
  Status iterate(
      RestrictedLoss loss, double nu, double goal, double allowed, int steps, boolean rough) {
    Entries entries = loss.entries();
    newton.forget();
    double reachable =
        rough
            ? ROUGH_REDUCTION * Optimality.worstViolation(entries.x(), entries.gradient(), nu)
            : 0;
    Status status =
        firstOrder.solve(
            rough ? loss::multiplyRoughly : loss::multiply,
            loss.diagonal(),
            entries.x(),
            entries.gradient(),
            nu,
            Math.max(allowed, reachable),
            steps,
            () -> isUnbounded(goal));
    budget.record(firstOrder.steps(), status == Status.CONVERGED);
    return status;
  }

  /** Whether the support is small enough for Newton. */
  boolean canFinish(Entries entries) {
    return entries.nonzeros() <= LARGEST_FACTOR;
  }

  /** Takes Newton steps. The entries' gradient must be exact. */
  Status finish(RestrictedLoss loss, double nu, double goal, double allowed) {
    Entries entries = loss.entries();
    // Newton would find a ray itself, but slowly once its factor is large.
    if (entries.nonzeros() > 4 * covariances.order() && isUnbounded(goal)) {
      return Status.UNBOUNDED;
    }
    Status status =
        canFinish(entries)
            ? newton.solve(loss, entries.x(), entries.gradient(), nu, allowed, LARGEST_FACTOR)
            : Status.NOT_CONVERGED;
    return status == Status.NOT_CONVERGED && isUnbounded(goal) ? Status.UNBOUNDED : status;
  }

  private boolean isUnbounded(double nu) {
    if (boundedness == null) {
      boundedness = new Boundedness(covariances, workers);
    }
    return boundedness.isUnbounded(nu);
  }
}
