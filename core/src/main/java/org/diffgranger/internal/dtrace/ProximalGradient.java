package org.diffgranger.internal.dtrace;

import java.util.function.Predicate;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Optimality;
import org.diffgranger.internal.solver.Quadratic;
import org.diffgranger.internal.solver.Status;

/**
 * Accelerated proximal gradient with diagonal scaling, an adaptive step and restarts. The gradient
 * is linear, so it is extrapolated along with the point, and a step costs one product.
 */
final class ProximalGradient {
  /**
   * Steps before the first look for a ray. Each later look comes after half as many steps again.
   */
  private static final int FIRST_LOOK = 60;

  private final Workers workers;
  private double curvature = 1;
  private int steps;

  ProximalGradient(Workers workers) {
    this.workers = workers;
  }

  /** The number of products that the last solve took. */
  int steps() {
    return steps;
  }

  /**
   * Improves {@code x} and its {@code gradient} in place.
   *
   * @param isRay whether the iterates' recent direction proves that the problem is unbounded
   */
  Status solve(
      Quadratic quadratic,
      double[] x,
      double[] gradient,
      double penalty,
      double allowed,
      int maxSteps,
      Predicate<double[]> isRay) {
    int n = x.length;
    double[] diagonal = quadratic.diagonal();
    double[] y = x.clone();
    double[] gradientAtY = gradient.clone();
    double[] next = new double[n];
    double[] gradientAtNext = new double[n];
    double[] landmark = x.clone();
    int nextLook = FIRST_LOOK;
    double momentum = 1;
    for (steps = 1; steps <= maxSteps; steps++) {
      workers.checkInterrupt();
      for (int e = 0; e < n; e++) {
        double length = 1 / (curvature * diagonal[e]);
        next[e] = Optimality.softThreshold(y[e] - length * gradientAtY[e], length * penalty);
      }
      quadratic.gradient(next, gradientAtNext);
      double bend = 0;
      double squaredStep = 0;
      double uphill = 0;
      for (int e = 0; e < n; e++) {
        double step = next[e] - y[e];
        bend += step * (gradientAtNext[e] - gradientAtY[e]);
        squaredStep += diagonal[e] * step * step;
        uphill -= diagonal[e] * step * (next[e] - x[e]);
      }
      double met = bend / squaredStep;
      if (met > 1.3 * curvature) {
        curvature = met;
        continue;
      }
      if (met >= 0) {
        curvature = Math.max(met, 0.9 * curvature);
      }
      momentum = uphill > 0 ? 1 : momentum;
      double nextMomentum = (1 + Math.sqrt(1 + 4 * momentum * momentum)) / 2;
      double beta = (momentum - 1) / nextMomentum;
      momentum = nextMomentum;
      for (int e = 0; e < n; e++) {
        y[e] = next[e] + beta * (next[e] - x[e]);
        gradientAtY[e] = gradientAtNext[e] + beta * (gradientAtNext[e] - gradient[e]);
      }
      System.arraycopy(next, 0, x, 0, n);
      System.arraycopy(gradientAtNext, 0, gradient, 0, n);
      if (Optimality.worstViolation(x, gradient, penalty) <= allowed) {
        return Status.CONVERGED;
      }
      if (steps >= nextLook) {
        for (int e = 0; e < n; e++) {
          landmark[e] = x[e] - landmark[e];
        }
        if (isRay.test(landmark)) {
          return Status.UNBOUNDED;
        }
        System.arraycopy(x, 0, landmark, 0, n);
        nextLook += nextLook / 2;
      }
    }
    return Status.NOT_CONVERGED;
  }
}
