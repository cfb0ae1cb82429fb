package org.diffgranger.internal.lasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.LaneKernels;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.solver.Optimality;
import org.diffgranger.internal.solver.Quadratic;

/**
 * One target's loss {@code ½ βᵀQβ − βᵀw}, with its β and gradient {@code Qβ − w} in double
 * precision. Whichever solver moves β, the optimality conditions are checked here. One instance
 * serves one thread, for any number of targets.
 */
final class Column implements Quadratic {
  private static final Kernels KERNELS = Kernels.ACTIVE;

  /** A step lowers the penalty to no less than this share, so that each solve starts close by. */
  private static final double LONGEST_STEP = 0.6;

  final double[] beta;
  final double[] gradient;
  private final GramMatrix gram;
  private final double tolerance;

  /** The nonzero entries at the last gradient. */
  private final int[] support;

  private final double[] values;
  private int size;
  private final double[] negatedTarget;
  private double lambdaMax;
  private double lambda;
  private ColumnPoint last = new ColumnPoint(0, SparseVector.EMPTY, 0);

  Column(GramMatrix gram, double tolerance) {
    this.gram = gram;
    this.tolerance = tolerance;
    int m = gram.order();
    beta = new double[m];
    gradient = new double[m];
    support = new int[m];
    values = new double[m];
    negatedTarget = new double[m];
  }

  /** Starts a path for the linear term {@code w}, and returns its {@code λ_max = ‖w‖max}. */
  double start(double[] w) {
    for (int i = 0; i < w.length; i++) {
      negatedTarget[i] = -w[i];
    }
    System.arraycopy(negatedTarget, 0, gradient, 0, w.length);
    Arrays.fill(beta, 0);
    lambdaMax = KERNELS.maxAbs(w, 0, w.length);
    last = new ColumnPoint(lambdaMax, SparseVector.EMPTY, 0);
    return lambdaMax;
  }

  /** Takes up a path at a solution. */
  void resume(double[] w, ColumnPoint point) {
    start(w);
    last = point;
    for (int e = 0; e < point.beta().size(); e++) {
      beta[point.beta().indices()[e]] = point.beta().values()[e];
    }
    gradient(beta, gradient);
  }

  /**
   * Gives the search the solutions that are at hand, and chooses the next penalty to solve.
   *
   * @return false if the search is done
   */
  boolean aim(PathSearch search) {
    while (!search.isDone()) {
      double goal = search.penalty();
      if (goal < last.penalty()) {
        double nearer = last.penalty() * LONGEST_STEP;
        lambda = nearer > Math.max(goal, 1e-4 * lambdaMax) ? nearer : goal;
        return true;
      }
      search.accept(goal >= lambdaMax ? new ColumnPoint(goal, SparseVector.EMPTY, 0) : last);
    }
    return false;
  }

  /** The penalty that is being solved. */
  double lambda() {
    return lambda;
  }

  /** The largest absolute violation that counts as converged there. */
  double allowed() {
    return tolerance * Optimality.scale(lambda, lambdaMax);
  }

  /** The last solution. */
  ColumnPoint last() {
    return last;
  }

  /** Computes the gradients afresh. Dense columns go four at a time, to read less of {@code Q}. */
  static void updateGradients(List<Column> columns) {
    List<Column> dense = new ArrayList<>(4);
    for (Column column : columns) {
      column.findSupport(column.beta);
      if (3 * column.size < column.beta.length) {
        column.sparseGradient(column.gradient);
        continue;
      }
      dense.add(column);
      if (dense.size() == 4) {
        denseGradients(dense);
        dense.clear();
      }
    }
    for (Column column : dense) {
      column.sparseGradient(column.gradient);
    }
  }

  private static void denseGradients(List<Column> four) {
    double[][] betas = new double[4][];
    double[][] gradients = new double[4][];
    for (int c = 0; c < 4; c++) {
      betas[c] = four.get(c).beta;
      gradients[c] = four.get(c).gradient;
    }
    LaneKernels.ACTIVE.multiplyFour(four.get(0).gram.rows(), betas, gradients);
    for (Column column : four) {
      KERNELS.axpy(1, column.negatedTarget, column.gradient, 0, column.gradient.length);
    }
  }

  /** After {@link #updateGradients}: records β as the solution, if it is one. */
  boolean verify() {
    double violation = worstViolation();
    if (!(violation <= allowed())) {
      return false;
    }
    record(violation);
    return true;
  }

  /** Records a β that a solver has found converged, on a gradient from {@link #gradient}. */
  void record() {
    findSupport(beta);
    record(worstViolation());
  }

  private void record(double violation) {
    last =
        new ColumnPoint(
            lambda,
            new SparseVector(Arrays.copyOf(support, size), Arrays.copyOf(values, size)),
            violation / Optimality.scale(lambda, lambdaMax));
  }

  private double worstViolation() {
    // Magnitudes, NaN included, are ordered like their bits, and whole numbers compare faster.
    long worstBits = 0;
    for (int e = 0; e < size; e++) {
      double residual = gradient[support[e]] + Math.copySign(lambda, values[e]);
      worstBits = Math.max(worstBits, Double.doubleToRawLongBits(residual) & Long.MAX_VALUE);
    }
    double worst = Double.longBitsToDouble(worstBits);
    // On the support |g| − λ never exceeds the true violation, so one scan can cover all entries.
    return Math.max(worst, KERNELS.maxAbs(gradient, lambda + worst, 0, gradient.length) - lambda);
  }

  private void findSupport(double[] x) {
    size = LaneKernels.ACTIVE.listAbove(x, 0, support);
    for (int e = 0; e < size; e++) {
      values[e] = x[support[e]];
    }
  }

  @Override
  public double[] diagonal() {
    return gram.diagonal;
  }

  @Override
  public void column(int variable, int[] others, int count, double[] out) {
    double[] row = gram.rows()[variable];
    for (int e = 0; e < count; e++) {
      out[e] = row[others[e]];
    }
  }

  @Override
  public void gradient(double[] x, double[] out) {
    findSupport(x);
    sparseGradient(out);
  }

  private void sparseGradient(double[] out) {
    System.arraycopy(negatedTarget, 0, out, 0, out.length);
    KERNELS.addRows(gram.rows(), support, values, 0, size, out);
  }

  @Override
  public double gradientCost(int nonzeros) {
    return (nonzeros + 4.0) * beta.length;
  }
}
