package org.diffgranger.internal.dtrace;

import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.ActiveSetNewton;
import org.diffgranger.internal.solver.BlockNewton;
import org.diffgranger.internal.solver.Status;
import org.diffgranger.internal.solver.StepBudget;
import org.jspecify.annotations.Nullable;

/**
 * Minimises {@code ½xᵀQx − bᵀx + ν|x|₁} over one {@link WorkingSet}, by the method that {@link
 * Costs} expects to be cheapest: {@link ConjugateProx} while few steps do, and otherwise Newton's
 * method, which is {@link ActiveSetNewton} for a small support and {@link BlockNewton} for a large
 * one.
 *
 * <p>Once solving has cost as much as {@link Boundedness} would, it asks whether the penalty that
 * the caller is heading for, the <em>goal</em>, has a minimum at all. That search then gets half as
 * much work as the solves do.
 */
final class WorkingSetSolver implements WorkingSet.Factors, AutoCloseable {
  /** The first-order steps that a well-conditioned problem takes at each penalty. */
  private static final int USUAL_STEPS = 8;

  /** How far one solve in single precision can be trusted to cut the violation. */
  private static final double SINGLE_PRECISION_REDUCTION = 1e-4;

  /**
   * First-order steps get this share of their budget to bring the violation down to {@link #LOST}.
   */
  private static final double TRIAL = 0.1;

  /**
   * A share of ν that ill-conditioned steps stay above for hundreds of steps, and others for a few.
   */
  private static final double LOST = 0.3;

  /** The share of the violation at which block Newton stops for a check of all entries. */
  private static final double RECHECK_AT = 0.3;

  /** Newton in trouble with a support this large may be following noise, which has no end. */
  private static final int FITTING_NOISE = 1000;

  private final Covariances covariances;
  private final Workers workers;
  private final ConjugateProx firstOrder;
  private final ActiveSetNewton smallNewton;
  private final BlockNewton largeNewton;
  private final StepBudget budget = new StepBudget(USUAL_STEPS);
  private final MatrixScope scope = new MatrixScope();
  private @Nullable Boundedness boundedness;

  /** The cost of the solves that were slow enough to suggest that there is no minimum. */
  private double suspiciousWork;

  WorkingSetSolver(Covariances covariances, Workers workers) {
    this.covariances = covariances;
    this.workers = workers;
    firstOrder = new ConjugateProx(workers);
    smallNewton = new ActiveSetNewton(workers);
    largeNewton = new BlockNewton(workers);
  }

  @Override
  public int[] members() {
    return largeNewton.members();
  }

  @Override
  public void renumber(int[] positions) {
    smallNewton.renumber(e -> positions[e]);
    largeNewton.renumber(positions);
  }

  boolean isIllConditioned() {
    return largeNewton.members().length > 0;
  }

  /** How many first-order steps are worth trying before Newton; 0 if none. */
  int stepsWorthTrying(WorkingSet set, double nu, boolean singlePrecision) {
    int nonzeros = set.nonzeros();
    int entering = entering(set, nu, nonzeros);
    double stepCost =
        Costs.firstOrderStep(covariances.order(), set.size(), nonzeros + entering, singlePrecision);
    int patience = Costs.firstOrderSteps(stepCost);
    double newtonCost =
        Math.min(
            smallNewton.cost(set.loss(), nonzeros, entering), largeCost(set, nonzeros, entering));
    return BlockNewton.fitsInMemory(nonzeros)
        ? Math.min(patience, budget.steps(newtonCost, stepCost))
        : patience;
  }

  /** Takes first-order steps. NOT_CONVERGED here means that Newton should take over. */
  Status iterate(
      WorkingSet set, double nu, double goal, double allowed, int steps, boolean singlePrecision) {
    RestrictedLoss loss = set.loss();
    smallNewton.forget();
    double reachable = singlePrecision ? SINGLE_PRECISION_REDUCTION * set.violation(nu) : 0;
    double stepCost =
        Costs.firstOrderStep(covariances.order(), set.size(), set.size(), singlePrecision);
    Status status =
        firstOrder.solve(
            singlePrecision ? loss::multiplyInSinglePrecision : loss::multiply,
            loss.diagonal(),
            set.x(),
            set.gradient(),
            nu,
            Math.max(allowed, reachable),
            steps,
            () ->
                isUnboundedAfter(ConjugateProx.SUSPICIOUS * stepCost, goal)
                    || (firstOrder.steps() >= steps * TRIAL && set.violation(nu) > LOST * nu));
    if (status == Status.CONVERGED) {
      budget.record(firstOrder.steps(), true);
      largeNewton.forget();
      return status;
    }
    budget.record(steps, false);
    return isUnboundedAfter(0, goal) ? Status.UNBOUNDED : status;
  }

