package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import java.util.Optional;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.FloatMatrix;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The gradient {@code G = ½(Σ1 D Σ2 + Σ2 D Σ1) − (Σ2 − Σ1)} at every entry, as it was at some
 * recent point, with a bound on its error. It tells which entries can matter.
 *
 * <p>If the variables have since moved by δ, Cauchy–Schwarz gives {@code |ΔG_e| ≤ √Q_ee·√(δᵀQδ)}.
 * An entry that stays within the penalty even so is optimal at zero, and needs no second look.
 */
final class Screen implements AutoCloseable {
  private static final Kernels KERNELS = Kernels.ACTIVE;

  /** Covers the rounding of the stored values, and of the comparison, to floats. */
  private static final double STORAGE_ERROR = 1e-6;

  /** Up to this order, a refresh in double precision costs less than checking a rough one. */
  private static final int SMALL = 128;

  private final Covariances covariances;
  private final RoughProduct rough;
  private final Workers workers;
  private final int order;

  /** Lower triangles, in multiples of ν_max. */
  private final float[][] atZero;

  private float[][] gradient;

  /** {@code √Q_ee}, in multiples of {@link #reachUnit}. */
  private final float[][] reach;

  private final double reachUnit;
  private double error;
  private boolean exact;
  private @Nullable NativeMatrix exactMemory;
  private @Nullable FloatMatrix roughMemory;

