package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;

/**
 * {@code G = ½(Σ1 D Σ2 + Σ2 D Σ1) − (Σ2 − Σ1)} at every entry. Only the {@code r} nonzero rows of
 * {@code D} take part, so it costs {@code r/m} of one dense product.
 */
final class FullGradient implements AutoCloseable {
  private static final Kernels KERNELS = Kernels.ACTIVE;

  private final Covariances covariances;
  private final Workers workers;
  private final int order;
  private final NativeMatrix memory;
  private final NativeMatrix curvature;
  private boolean atZero = true;

  FullGradient(Covariances covariances, Workers workers) {
    this.covariances = covariances;
    this.workers = workers;
    this.order = covariances.order();
    this.memory = NativeMatrix.allocate(3 * order, order);
    this.curvature = memory.topRows(order);
  }

  void moveTo(SparseSymmetric d) {
    atZero = d.nonzeros() == 0;
    if (!atZero) {
      NativeMatrix left = d.activeRowsOf(covariances.first(), memory.block(order, 0, order, order));
      NativeMatrix right =
          d.activeRowsTimes(
              covariances.second(), memory.block(2 * order, 0, order, order), workers);
      Blas.syr2k(0.5, left, right, curvature, workers);
    }
  }

  /** The nonzero entries of {@code current}, and every other entry with {@code |G| > bound}. */
  Entries select(Entries current, double bound) {
    Entries.Builder selected = new Entries.Builder(current.size());
    double[] row = new double[order];
    int e = 0;
    for (int i = 0; i < order; i++) {
      readRow(i, row);
      int j = KERNELS.nextAbove(row, bound, 0, i + 1);
      while (true) {
        while (e < current.size() && current.x()[e] == 0) {
          e++;
        }
        int nonzero = e < current.size() && current.rows()[e] == i ? current.columns()[e] : i + 1;
        int next = Math.min(j, nonzero);
        if (next > i) {
          break;
        }
        selected.add(i, next, next == nonzero ? current.x()[e++] : 0, row[next]);
        if (next == j) {
          j = KERNELS.nextAbove(row, bound, j + 1, i + 1);
        }
      }
    }
    return selected.build();
  }

  /** Copies out the gradient at these entries. */
  void gather(Entries entries, double[] gradient) {
    double[] row = new double[order];
    for (int e = 0; e < entries.size(); e++) {
      if (e == 0 || entries.rows()[e] != entries.rows()[e - 1]) {
        readRow(entries.rows()[e], row);
      }
      gradient[e] = row[entries.columns()[e]];
    }
  }

  double maxAbs() {
    double[] row = new double[order];
    double max = 0;
    for (int i = 0; i < order; i++) {
      readRow(i, row);
      max = Math.max(max, KERNELS.maxAbs(row, 0, i + 1));
    }
    return max;
  }

  private void readRow(int i, double[] row) {
    if (atZero) {
      Arrays.fill(row, 0, i + 1, 0);
    } else {
      curvature.getRow(i, row, i + 1);
    }
    KERNELS.axpy(-1, covariances.difference()[i], row, 0, i + 1);
  }

  @Override
  public void close() {
    memory.close();
  }
}
