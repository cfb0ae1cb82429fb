package org.diffgranger.internal.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.diffgranger.internal.linalg.BlockCholesky;
import org.diffgranger.internal.linalg.InverseBlock;
import org.diffgranger.internal.linalg.Precision;
import org.diffgranger.internal.run.Workers;

/**
 * Some variables {@code F} of a lasso, its <em>members</em>, with the factor {@code LLᵀ} of their
 * Hessian. It finds the step δ that solves the lasso on them alone:
 *
 * <pre>
 * minimise ½δᵀ(Q_FF + ridge·diag Q_FF)δ + gᵀδ + penalty·|x + δ|₁
 *
 * h = −L⁻¹(g + u), where u is the penalty's subgradient at the signs that are expected
 * repeat
 *   pin at zero, or release, the doubtful members, which changes u by w     {@link SignPivoting}
 *   δ = L⁻ᵀ(h − L⁻¹w)
 *   members whose sign came out wrong become doubtful
 * until no sign is wrong
 * </pre>
 *
 * <p>A member that ends at zero stays in the factor, pinned. Everything is scaled to unit diagonal
 * and unit penalty, so that it fits single precision.
 */
final class FactoredSet implements AutoCloseable {
  /**
   * A step usually takes about five pivots. Six times that means that its system is too singular.
   */
  private static final int MOST_PIVOTS = 30;

  private final double ridge;
  private final BlockCholesky factor;
  private final InverseBlock inverse;
  private final SignPivoting pivoting;
  private int[] members = {};

  /** {@code Q_ii^(−½)} for each member. */
  private double[] scales = {};

  /** The positions of the doubtful members, in the order of {@link #inverse}. */
  private int[] doubtful = {};

  FactoredSet(Precision precision, double ridge, Workers workers) {
    this.ridge = ridge;
    factor = new BlockCholesky(precision, workers);
    inverse = new InverseBlock(factor);
    pivoting = new SignPivoting(inverse, ridge, workers);
  }

  /** The variables, in the order of the factor. The array is shared. */
  int[] members() {
    return members;
  }

  int doubtful() {
    return doubtful.length;
  }

  void clear() {
    factor.truncate(0);
    inverse.clear();
    members = new int[0];
    doubtful = new int[0];
  }

  /**
   * Adds variables at the end. Those most likely to reach zero should come last, where a pin is
   * cheapest.
   *
   * @return false, and leaves the set unusable, if rounding error outweighs the ridge
   */
  boolean add(Quadratic quadratic, int[] variables) {
    int old = members.length;
    members = Arrays.copyOf(members, old + variables.length);
    scales = Arrays.copyOf(scales, members.length);
    for (int k = 0; k < variables.length; k++) {
      members[old + k] = variables[k];
      scales[old + k] = 1 / Math.sqrt(quadratic.diagonal()[variables[k]]);
    }
    if (!factor.extend(members.length, (e, out) -> writeRow(quadratic, e, out))) {
      return false;
    }
    inverse.follow();
    return true;
  }

  /**
   * Moves {@code x} to the minimum over the members.
   *
   * @param expected the sign that each variable is likely to end with, or 0
   * @param slack the share of the penalty by which the gradient of a pinned member may exceed it
   * @return false, with {@code x} as it was, if the signs do not settle
   */
  boolean minimise(double[] x, double[] gradient, double penalty, double[] expected, double slack) {
    Step step = new Step(x, gradient, penalty, expected);
    for (int pivot = 0; pivot < MOST_PIVOTS && step.solve(); pivot++) {
      boolean settled = !pivoting.exchange(slack);
      int[] wrong = step.wrongSigns();
      if (settled && wrong.length == 0) {
        step.addTo(x);
        for (int e = 0; e < members.length; e++) {
          x[members[e]] = x[members[e]] * step.signs[e] > 0 ? x[members[e]] : 0;
        }
        return true;
      }
      step.doubt(wrong);
    }
    return false;
  }

  /**
   * Moves {@code x} to the minimum over its nonzero members as if their signs could not change.
   * From the solution at another penalty, that follows the tangent of the path.
   */
  boolean followTangent(double[] x, double[] gradient, double penalty) {
    Step step = new Step(x, gradient, penalty, Arrays.stream(x).map(Math::signum).toArray());
    boolean solved = step.solve();
    if (solved) {
      step.addTo(x);
    }
    return solved;
  }

  private void writeRow(Quadratic quadratic, int e, double[] out) {
    quadratic.column(members[e], members, e, out);
    double own = scales[e];
    double[] others = scales;
    for (int f = 0; f < e; f++) {
      out[f] *= own * others[f];
    }
    out[e] = 1 + ridge;
  }

  /** One step in the making. Its arrays have a place for each member. */
  private final class Step {
    final double penalty;
    final double[] start = new double[members.length];
    final double[] signs = new double[members.length];
    final double[] subgradients = new double[members.length];
    final double[] half = new double[members.length];
    final double[] delta = new double[members.length];
    final boolean[] isDoubtful = new boolean[members.length];

    Step(double[] x, double[] gradient, double penalty, double[] expected) {
      this.penalty = penalty;
      for (int e = 0; e < members.length; e++) {
        double slope = gradient[members[e]] / penalty;
        signs[e] = expected[members[e]];
        // A pinned member starts from the subgradient that leaves it no residual, so that w, and
        // with it the rounding error, shrinks with the step.
        double subgradient = signs[e] == 0 ? -slope : signs[e];
        start[e] = x[members[e]] / penalty / scales[e];
        subgradients[e] = subgradient * scales[e];
        half[e] = -(slope + subgradient) * scales[e];
      }
      factor.solveLower(half);
      pivoting.clear();
      enrol(0);
      doubt(
          IntStream.range(0, members.length)
              .filter(e -> signs[e] == 0 && !isDoubtful[e])
              .toArray());
    }

    boolean solve() {
      if (!pivoting.solve()) {
        return false;
      }
      for (int t = 0; t < doubtful.length; t++) {
        signs[doubtful[t]] = pivoting.sign(t);
      }
      System.arraycopy(half, 0, delta, 0, delta.length);
      inverse.subtractTransposedTimes(pivoting.change(), delta);
      factor.solveUpper(delta);
      return true;
    }

    int[] wrongSigns() {
      int[] wrong = new int[members.length];
      int count = 0;
      for (int e = 0; e < wrong.length; e++) {
        if (!isDoubtful[e] && signs[e] * (start[e] + delta[e]) < 0) {
          wrong[count++] = e;
        }
      }
      return Arrays.copyOf(wrong, count);
    }

    /** Pins the members at these rising positions. */
    void doubt(int[] positions) {
      if (positions.length > 0) {
        int old = doubtful.length;
        inverse.add(positions);
        doubtful = Arrays.copyOf(doubtful, old + positions.length);
        for (int k = 0; k < positions.length; k++) {
          doubtful[old + k] = positions[k];
          signs[positions[k]] = 0;
        }
        enrol(old);
      }
    }

    void addTo(double[] x) {
      for (int e = 0; e < members.length; e++) {
        x[members[e]] = signs[e] == 0 ? 0 : x[members[e]] + delta[e] * scales[e] * penalty;
      }
    }

    private void enrol(int first) {
      double[] moves = inverse.times(half, first);
      for (int t = first; t < doubtful.length; t++) {
        int e = doubtful[t];
        isDoubtful[e] = true;
        pivoting.add(start[e] + moves[t - first], subgradients[e], scales[e], signs[e]);
      }
    }
  }

  @Override
  public void close() {
    pivoting.close();
    inverse.close();
    factor.close();
  }
}
