package org.diffgranger.internal.baseline;

import java.util.Arrays;
import org.diffgranger.internal.baseline.Basis.Indices;
import org.diffgranger.internal.lasso.ColumnPoint;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Optimality;
import org.diffgranger.internal.solver.Penalties;
import org.diffgranger.internal.solver.Status;

/**
 * S2 of the paper's section 4.1: minimises {@code |β|₁} subject to {@code ‖θ − Σβ‖max ≤ η},
 * exactly, by the parametric dual simplex method. With residual {@code r = θ − Σβ}, multipliers
 * {@code u} and prices {@code c = Σu}, a solution has
 *
 * <pre>|r| ≤ η,  r = η·sign(u) where u ≠ 0;     |c| ≤ 1,  c = sign(β) where β ≠ 0.</pre>
 *
 * <p>On one {@link Basis}, β is linear in η and {@code u} is constant. η falls until a coefficient
 * reaches zero or a constraint becomes tight; then {@code u} moves until a multiplier reaches zero
 * or a price reaches ±1. Each such pivot costs O(m·k). Every programme is feasible, because θ lies
 * in the range of Σ.
 *
 * <p>In the ratio tests, {@code i} names variable {@code i} and {@code m + j} constraint {@code j}.
 */
final class DantzigPath {
  private static final Kernels KERNELS = Kernels.ACTIVE;

  /** Relative sizes: of a tie, of the smallest pivot, and of the error that forces a refactor. */
  private static final double TIE = 1e-13;

  /** A pivot below this share of its vector is rounding error. */
  private static final double SMALLEST_PIVOT = 1e-12;

  /** Once the updates have erred by this share, the basis is factored afresh. */
  private static final double DRIFT = 1e-10;

  /** At η = 0 all constraints become tight at once, so pivots stop just short of it. */
  private static final double LAST_PIVOT = 1e-11;

  /** Pivots in a row that leave η as it is, after which Bland's rule takes over. */
  private static final int STALL = 30;

  private final double[][] sigma;
  private final int m;
  private final double tolerance;
  private final Workers workers;
  private final Basis basis;
  private final Indices support;
  private final Indices tight;
  private final RatioTest ratios;

  /** {@code √Σ_ii}, which makes sizes comparable between channels. */
  private final double[] unit;

  private final double[] residual;
  private final double[] price;

  /** The direction of β or {@code u} by position, and Σ times it. */
  private final double[] direction;

  private final double[] image;
  private final double[] scratch;
  private double[] theta = new double[0];
  private double etaMax;
  private double eta;
  private double solvedEta;
  private int stalled;
  private long pivotsLeft;

  /** Σ is shared, not changed. */
  DantzigPath(double[][] sigma, double tolerance, Workers workers) {
    this.sigma = sigma;
    this.tolerance = tolerance;
    this.workers = workers;
    m = sigma.length;
    basis = new Basis(sigma);
    support = basis.support;
    tight = basis.tight;
    ratios = new RatioTest(3 * m);
    unit = new double[m];
    Arrays.setAll(unit, i -> sigma[i][i] > 0 ? Math.sqrt(sigma[i][i]) : 1);
    residual = new double[m];
    price = new double[m];
    direction = new double[m];
    image = new double[m];
    scratch = new double[m];
  }

  /** Starts a path for a column of Θ, and returns the smallest η whose solution is zero. */
  double start(double[] column) {
    theta = column;
    etaMax = KERNELS.maxAbs(theta, 0, m);
    eta = etaMax;
    solvedEta = etaMax;
    stalled = 0;
    pivotsLeft = 10_000 + 500L * m;
    basis.clear();
    recompute();
    return etaMax;
  }

  /**
   * Solves at a penalty no larger than the one before. A failure ends the path.
   *
   * @throws org.diffgranger.NoSolutionException naming a penalty that works
   */
  ColumnPoint solve(double target) {
    if (target >= etaMax) {
      return new ColumnPoint(target, SparseVector.EMPTY, 0);
    }
    // A certificate at each decade on the way lets a failure name a penalty near the one asked for.
    for (double stop = eta / 10; stop > Math.max(target, 1e-6 * etaMax); stop /= 10) {
      solvedEta = moveTo(stop).violation() <= tolerance ? stop : solvedEta;
    }
    ColumnPoint point = moveTo(target);
    if (!(point.violation() <= tolerance)) {
      throw Penalties.failure(
          Status.NOT_CONVERGED, "The Dantzig selector", "eta", target, solvedEta);
    }
    solvedEta = target;
    return point;
  }

