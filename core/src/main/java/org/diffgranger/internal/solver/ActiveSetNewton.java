package org.diffgranger.internal.solver;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.diffgranger.internal.linalg.CholeskyFactor;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.run.Workers;

/**
 * Solves a lasso with a small support exactly, however ill-conditioned.
 *
 * <pre>
 * minimise ½xᵀQx − bᵀx + penalty·|x|₁
 *
 * repeat
 *   admit violators to the support S, with signs s
 *   walk toward x_S − Q_SS⁻¹(g_S + penalty·s), and drop each variable that reaches zero on the way
 * until no violation is left
 * </pre>
 *
 * <p>That point is the minimum with the signs fixed, so the objective falls in each round. The
 * Cholesky factor of {@code Q_SS} is updated one variable at a time, and kept from one penalty to
 * the next.
 */
public final class ActiveSetNewton {
  private static final Kernels KERNELS = Kernels.ACTIVE;

  /**
   * The floor of a squared pivot, relative to the diagonal. A variable that depends on the support
   * then gives a huge step along the null direction, which ends where another variable reaches
   * zero.
   */
  private static final double PIVOT_FLOOR = 1e-12;

  /** Curvature below this, relative to the diagonal, is rounding error. */
  private static final double FLAT = 1e-13;

  /** A round may gain nothing by chance, but this many in a row mean that rounding has won. */
  private static final int ROUNDS_WITHOUT_GAIN = 6;

  /** Starting on one row of the factor costs as much as this many multiply-adds. */
  private static final int ROW_OVERHEAD = 60;

  private final CholeskyFactor factor = new CholeskyFactor();
  private final Workers workers;
  private int[] support = new int[0];
  private double[] signs = new double[0];

  /** {@code −R⁻ᵀ(g_S + penalty·s)}: half of the solve for the step. */
  private double[] halfStep = new double[0];

  private double[] scratch = new double[0];
  private final Ranked ranked = new Ranked();
  private boolean metDependentVariable;

  public ActiveSetNewton(Workers workers) {
    this.workers = workers;
  }

  /** Forgets the factor. Call this when anything else has changed {@code x}. */
  public void forget() {
    factor.clear();
  }

  /** Follows a renumbering of the variables. */
  public void renumber(IntUnaryOperator newIndex) {
    for (int e = 0; e < factor.size(); e++) {
      support[e] = newIndex.applyAsInt(support[e]);
    }
  }

  /** The rough cost of a solve, in the units of {@link Quadratic#gradientCost}. */
  public double cost(Quadratic quadratic, int nonzeros, int violators) {
    double size = nonzeros + violators / 2.0;
    double refactoring = factor.size() == nonzeros ? 0 : nonzeros / 3.0;
    return (refactoring + violators + 4) * size * (size + ROW_OVERHEAD) / 2
        + 3 * quadratic.gradientCost(nonzeros + violators);
  }

  /**
   * Improves {@code x} and its {@code gradient} in place.
   *
   * @param allowed the largest absolute violation that counts as converged
   * @param maxSupport gives up rather than factor more variables than this
   */
  public Status solve(
      Quadratic quadratic,
      double[] x,
      double[] gradient,
      double penalty,
      double allowed,
      int maxSupport) {
    if (factor.size() == 0) {
      factorSupport(quadratic, x);
    }
    int stalled = 0;
    for (int round = 0; round < 100 + 10 * x.length && stalled < ROUNDS_WITHOUT_GAIN; round++) {
      workers.checkInterrupt();
      int size = factor.size();
      double onSupport = 0;
      double weight = 0;
      for (int e = 0; e < size; e++) {
        halfStep[e] = -(gradient[support[e]] + penalty * signs[e]);
        onSupport = Math.max(onSupport, Math.abs(halfStep[e]));
        weight += Math.abs(x[support[e]] * gradient[support[e]]);
      }
      int violators = rankViolators(quadratic, x, gradient, penalty + allowed, penalty);
      if (violators == 0 && onSupport <= allowed) {
        return Status.CONVERGED;
      }
      if (size > maxSupport || Double.isNaN(onSupport)) {
        return Status.NOT_CONVERGED;
      }
      factor.solveLower(halfStep);
      // A step on the support alone clears many apparent violators for the price of one gradient.
      double trials = quadratic.gradientCost(size) / (size * (size + ROW_OVERHEAD) / 2.0 + 1);
      if (round > 0 || onSupport <= allowed || violators <= trials) {
        admit(quadratic, gradient, penalty, allowed, 1 + (int) trials);
      }
      double gain = walk(x);
      if (metDependentVariable && size > 0) {
        if (updateGradientAndFindRay(quadratic, x, gradient, penalty)) {
          return Status.UNBOUNDED;
        }
      } else {
        quadratic.gradient(x, gradient);
      }
      stalled = gain > 1e-22 * weight ? 0 : stalled + 1;
    }
    return Status.NOT_CONVERGED;
  }

  private void factorSupport(Quadratic quadratic, double[] x) {
    metDependentVariable = false;
    for (int i = KERNELS.nextAbove(x, 0, 0, x.length);
        i < x.length;
        i = KERNELS.nextAbove(x, 0, i + 1, x.length)) {
      workers.checkInterrupt();
      append(i, Math.signum(x[i]), pivot(quadratic, i));
    }
  }

