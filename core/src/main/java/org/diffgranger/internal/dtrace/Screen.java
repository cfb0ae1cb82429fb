package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import java.util.Optional;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.FloatMatrix;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The gradient {@code G = ½(Σ1 D Σ2 + Σ2 D Σ1) − (Σ2 − Σ1)}, the paper's equation (7), at every
 * entry, as it was at some recent point, with a bound on its error. It tells which entries can
 * matter.
 *
 * <p>If the variables have since moved by δ, Cauchy–Schwarz gives {@code |ΔG_e| ≤ √Q_ee·√(δᵀQδ)}.
 * An entry that stays within the penalty even so is optimal at zero, and needs no second look.
 */
final class Screen implements AutoCloseable {
  /** Covers the rounding of the stored values, and of the comparison, to floats. */
  private static final double STORAGE_ERROR = 1e-6;

  /** Covers their underflow: at a ν this far below ν_max, the screen clears nothing. */
  private static final double UNDERFLOW = 1e-30;

  /**
   * Up to this order, a refresh in double precision costs less than bounding the error in single.
   */
  private static final int SMALL = 128;

  private final Covariances covariances;
  private final SinglePrecisionProduct single;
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
  private @Nullable NativeMatrix doubleMemory;
  private @Nullable FloatMatrix singleMemory;

  Screen(Covariances covariances, SinglePrecisionProduct single, Workers workers) {
    this.covariances = covariances;
    this.single = single;
    this.workers = workers;
    order = covariances.order();
    reachUnit = Math.sqrt(covariances.firstScale() * covariances.secondScale());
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
    float[] slope = new float[i + 1];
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

  /**
   * Moves to the point {@code x}. Only the {@code r} nonzero rows of {@code D} take part, so this
   * costs {@code r/m} of a dense product, and half of that in single precision.
   *
   * @param acceptedError single precision is used if its error is certain to be below this
   */
  void refresh(RestrictedLoss loss, double[] x, double acceptedError) {
    SparseSymmetric d = loss.entries().matrix(x);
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
    double singleError = single.errorBound(d);
    if (order > SMALL && singleError <= acceptedError) {
      error = singleError;
      refreshInSinglePrecision(loss.singlePrecisionRows(x), d.activeRows());
    } else {
      refreshInDoublePrecision(d);
      exact = true;
    }
  }

  private void refreshInSinglePrecision(SinglePrecisionProduct.Rows d, int[] active) {
    if (singleMemory == null) {
      singleMemory = FloatMatrix.allocate(3 * order, order);
    }
    FloatMatrix product = singleMemory.rows(0, order);
    FloatMatrix left = singleMemory.rows(order, active.length);
    FloatMatrix right = singleMemory.rows(2 * order, active.length);
    single.writeFactors(d, active, left, right);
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

  private void refreshInDoublePrecision(SparseSymmetric d) {
    if (doubleMemory == null) {
      doubleMemory = NativeMatrix.allocate(3 * order, order);
    }
    NativeMatrix product = doubleMemory.topRows(order);
    NativeMatrix left =
        d.activeRowsOf(covariances.first(), doubleMemory.block(order, 0, order, order));
    NativeMatrix right =
        d.activeRowsTimes(
            covariances.second(), doubleMemory.block(2 * order, 0, order, order), workers);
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
   * The entries whose gradient may exceed {@code bound} in size, and the current ones that are in
   * use.
   *
   * @param moved {@code √(δᵀQδ)} for the move δ since the last refresh
   * @return nothing if there are more than {@code limit}
   */
  Optional<Entries.Selection> select(
      Entries current, boolean[] inUse, double bound, double moved, double limit) {
    double unit = covariances.nuMax();
    float safeBound =
        (float)
            (((bound - error) / unit) * (1 - STORAGE_ERROR)
                - STORAGE_ERROR * error / unit
                - UNDERFLOW);
    float radius = (float) (moved * reachUnit / unit * (1 + STORAGE_ERROR));
    Entries.Builder selected = new Entries.Builder(current);
    int[] hits = new int[order + 1];
    int e = 0;
    for (int i = 0; i < order && selected.size() <= limit; i++) {
      float[] row = gradient[i];
      int count = findAbove(row, radius, reach[i], safeBound, hits);
      hits[count] = order;
      int h = 0;
      for (; e < current.size() && current.rows()[e] == i; e++) {
        int j = current.columns()[e];
        for (; hits[h] < j; h++) {
          selected.add(i, hits[h], -1, row[hits[h]] * unit);
        }
        if (hits[h] == j || inUse[e]) {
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

  /**
   * Lists the positions where {@code |row| + radius·reach} exceeds the bound or is NaN, and counts
   * them. The hits set its pace, so vectors would gain little, and they are slow until compiled.
   */
  private static int findAbove(float[] row, float radius, float[] reach, float bound, int[] hits) {
    int count = 0;
    for (int j = 0; j < row.length; j++) {
      if (!(Math.abs(row[j]) + radius * reach[j] <= bound)) {
        hits[count++] = j;
      }
    }
    return count;
  }

  /** Copies the gradient of the last refresh, if that was in double precision, and says so. */
  boolean copyExactGradient(RestrictedLoss loss, double[] out) {
    if (!exact || doubleMemory == null) {
      return false;
    }
    Entries entries = loss.entries();
    double[] row = new double[order];
    for (int e = 0; e < entries.size(); e++) {
      if (e == 0 || entries.rows()[e] != entries.rows()[e - 1]) {
        doubleMemory.getRow(entries.rows()[e], row, entries.rows()[e] + 1);
      }
      out[e] = row[entries.columns()[e]] - loss.linearTerm()[e];
    }
    return true;
  }

  private void forRows(Workers.RangeTask task) {
    workers.sizedFor(10.0 * order * order).forEachRange(order, 32, task);
  }

  @Override
  public void close() {
    if (doubleMemory != null) {
      doubleMemory.close();
    }
    if (singleMemory != null) {
      singleMemory.close();
    }
  }
}
