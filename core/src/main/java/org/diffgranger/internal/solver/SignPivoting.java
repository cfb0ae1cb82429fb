package org.diffgranger.internal.solver;

import java.util.Arrays;
import org.diffgranger.internal.linalg.BlockCholesky;
import org.diffgranger.internal.linalg.InverseBlock;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.Precision;
import org.diffgranger.internal.run.Workers;

/**
 * Settles the signs of the doubtful variables of a {@link FactoredSet}. Let {@code u} be their
 * subgradients of the penalty, and {@code G} their block of the inverse Hessian. Changing {@code u}
 * by {@code w} moves them to {@code x = x₀ − Gw}, so the lasso's dual is
 *
 * <pre>minimise ½wᵀGw − x₀ᵀw  subject to  |u + w| ≤ bound</pre>
 *
 * <p>Each variable is either <em>pinned</em> at zero, with its subgradient free, or has a sign,
 * with its subgradient at that bound. A pivot solves for the pinned subgradients, releases those
 * that exceed their bound, and pins the variables whose sign came out wrong. Exchanging whole
 * blocks can cycle, so the blocks shrink whenever the number of such faults stops falling.
 */
final class SignPivoting implements AutoCloseable {
  private static final int PIVOTS_WITHOUT_GAIN = 3;
  private static final double RIDGE_FACTOR = 8;

  private final InverseBlock inverse;
  private final BlockCholesky factor;
  private final double largestRidge;
  private double ridge;
  private int size;

  /** The pinned variables, in the order of {@link #factor}. */
  private int[] pinned = new int[0];

  /** 0 where a variable is pinned. */
  private double[] signs = new double[0];

  private double[] bounds = new double[0];
  private double[] subgradients = new double[0];
  private double[] start = new double[0];
  private double[] change = new double[0];
  private double[] values = new double[0];
  private int fewestFaults;
  private int misses;
  private int largestBlock;

  /**
   * A ridge of up to {@code largestRidge} covers the rounding error of {@code G}, relative to its
   * diagonal.
   */
  SignPivoting(InverseBlock inverse, double largestRidge, Workers workers) {
    this.inverse = inverse;
    this.largestRidge = largestRidge;
    ridge = largestRidge / (RIDGE_FACTOR * RIDGE_FACTOR);
    factor = new BlockCholesky(Precision.DOUBLE, workers);
  }

  /** Forgets all variables. */
  void clear() {
    size = 0;
    factor.truncate(0);
  }

  /** Adds the next variable of the inverse block, which is at {@code value} while w is 0. */
  void add(double value, double subgradient, double bound, double sign) {
    if (size == signs.length) {
      int capacity = 2 * size + 64;
      pinned = Arrays.copyOf(pinned, capacity);
      signs = Arrays.copyOf(signs, capacity);
      bounds = Arrays.copyOf(bounds, capacity);
      subgradients = Arrays.copyOf(subgradients, capacity);
      start = Arrays.copyOf(start, capacity);
      change = Arrays.copyOf(change, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    start[size] = value;
    subgradients[size] = subgradient;
    bounds[size] = bound;
    change[size] = 0;
    signs[size++] = sign;
    fewestFaults = Integer.MAX_VALUE;
    largestBlock = size;
  }

  /** {@code w}. The array is shared. */
  double[] change() {
    return change;
  }

  /** The sign of a variable, or 0 if it is pinned. */
  double sign(int t) {
    return signs[t];
  }

  /** Finds {@code w} for the signs as they stand. Returns false if rounding error prevents that. */
  boolean solve() {
    // A ridge lets pinned variables stray from zero, so it is no larger than it has to be.
    while (!refactor()) {
      if (ridge >= largestRidge) {
        return false;
      }
      ridge *= RIDGE_FACTOR;
      factor.truncate(0);
    }
    substitute();
    return true;
  }

  /**
   * Pins and releases the variables that {@link #solve} left on the wrong side.
   *
   * @param slack the share by which a pinned subgradient may exceed its bound
   * @return whether there were any
   */
  boolean exchange(double slack) {
    Ranked faults = faults(slack);
    if (faults.size() < fewestFaults) {
      fewestFaults = faults.size();
      misses = 0;
    } else if (++misses == PIVOTS_WITHOUT_GAIN) {
      largestBlock = Math.max(1, Math.min(largestBlock, faults.size()) / 2);
      misses = 0;
    }
    for (int t : faults.largest(largestBlock)) {
      signs[t] = signs[t] == 0 ? Math.signum(subgradients[t] + change[t]) : 0;
    }
    return faults.size() > 0;
  }

  /** Keeps the factor up to its first released variable, and puts the firmest pins next. */
  private boolean refactor() {
    boolean[] kept = new boolean[size];
    int count = 0;
    while (count < factor.size() && signs[pinned[count]] == 0) {
      kept[pinned[count++]] = true;
    }
    factor.truncate(count);
    Ranked rest = new Ranked();
    for (int t = 0; t < size; t++) {
      if (signs[t] == 0 && !kept[t]) {
        rest.add(t, Math.max(0, 1 - Math.abs(subgradients[t] + change[t]) / bounds[t]));
      }
    }
    for (int t : rest.largest(size)) {
      pinned[count++] = t;
    }
    return factor.extend(
        count,
        (p, out) -> {
          double[] row = inverse.row(pinned[p]);
          for (int q = 0; q <= p; q++) {
            out[q] = row[pinned[q]];
          }
          out[p] *= 1 + ridge;
        });
  }

  private void substitute() {
    System.arraycopy(start, 0, values, 0, size);
    for (int t = 0; t < size; t++) {
      change[t] = signs[t] == 0 ? 0 : signs[t] * bounds[t] - subgradients[t];
      if (change[t] != 0) {
        Kernels.ACTIVE.axpy(-change[t], inverse.row(t), values, 0, size);
      }
    }
    double[] free = new double[factor.size()];
    Arrays.setAll(free, p -> values[pinned[p]]);
    factor.solveLower(free);
    factor.solveUpper(free);
    double[] ofPinned = new double[size];
    for (int p = 0; p < free.length; p++) {
      ofPinned[pinned[p]] = free[p];
      change[pinned[p]] = free[p];
    }
    for (int t = 0; t < size; t++) {
      values[t] =
          signs[t] == 0 ? 0 : values[t] - Kernels.ACTIVE.dot(inverse.row(t), ofPinned, 0, size);
    }
  }

  /** The variables on the wrong side, ranked by what each costs the objective. */
  private Ranked faults(double slack) {
    Ranked faults = new Ranked();
    for (int t = 0; t < size; t++) {
      double root = Math.sqrt(inverse.row(t)[t]);
      double excess = Math.abs(subgradients[t] + change[t]) - bounds[t];
      if (signs[t] == 0 && excess > slack * bounds[t]) {
        faults.add(t, excess * root);
      } else if (signs[t] * values[t] < 0) {
        faults.add(t, Math.abs(values[t]) / root);
      }
    }
    return faults;
  }

  @Override
  public void close() {
    factor.close();
  }
}
