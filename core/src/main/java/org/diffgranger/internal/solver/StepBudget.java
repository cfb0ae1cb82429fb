package org.diffgranger.internal.solver;

/**
 * Decides between first-order steps, which are cheap but many when the problem is ill-conditioned,
 * and {@link ActiveSetNewton}, whose cost does not depend on the conditioning. First-order steps
 * run until they have cost what Newton would, so a wrong guess at most doubles the work. Costs are
 * counted, not timed, which keeps results reproducible.
 */
public final class StepBudget {
  private double expectedSteps;

  /** Starts from the number of steps that a well-conditioned problem takes. */
  public StepBudget(double expectedSteps) {
    this.expectedSteps = expectedSteps;
  }

  /** How many first-order steps to try: 0 if they are expected to lose. */
  public int steps(double newtonCost, double stepCost) {
    double affordable = newtonCost / stepCost;
    return affordable <= expectedSteps ? 0 : (int) Math.min(Integer.MAX_VALUE, affordable);
  }

  /** Learns from an attempt. Paths get harder, so the expectation never falls. */
  public void record(int steps, boolean converged) {
    expectedSteps = Math.max(expectedSteps, converged ? steps : 16.0 * steps);
  }
}