  /** Takes Newton steps. {@code exact} says whether the set's gradient is. */
  Status finish(WorkingSet set, double nu, double goal, double allowed, boolean exact) {
    int nonzeros = set.nonzeros();
    int entering = entering(set, nu, nonzeros);
    double smallCost = smallNewton.cost(set.loss(), nonzeros, entering);
    // A large factor that is there already is worth extending, however few entries are missing.
    boolean small =
        largeNewton.members().length == 0 && smallCost <= largeCost(set, nonzeros, entering);
    int size = set.size();
    if (!small && Costs.newtonDwarfsGradients(covariances.order(), nonzeros + entering / 2)) {
      set.selectAll();
    }
    if (!exact || set.size() > size) {
      set.setExactGradient();
    }
    Status status = Status.NOT_CONVERGED;
    if (small) {
      int largest = Math.max(Costs.LARGEST_SMALL_SUPPORT, 2 * (nonzeros + entering));
      status = smallNewton.solve(set.loss(), set.x(), set.gradient(), nu, allowed, largest);
      small = status != Status.NOT_CONVERGED || set.nonzeros() <= largest;
    }
    if (!small) {
      smallNewton.forget();
      // While entries may be missing, accuracy on the others would be wasted.
      boolean recheck =
          !set.hasAll()
              && largeCost(set, nonzeros, 0) > Costs.refresh(covariances.order(), nonzeros);
      double violation = set.violation(nu);
      double aim =
          recheck && violation > LOST * nu ? Math.max(allowed, RECHECK_AT * violation) : allowed;
      status = largeNewton.solve(set.loss(), set.x(), set.gradient(), nu, aim, lookout(set, goal));
    }
    boolean failed = status == Status.NOT_CONVERGED || status == Status.OUT_OF_MEMORY;
    return failed && isUnboundedAfter(Double.POSITIVE_INFINITY, goal) ? Status.UNBOUNDED : status;
  }

  /** Among correlated channels most violators are echoes of a few, and never enter. */
  private int entering(WorkingSet set, double nu, int nonzeros) {
    double[] x = set.x();
    double[] gradient = set.gradient();
    int violators = 0;
    for (int e = 0; e < x.length; e++) {
      violators += x[e] == 0 && Math.abs(gradient[e]) > nu ? 1 : 0;
    }
    return Math.min(violators, nonzeros + covariances.order());
  }

  private double largeCost(WorkingSet set, int nonzeros, int entering) {
    return Costs.blockNewton(covariances.order(), set.size(), nonzeros + entering / 3);
  }

  private boolean isUnboundedAfter(double work, double goal) {
    suspiciousWork += work;
    return isSuspicious() && boundedness().isUnbounded(goal, work / 2);
  }

  private boolean isSuspicious() {
    return suspiciousWork > Costs.boundedness(covariances.order());
  }

  private BlockNewton.Lookout lookout(WorkingSet set, double goal) {
    return new BlockNewton.Lookout() {
      @Override
      public boolean isUnbounded() {
        return isUnboundedAfter(largeCost(set, set.nonzeros(), 0) / 2, goal);
      }

      @Override
      public boolean isAtTheEdge() {
        if (!isSuspicious()) {
          return false;
        }
        if (set.nonzeros() > FITTING_NOISE) {
          boundedness().takeNoiseForFlat();
        }
        return boundedness().isAtTheEdge(goal);
      }
    };
  }

  private Boundedness boundedness() {
    if (boundedness == null) {
      boundedness = new Boundedness(covariances, scope, workers);
    }
    return boundedness;
  }

  @Override
  public void close() {
    largeNewton.close();
    scope.close();
  }
}
