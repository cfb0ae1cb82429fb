package org.diffgranger.bench.peer;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Optimality;

/**
 * Accelerated proximal gradient on the dense gradient. Beyond the textbook, it restarts its
 * momentum, and extrapolates the gradient with the point, so that the stopping rule costs no
 * product.
 */
public final class Fista extends DensePeer {
  private double[][] x;
  private double[][] gradient;
  private double[][] next;
  private double[][] nextGradient;
  private final double[][] y;
  private final double[][] gradientAtY;
  private final boolean adaptive;
  private double curvature;

  /** As published: the step is the inverse of the Lipschitz constant {@code ‖Σ1‖₂·‖Σ2‖₂}. */
  public static Fista withFixedStep(double[][] first, double[][] second, Workers workers) {
    List<Double> norms =
        workers.map(2, l -> Lapack.eigen(l == 0 ? first : second).values()[first.length - 1]);
    return new Fista(first, second, norms.get(0) * norms.get(1), false, workers);
  }

  /** Stronger than published: the step grows and shrinks with the curvature that it meets. */
  public static Fista withAdaptiveStep(double[][] first, double[][] second, Workers workers) {
    return new Fista(first, second, Dense.maxAbs(first) * Dense.maxAbs(second), true, workers);
  }

  private Fista(
      double[][] first, double[][] second, double curvature, boolean adaptive, Workers workers) {
    super(first, second, workers);
    this.adaptive = adaptive;
    x = new double[order][order];
    gradient = Dense.scaled(-1, difference);
    next = new double[order][order];
    nextGradient = new double[order][order];
    y = new double[order][order];
    gradientAtY = new double[order][order];
    this.curvature = curvature;
  }

  @Override
  protected boolean solve(double nu, double tolerance) {
    double momentum = 1;
    extrapolate(0);
    double[][] sums = new double[3][order];
    while (!isOptimal(x, gradient, nu, tolerance)) {
      if (!hasTime()) {
        return false;
      }
      double length = 1 / curvature;
      forRows(
          (from, to) -> {
            for (int i = from; i < to; i++) {
              double[] out = next[i];
              for (int j = 0; j < order; j++) {
                out[j] =
                    Optimality.softThreshold(y[i][j] - length * gradientAtY[i][j], length * nu);
              }
            }
          });
      gradient(next, nextGradient);
      forRows((from, to) -> measure(from, to, sums));
      double met = Arrays.stream(sums[0]).sum() / Arrays.stream(sums[1]).sum();
      if (adaptive && met > 1.3 * curvature) {
        curvature = met;
        continue;
      }
      curvature = adaptive && met >= 0 ? Math.max(met, 0.9 * curvature) : curvature;
      momentum = Arrays.stream(sums[2]).sum() > 0 ? 1 : momentum;
      double nextMomentum = (1 + Math.sqrt(1 + 4 * momentum * momentum)) / 2;
      swap();
      extrapolate((momentum - 1) / nextMomentum);
      momentum = nextMomentum;
    }
    return true;
  }

  /** For each row: the curvature along the step, its squared length, and whether it goes uphill. */
  private void measure(int from, int to, double[][] sums) {
    for (int i = from; i < to; i++) {
      double bend = 0;
      double squared = 0;
      double uphill = 0;
      for (int j = 0; j < order; j++) {
        double step = next[i][j] - y[i][j];
        bend += step * (nextGradient[i][j] - gradientAtY[i][j]);
        squared += step * step;
        uphill -= step * (next[i][j] - x[i][j]);
      }
      sums[0][i] = bend;
      sums[1][i] = squared;
      sums[2][i] = uphill;
    }
  }

  private void swap() {
    double[][] old = x;
    x = next;
    next = old;
    old = gradient;
    gradient = nextGradient;
    nextGradient = old;
  }

  /** After {@link #swap}, the arrays named "next" hold the point before. */
  private void extrapolate(double beta) {
    forRows(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            extrapolate(x[i], next[i], beta, y[i]);
            extrapolate(gradient[i], nextGradient[i], beta, gradientAtY[i]);
          }
        });
  }

  private static void extrapolate(double[] now, double[] before, double beta, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] = now[j] + beta * (now[j] - before[j]);
    }
  }

  @Override
  protected double[][] solution() {
    return x;
  }
}
