package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Optimality;
import org.diffgranger.internal.solver.Status;

/**
 * Diagonally scaled proximal gradient steps, with the momentum of conjugate gradients.
 *
 * <pre>
 * minimise ½xᵀQx − bᵀx + penalty·|x|₁
 *
 * repeat
 *   x ← softThreshold(y − t·g(y), t·penalty), with t_e = 1/(curvature·Q_ee)
 *   y ← the minimum over the plane of that step and the move before it, with the signs held
 * until no violation is left
 * </pre>
 *
 * <p>The Hessian's effect on both directions is already known, so a step costs one product. While
 * the signs stand still this is the conjugate gradient method. A step that raises the objective is
 * dropped, and the momentum with it.
 */
final class ConjugateProx {
  /** After every so many steps, it is worth asking whether more will help. */
  static final int SUSPICIOUS = 30;

  private final Workers workers;
  private double curvature = 1;
  private int steps;

  /** {@code out ← Qv}. */
  interface Product {
    void multiply(double[] v, double[] out);
  }

  ConjugateProx(Workers workers) {
    this.workers = workers;
  }

  /** The number of products that the last solve took. */
  int steps() {
    return steps;
  }

  /**
   * Improves {@code x} and its {@code gradient} in place. Products are taken of the distance from
   * the starting point, so their rounding error shrinks with that distance.
   *
   * @param isFutile asked after every {@link #SUSPICIOUS} steps, and ends the solve if true
   */
  Status solve(
      Product product,
      double[] diagonal,
      double[] x,
      double[] gradient,
      double penalty,
      double allowed,
      int maxSteps,
      BooleanSupplier isFutile) {
    Search search = new Search(diagonal, x, gradient, penalty);

    for (steps = 0; !Optimality.holds(x, gradient, penalty, allowed); steps++) {
      workers.checkInterrupt();
      if (steps == maxSteps) {
        return Status.NOT_CONVERGED;
      }
      search.step(product);
      if (steps % SUSPICIOUS == SUSPICIOUS - 1 && isFutile.getAsBoolean()) {
        return Status.NOT_CONVERGED;
      }
    }
    return Status.CONVERGED;
  }

  /** {@code x} is the best point so far, {@code y} is where the next step starts. */
  private final class Search {
    private final double[] diagonal;
    private final double[] x;
    private final double[] gradient;
    private final double penalty;
    private final double[] inverseDiagonal;
    private final double[] origin;
    private final double[] gradientAtOrigin;
    private final double[] y;
    private final double[] gradientAtY;
    private final double[] move;
    private final double[] curvedMove;
    private final double[] trial;
    private final double[] gradientAtTrial;
    private final double[] distance;
    private boolean restarted = true;

    Search(double[] diagonal, double[] x, double[] gradient, double penalty) {
      this.diagonal = diagonal;
      this.x = x;
      this.gradient = gradient;
      this.penalty = penalty;
      int n = x.length;
      inverseDiagonal = new double[n];
      for (int e = 0; e < n; e++) {
        inverseDiagonal[e] = 1 / diagonal[e];
      }
      origin = x.clone();
      gradientAtOrigin = gradient.clone();
      y = x.clone();
      gradientAtY = gradient.clone();
      move = new double[n];
      curvedMove = new double[n];
      trial = new double[n];
      gradientAtTrial = new double[n];
      distance = new double[n];
    }

    void step(Product product) {
      double shortening = 1 / (1.3 * curvature);
      for (int e = 0; e < x.length; e++) {
        double length = shortening * inverseDiagonal[e];
        trial[e] = Optimality.softThreshold(y[e] - length * gradientAtY[e], length * penalty);
        distance[e] = trial[e] - origin[e];
      }
      product.multiply(distance, gradientAtTrial);
      double rise = 0;
      double stepStep = 0;
      double stepMove = 0;
      double moveMove = 0;
      double slopeOfStep = 0;
      double slopeOfMove = 0;
      double squaredStep = 0;
      for (int e = 0; e < x.length; e++) {
        double g = gradientAtTrial[e] + gradientAtOrigin[e];
        gradientAtTrial[e] = g;
        double step = trial[e] - y[e];
        // The last factor is 0 off the support and 1 on it, without a branch.
        double residual =
            (g + Math.copySign(penalty, trial[e]))
                * Math.min(1, Math.abs(trial[e]) * Double.MAX_VALUE);
        rise +=
            0.5 * (g + gradient[e]) * (trial[e] - x[e])
                + penalty * (Math.abs(trial[e]) - Math.abs(x[e]));
        stepStep += step * (g - gradientAtY[e]);
        stepMove += step * curvedMove[e];
        moveMove += move[e] * curvedMove[e];
        slopeOfStep += residual * step;
        slopeOfMove += residual * move[e];
        squaredStep += diagonal[e] * step * step;
      }
      double met = stepStep / squaredStep;
      if (!(rise <= 0 && met > 0)) {
        curvature = restarted ? Math.max(2 * curvature, met > 0 ? met : 0) : curvature;
        restart();
        return;
      }
      curvature = met;
      restarted = false;
      double determinant = stepStep * moveMove - stepMove * stepMove;
      if (moveMove > 0 && determinant > 1e-10 * stepStep * moveMove) {
        advance(
            1 + (slopeOfMove * stepMove - slopeOfStep * moveMove) / determinant,
            (slopeOfStep * stepMove - slopeOfMove * stepStep) / determinant);
      } else {
        advance(1 - slopeOfStep / stepStep, 0);
      }
    }

    private void advance(double ofStep, double ofMove) {
      advance(ofStep, ofMove, trial, y, move);
      advance(ofStep, ofMove, gradientAtTrial, gradientAtY, curvedMove);
      System.arraycopy(trial, 0, x, 0, x.length);
      System.arraycopy(gradientAtTrial, 0, gradient, 0, x.length);
    }

    private void advance(
        double ofStep, double ofMove, double[] reached, double[] start, double[] last) {
      for (int e = 0; e < start.length; e++) {
        last[e] = ofStep * (reached[e] - start[e]) + ofMove * last[e];
        start[e] += last[e];
      }
    }

    private void restart() {
      System.arraycopy(x, 0, y, 0, x.length);
      System.arraycopy(gradient, 0, gradientAtY, 0, x.length);
      Arrays.fill(move, 0);
      Arrays.fill(curvedMove, 0);
      restarted = true;
    }
  }
}