  /** Pivots as far as rounding error allows. The point's violation says whether that was enough. */
  private ColumnPoint moveTo(double target) {
    double lastPivot = Math.max(target, LAST_PIVOT * etaMax);
    int bound = lowerEta(lastPivot);
    while (bound != RatioTest.NONE && pivotsLeft-- > 0 && pivot(bound)) {
      workers.checkInterrupt();
      bound = lowerEta(lastPivot);
    }
    eta = target;
    ColumnPoint point = certify();
    return point.violation() <= tolerance || !basis.refactor() ? point : certify();
  }

  /** Moves β along {@code M⁻¹·sign(r_T)}, and returns the bound that stops it above the target. */
  private int lowerEta(double target) {
    int k = basis.size();
    basis.solve(tight.sign, direction);
    double size = spread(support, direction, image);
    double error = 0;
    for (int t = 0; t < k; t++) {
      int j = tight.index[t];
      error = Math.max(error, Math.abs(image[j] - tight.sign[t]) / unit[j]);
    }
    if (error > DRIFT * size && refactor()) {
      return lowerEta(target);
    }
    double noise = Math.max(SMALLEST_PIVOT * size, 10 * error);
    double tie = TIE * etaMax;
    ratios.start(Math.max(0, eta - target));
    for (int s = 0; s < k; s++) {
      int i = support.index[s];
      double rate = -support.sign[s] * direction[s];
      if (rate * unit[i] > noise) {
        double slack = support.sign[s] * support.value[s];
        ratios.offer(i, slack, rate, tie / (unit[i] * unit[i]), 1 / unit[i]);
      }
    }
    for (int j = 0; j < m; j++) {
      if (tight.position[j] < 0) {
        double least = noise * unit[j];
        if (1 - image[j] > least) {
          ratios.offer(m + j, eta - residual[j], 1 - image[j], tie, unit[j]);
        }
        if (1 + image[j] > least) {
          ratios.offer(m + j, eta + residual[j], 1 + image[j], tie, unit[j]);
        }
      }
    }
    int bound = eta > target ? ratios.choose(stalled > STALL) : RatioTest.NONE;
    double step = eta > target ? ratios.step() : 0;
    stalled = step > tie ? 0 : stalled + 1;
    eta -= step;
    KERNELS.axpy(step, direction, support.value, 0, k);
    KERNELS.axpy(-step, image, residual, 0, m);
    return bound;
  }

  /** Moves {@code u} off the bound that was met, and changes the basis. False if it cannot. */
  private boolean pivot(int bound) {
    int k = basis.size();
    int constraint = bound - m;
    boolean newConstraint = constraint >= 0;
    double sign =
        newConstraint
            ? Math.copySign(1, residual[constraint])
            : support.sign[support.position[bound]];
    // The prices of the support stay as they are, except that of a variable that leaves.
    for (int s = 0; s < k; s++) {
      int i = support.index[s];
      scratch[s] = -sign * (newConstraint ? sigma[constraint][i] : i == bound ? 1 : 0);
    }
    basis.solveTransposed(scratch, direction);
    double size = spread(tight, direction, image);
    double error = 0;
    for (int s = 0; s < k; s++) {
      int i = support.index[s];
      error = Math.max(error, Math.abs(image[i] - scratch[s]) / unit[i]);
    }
    if (newConstraint) {
      KERNELS.axpy(sign, sigma[constraint], image, 0, m);
      size += unit[constraint];
    }
    if (error > DRIFT * size && refactor()) {
      return pivot(bound);
    }
    int met = firstDualBound(bound, Math.max(SMALLEST_PIVOT * size, 10 * error));
    if (met == RatioTest.NONE) {
      return refactor() && pivot(bound);
    }
    double step = ratios.step();
    KERNELS.axpy(step, direction, tight.value, 0, k);
    KERNELS.axpy(step, image, price, 0, m);
    if (newConstraint && met < m) {
      basis.grow(met, Math.signum(image[met]), constraint, sign, sign * step);
    } else if (newConstraint) {
      basis.replaceConstraint(tight.position[met - m], constraint, sign, sign * step);
    } else if (met < m) {
      basis.replaceVariable(support.position[bound], met, Math.signum(image[met]));
    } else {
      basis.shrink(support.position[bound], tight.position[met - m]);
    }
    return true;
  }