  /** Ranks the zero variables with {@code |g| > bound} by how much each alone would gain. */
  private int rankViolators(
      Quadratic quadratic, double[] x, double[] gradient, double bound, double penalty) {
    double[] diagonal = quadratic.diagonal();
    ranked.clear();
    int end = x.length;
    for (int i = KERNELS.nextAbove(gradient, bound, 0, end);
        i < end;
        i = KERNELS.nextAbove(gradient, bound, i + 1, end)) {
      if (x[i] == 0) {
        double excess = Math.abs(gradient[i]) - penalty;
        ranked.add(i, excess * excess / diagonal[i]);
      }
    }
    return ranked.size();
  }

  /** Admits violators that would still violate after a step on those admitted before them. */
  private void admit(
      Quadratic quadratic, double[] gradient, double penalty, double allowed, int refusalsLeft) {
    int[] violators = ranked.largest(ranked.size());
    for (int v = 0; v < violators.length && refusalsLeft > 0; v++) {
      workers.checkInterrupt();
      int i = violators[v];
      int size = factor.size();
      double pivot = pivot(quadratic, i);
      double predicted = gradient[i] + KERNELS.dot(scratch, halfStep, 0, size);
      if (Math.abs(predicted) <= penalty + allowed / 2) {
        refusalsLeft--;
        continue;
      }
      append(i, -Math.signum(predicted), pivot);
      halfStep[size] = -(predicted + penalty * signs[size]) / pivot;
      if (pivot * pivot < 1e3 * PIVOT_FLOOR * quadratic.diagonal()[i]) {
        return;
      }
    }
  }

  /** Leaves the variable's column of the factor in {@link #scratch}, and returns its pivot. */
  private double pivot(Quadratic quadratic, int variable) {
    int needed = CholeskyFactor.padded(factor.size() + 1);
    if (support.length < needed) {
      support = Arrays.copyOf(support, 2 * needed);
      signs = Arrays.copyOf(signs, 2 * needed);
      halfStep = Arrays.copyOf(halfStep, 2 * needed);
      scratch = new double[2 * needed];
    }
    double diagonal = quadratic.diagonal()[variable];
    quadratic.column(variable, support, factor.size(), scratch);
    double squared = factor.project(scratch, diagonal);
    metDependentVariable |= squared < 1e-8 * diagonal;
    return Math.sqrt(Math.max(squared, PIVOT_FLOOR * diagonal));
  }

  private void append(int variable, double sign, double pivot) {
    support[factor.size()] = variable;
    signs[factor.size()] = sign;
    factor.append(scratch, pivot);
  }

  /**
   * Walks to the minimum on the support, dropping variables as they reach zero. Leaves the last
   * step in {@link #scratch}, and returns how far the objective fell.
   */
  private double walk(double[] x) {
    double gain = 0;
    while (true) {
      workers.checkInterrupt();
      int size = factor.size();
      double[] step = scratch;
      System.arraycopy(halfStep, 0, step, 0, size);
      factor.solveUpper(step);
      double length = 1;
      int blocking = -1;
      for (int e = 0; e < size; e++) {
        double value = x[support[e]];
        if (signs[e] * (value + length * step[e]) <= 0) {
          length = step[e] == 0 ? 0 : Math.max(0, Math.min(length, -value / step[e]));
          blocking = e;
        }
      }
      gain += length * (1 - length / 2) * KERNELS.dot(halfStep, halfStep, 0, size);
      for (int e = 0; e < size; e++) {
        x[support[e]] += length * step[e];
        halfStep[e] *= 1 - length;
      }
      if (blocking < 0) {
        return gain;
      }
      x[support[blocking]] = 0;
      factor.remove(blocking, halfStep);
      System.arraycopy(support, blocking + 1, support, blocking, size - 1 - blocking);
      System.arraycopy(signs, blocking + 1, signs, blocking, size - 1 - blocking);
    }
  }

  /** Whether the last step {@code R} was a ray: {@code RᵀQR ≈ 0} and {@code bᵀR > penalty·|R|₁}. */
  private boolean updateGradientAndFindRay(
      Quadratic quadratic, double[] x, double[] gradient, double penalty) {
    int size = factor.size();
    double slopeBefore = 0;
    for (int e = 0; e < size; e++) {
      slopeBefore += gradient[support[e]] * scratch[e];
    }
    quadratic.gradient(x, gradient);
    double slopeAfter = 0;
    double length = 0;
    double squaredLength = 0;
    for (int e = 0; e < size; e++) {
      slopeAfter += gradient[support[e]] * scratch[e];
      length += Math.abs(scratch[e]);
      squaredLength += quadratic.diagonal()[support[e]] * scratch[e] * scratch[e];
    }
    double fall = -slopeBefore - penalty * length;
    double curvature = Math.abs(slopeAfter - slopeBefore);
    return curvature < FLAT * squaredLength
        && fall > curvature
        && fall > 1e-9 * Math.abs(slopeBefore);
  }
}
