package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import java.util.Optional;
import org.diffgranger.internal.dtrace.Entries.Selection;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Optimality;

/**
 * Where stage 1 stands: the entries that it works on, their variables and their gradient. All other
 * entries are zero. This class owns that state. It lends the two arrays to one method at a time,
 * and alone decides, with its {@link Screen}, which entries come and go.
 */
final class WorkingSet implements AutoCloseable {
  /** Single precision is used while its worst-case error is below this share of ν. */
  private static final double SINGLE_PRECISION_ERROR = 0.04;

  /** After a refresh, entries within this share of ν stay, so that the next check needs none. */
  private static final double NEAR = 0.98;

  private final SinglePrecisionProduct single;
  private final Screen screen;
  private final Factors factors;
  private RestrictedLoss loss;
  private double[] x = {};
  private double[] gradient = {};

  /** The variables when the screen was last refreshed. */
  private double[] screenedX = {};

  /** Whatever refers to entries by their position in the working set. */
  interface Factors {
    /** The entries that must stay, even at zero. */
    int[] members();

    /** The entry that was at position {@code e} is now at {@code positions[e]}. */
    void renumber(int[] positions);
  }

  WorkingSet(Covariances covariances, Factors factors, Workers workers) {
    this.factors = factors;
    single = new SinglePrecisionProduct(covariances, workers);
    screen = new Screen(covariances, single, workers);
    loss = new RestrictedLoss(covariances, single, workers);
  }

  RestrictedLoss loss() {
    return loss;
  }

  /** The variables, on loan until the entries next change. */
  double[] x() {
    return x;
  }

  /** Their gradient, on loan likewise. Only {@link #setExactGradient} makes it exact. */
  double[] gradient() {
    return gradient;
  }

  int size() {
    return x.length;
  }

  int nonzeros() {
    return Entries.nonzeros(x);
  }

  SparseSymmetric estimate() {
    return loss.entries().matrix(x);
  }

  /** The worst violation among these entries, by the gradient as it stands. */
  double violation(double nu) {
    return Optimality.worstViolation(x, gradient, nu);
  }

  /** Whether single precision is safe near this estimate. The half leaves room for it to grow. */
  boolean allowsSinglePrecision(SparseSymmetric estimate, double nu) {
    return single.errorBound(estimate) < SINGLE_PRECISION_ERROR * nu / 2;
  }

  /** Keeps the entries in use, and takes those whose screened gradient exceeds the bound. */
  void select(double bound) {
    adopt(selection(bound, 0, Double.POSITIVE_INFINITY).orElseThrow());
  }

  boolean hasAll() {
    return size() == order() * (order() + 1L) / 2;
  }

  /** Takes every entry. */
  void selectAll() {
    if (!hasAll()) {
      select(Double.NEGATIVE_INFINITY);
    }
  }

  /** Whether {@link #select} would take more than so many entries. */
  boolean wouldSelectMoreThan(double bound, double entries) {
    return selection(bound, 0, entries).isEmpty();
  }

  /** Takes the gradient of all entries at the current point. */
  void refreshScreen(double nu) {
    screen.refresh(loss, x, SINGLE_PRECISION_ERROR * nu);
    screenedX = x.clone();
  }

  void setExactGradient() {
    if (!Arrays.equals(x, screenedX) || !screen.copyExactGradient(loss, gradient)) {
      loss.gradient(x, gradient);
    }
  }

  /** Goes back to an estimate whose nonzero entries are all still here. */
  void returnTo(SparseSymmetric estimate) {
    Arrays.setAll(x, e -> loss.entries().variable(estimate, e));
  }

  /** Goes on from {@code earlier} through the current point, but takes no variable past zero. */
  void extrapolate(SparseSymmetric earlier, double ahead, boolean singlePrecision) {
    for (int e = 0; e < x.length; e++) {
      if (x[e] != 0) {
        double predicted = x[e] + ahead * (x[e] - loss.entries().variable(earlier, e));
        x[e] = predicted * x[e] > 0 ? predicted : 0;
      }
    }
    if (singlePrecision) {
      loss.multiplyInSinglePrecision(x, gradient);
      Kernels.ACTIVE.axpy(-1, loss.linearTerm(), gradient, 0, x.length);
    } else {
      loss.gradient(x, gradient);
    }
  }

  /**
   * Returns the worst violation over all entries of {@code D}. The working set becomes those that
   * the screen cannot clear, with their exact gradient.
   */
  double verify(double nu, boolean singlePrecision) {
    int nonzeros = nonzeros();
    double spareCost =
        Costs.refresh(order(), nonzeros)
            - Costs.firstOrderStep(order(), size(), nonzeros, singlePrecision);
    Optional<Selection> suspects =
        spareCost <= 0
            ? Optional.empty()
            : selection(
                nu,
                moveSinceRefresh(singlePrecision),
                size() + spareCost / Costs.extraEntry(order(), nonzeros));
    if (suspects.isPresent()) {
      adopt(suspects.get());
    } else {
      refreshScreen(nu);
      select(NEAR * nu);
    }
    setExactGradient();
    return violation(nu);
  }

  /** An upper bound on {@code √(δᵀQδ)}, for the move δ since the screen was refreshed. */
  private double moveSinceRefresh(boolean singlePrecision) {
    int size = size();
    double[] move = x.clone();
    Kernels.ACTIVE.axpy(-1, screenedX, move, 0, size);
    double[] curved = new double[size];
    double error = 0;
    if (singlePrecision
        && Costs.firstOrderStep(order(), size, size, true) < loss.gradientCost(size)) {
      loss.multiplyInSinglePrecision(move, curved);
      error =
          single.errorBound(loss.entries().matrix(move)) * Arrays.stream(move).map(Math::abs).sum();
    } else {
      loss.multiply(move, curved);
    }
    return Math.sqrt(Math.abs(Kernels.ACTIVE.dot(move, curved, 0, size)) + error);
  }

  private Optional<Selection> selection(double bound, double moved, double limit) {
    boolean[] inUse = new boolean[x.length];
    for (int e = 0; e < x.length; e++) {
      inUse[e] = x[e] != 0 || screenedX[e] != 0;
    }
    for (int e : factors.members()) {
      inUse[e] = true;
    }
    return screen.select(loss.entries(), inUse, bound, moved, limit);
  }

  private void adopt(Selection selection) {
    int[] origins = selection.origins();
    int[] positions = new int[x.length];
    for (int e = 0; e < origins.length; e++) {
      if (origins[e] >= 0) {
        positions[origins[e]] = e;
      }
    }
    factors.renumber(positions);
    loss = loss.on(selection);
    x = selection.carry(x);
    screenedX = selection.carry(screenedX);
    gradient = selection.gradient();
  }

  private int order() {
    return loss.entries().order();
  }

  @Override
  public void close() {
    screen.close();
  }
}