  /** A variable that leaves may come straight back with the other sign. */
  private int firstDualBound(int leaving, double noise) {
    ratios.start(Double.POSITIVE_INFINITY);
    for (int t = 0; t < basis.size(); t++) {
      int j = tight.index[t];
      double rate = -tight.sign[t] * direction[t];
      if (rate * unit[j] > noise) {
        double slack = tight.sign[t] * tight.value[t];
        ratios.offer(m + j, slack, rate, TIE / (unit[j] * unit[j]), 1 / unit[j]);
      }
    }
    for (int i = 0; i < m; i++) {
      double rate = Math.abs(image[i]);
      if (rate > noise * unit[i] && (support.position[i] < 0 || i == leaving)) {
        ratios.offer(i, 1 - Math.copySign(1, image[i]) * price[i], rate, TIE, unit[i]);
      }
    }
    return ratios.choose(stalled > STALL);
  }

  /** Sets {@code out} to Σ times a vector on a side, and returns the size of that vector. */
  private double spread(Indices side, double[] values, double[] out) {
    Arrays.fill(out, 0);
    KERNELS.addRows(sigma, side.index, values, 0, basis.size(), out);
    double size = 0;
    for (int e = 0; e < basis.size(); e++) {
      size += Math.abs(values[e]) * unit[side.index[e]];
    }
    return size;
  }

  private boolean refactor() {
    boolean done = basis.refactor();
    if (done) {
      refine();
    }
    return done;
  }

  /** One step of iterative refinement on {@code r_T = η·sign} and {@code c_S = sign}. */
  private void refine() {
    int k = basis.size();
    recompute();
    double[] miss = basis.gather(residual, tight);
    KERNELS.axpy(-eta, tight.sign, miss, 0, k);
    basis.solve(miss, scratch);
    KERNELS.axpy(1, scratch, support.value, 0, k);
    miss = basis.gather(price, support);
    KERNELS.axpy(-1, support.sign, miss, 0, k);
    basis.solveTransposed(miss, scratch);
    KERNELS.axpy(-1, scratch, tight.value, 0, k);
    dropRoundingError(support);
    dropRoundingError(tight);
    recompute();
  }

  /** A degenerate basis holds values that are zero but for rounding, perhaps of the wrong sign. */
  private void dropRoundingError(Indices side) {
    double largest = 0;
    for (int e = 0; e < basis.size(); e++) {
      largest = Math.max(largest, Math.abs(side.value[e]) * unit[side.index[e]]);
    }
    for (int e = 0; e < basis.size(); e++) {
      if (side.sign[e] * side.value[e] * unit[side.index[e]] < 1e-14 * largest) {
        side.value[e] = 0;
      }
    }
  }

  private void recompute() {
    spread(tight, tight.value, price);
    spread(support, support.value, residual);
    for (int j = 0; j < m; j++) {
      residual[j] = theta[j] - residual[j];
    }
  }

  /** The current point, with all four optimality conditions measured from Σ and θ afresh. */
  private ColumnPoint certify() {
    refine();
    double primal = Math.max(0, KERNELS.maxAbs(residual, 0, m) - eta);
    double dual = Math.max(0, KERNELS.maxAbs(price, 0, m) - 1);
    Arrays.fill(scratch, 0);
    for (int e = 0; e < basis.size(); e++) {
      primal =
          Math.max(primal, Optimality.violation(tight.value[e], -residual[tight.index[e]], eta));
      dual = Math.max(dual, Optimality.violation(support.value[e], -price[support.index[e]], 1));
      scratch[support.index[e]] = support.value[e];
    }
    return new ColumnPoint(
        eta, SparseVector.of(scratch), Math.max(dual, primal / Optimality.scale(eta, etaMax)));
  }
}