  Screen(Covariances covariances, RoughProduct rough, Workers workers) {
    this.covariances = covariances;
    this.rough = rough;
    this.workers = workers;
    order = covariances.order();
    reachUnit =
        Math.sqrt(
            KERNELS.maxAbs(covariances.firstDiagonal(), 0, order)
                * KERNELS.maxAbs(covariances.secondDiagonal(), 0, order));
    atZero = new float[order][];
    reach = new float[order][];
    gradient = atZero;
    forRows(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            startRow(i);
          }
        });
  }

  private void startRow(int i) {
    float[] slope = new float[i + 1 + Kernels.SCAN_PADDING];
    float[] root = new float[slope.length];
    double perNu = 1 / covariances.nuMax();
    double perUnit = 1 / (reachUnit * reachUnit);
    for (int j = 0; j <= i; j++) {
      slope[j] = (float) (-covariances.difference(i, j) * perNu);
      root[j] = (float) (covariances.curvature(i, j) * perUnit);
    }
    for (int j = 0; j <= i; j++) {
      root[j] = (float) Math.sqrt(root[j] + Float.MIN_NORMAL);
    }
    atZero[i] = slope;
    reach[i] = root;
  }

  /** The cost of {@link #refresh}, in the units of {@link RestrictedLoss#gradientCost}. */
  double refreshCost(int nonzeros) {
    double m = order;
    return m * m * (Math.min(m, 2.0 * nonzeros) / 6 + 3) + 3e4;
  }

  /**
   * Moves to the entries' current point. Only the {@code r} nonzero rows of {@code D} take part, so
   * this costs {@code r/m} of a dense product, and half of that in single precision.
   *
   * @param acceptedError single precision is used if its error is certain to be below this
   */
  void refresh(RestrictedLoss loss, double acceptedError) {
    Entries entries = loss.entries();
    SparseSymmetric d = entries.matrix(order, entries.x());
    System.arraycopy(entries.x(), 0, entries.screenedX(), 0, entries.size());
    error = 0;
    exact = false;
    if (d.nonzeros() == 0) {
      gradient = atZero;
      return;
    }
    if (gradient == atZero) {
      gradient = new float[order][];
      Arrays.setAll(gradient, i -> new float[atZero[i].length]);
    }
    double roughError = rough.errorBound(d);
    if (order > SMALL && roughError <= acceptedError) {
      error = roughError;
      refreshRoughly(loss.roughRows(entries.x()), d.activeRows());
    } else {
      refreshExactly(d);
      exact = true;
    }
  }

  private void refreshRoughly(RoughProduct.Rows d, int[] active) {
    if (roughMemory == null) {
      roughMemory = FloatMatrix.allocate(3 * order, order);
    }
    FloatMatrix product = roughMemory.rows(0, order);
    FloatMatrix left = roughMemory.rows(order, active.length);
    FloatMatrix right = roughMemory.rows(2 * order, active.length);
    rough.writeFactors(d, active, left, right);
    product.setToSymmetricProduct(order, left, right, workers);
    forRows(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            float[] row = gradient[i];
            float[] constant = atZero[i];
            product.getRow(i, row, i + 1);
            for (int j = 0; j < row.length; j++) {
              row[j] += constant[j];
            }
          }
        });
  }

  private void refreshExactly(SparseSymmetric d) {
    if (exactMemory == null) {
      exactMemory = NativeMatrix.allocate(3 * order, order);
    }
    NativeMatrix product = exactMemory.topRows(order);
    NativeMatrix left =
        d.activeRowsOf(covariances.first(), exactMemory.block(order, 0, order, order));
    NativeMatrix right =
        d.activeRowsTimes(
            covariances.second(), exactMemory.block(2 * order, 0, order, order), workers);
    Blas.syr2k(0.5, left, right, product, workers);
    double perNu = 1 / covariances.nuMax();
    forRows(
        (from, to) -> {
          double[] row = new double[order];
          for (int i = from; i < to; i++) {
            product.getRow(i, row, i + 1);
            for (int j = 0; j <= i; j++) {
              gradient[i][j] = (float) ((row[j] - covariances.difference(i, j)) * perNu);
            }
          }
        });
  }

  /**
   * The entries whose gradient may exceed {@code bound} in size, and those that are nonzero now or
   * were at the last refresh. They carry the screen's gradient.
   *
   * @param moved {@code √(δᵀQδ)} for the move δ since the last refresh
   * @return nothing if there are more than {@code limit}
   */
  Optional<Entries> select(Entries current, double bound, double moved, double limit) {
    double unit = covariances.nuMax();
    float safeBound =
        (float) (((bound - error) / unit) * (1 - STORAGE_ERROR) - STORAGE_ERROR * error / unit);
    float radius = (float) (moved * reachUnit / unit * (1 + STORAGE_ERROR));
    Entries.Builder selected = new Entries.Builder(current);
    int[] hits = new int[order + 1];
    int e = 0;
    for (int i = 0; i < order && selected.size() <= limit; i++) {
      float[] row = gradient[i];
      int count = KERNELS.findAbove(row, radius, reach[i], safeBound, hits);
      hits[count] = order;
      int h = 0;
      for (; e < current.size() && current.rows()[e] == i; e++) {
        int j = current.columns()[e];
        for (; hits[h] < j; h++) {
          selected.add(i, hits[h], -1, row[hits[h]] * unit);
        }
        if (hits[h] == j || current.x()[e] != 0 || current.screenedX()[e] != 0) {
          selected.add(i, j, e, row[j] * unit);
        }
        h += hits[h] == j ? 1 : 0;
      }
      for (; h < count; h++) {
        selected.add(i, hits[h], -1, row[hits[h]] * unit);
      }
    }
    return selected.size() <= limit ? Optional.of(selected.build()) : Optional.empty();
  }

  /** Gives the entries their gradient in double precision, from the last refresh if that has it. */
  void setExactGradient(RestrictedLoss loss) {
    Entries entries = loss.entries();
    if (!exact || exactMemory == null || !Arrays.equals(entries.x(), entries.screenedX())) {
      loss.gradient(entries.x(), entries.gradient());
      return;
    }
    double[] row = new double[order];
    for (int e = 0; e < entries.size(); e++) {
      if (e == 0 || entries.rows()[e] != entries.rows()[e - 1]) {
        exactMemory.getRow(entries.rows()[e], row, entries.rows()[e] + 1);
      }
      entries.gradient()[e] = row[entries.columns()[e]] - loss.linearTerm()[e];
    }
  }

  private void forRows(Workers.RangeTask task) {
    workers.sizedFor(10.0 * order * order).forEachRange(order, 32, task);
  }

  @Override
  public void close() {
    if (exactMemory != null) {
      exactMemory.close();
    }
    if (roughMemory != null) {
      roughMemory.close();
    }
  }
}
