package org.diffgranger.internal.dtrace;

import static org.diffgranger.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;

/**
 * {@code ½(Σ1 D Σ2 + Σ2 D Σ1)} at {@code k} entries, in O(k·m). With {@code T = DΣ2}, entry {@code
 * (i, j)} is {@code ½(Σ1[i,:]·T[:,j] + Σ1[j,:]·T[:,i])}. {@code T} is made one narrow panel of
 * columns at a time, and used while that panel is still in the cache.
 */
final class DoublePrecisionProduct {
  /** Rows of a panel that are made, and then transposed, together. */
  private static final int STRIP = 8;

  private final double[][] first;
  private final int order;

  /** Σ2 with rows of at least a panel's width. */
  private final double[][] second;

  private final Queue<double[]> spareColumns = new ConcurrentLinkedQueue<>();

  DoublePrecisionProduct(Covariances covariances) {
    first = covariances.first();
    order = covariances.order();
    second =
        order >= PANEL
            ? covariances.second()
            : Arrays.stream(covariances.second())
                .map(row -> Arrays.copyOf(row, PANEL))
                .toArray(double[][]::new);
  }

  void multiply(DotPlan plan, SparseSymmetric d, double[] out, Workers workers) {
    double[] dots = new double[plan.size()];
    int stride = (order + STRIP - 1) / STRIP * STRIP;
    workers.forEach(
        plan.panels(),
        p -> {
          if (plan.from(p) == plan.to(p)) {
            return;
          }
          double[] spare = spareColumns.poll();
          double[] columns = spare == null ? new double[PANEL * stride] : spare;
          // The last panel overlaps the one before it, so that it has the full width.
          int start = Math.min(p * PANEL, second[0].length - PANEL);
          fillColumns(d, start, columns, stride);
          for (int i = 0; i < order; i++) {
            for (int n = plan.starts()[p * order + i]; n < plan.starts()[p * order + i + 1]; n++) {
              dots[n] =
                  Kernels.ACTIVE.dotAt(first[i], columns, (plan.columns()[n] - start) * stride);
            }
          }
          spareColumns.add(columns);
        });
    plan.addUp(dots, 0.5, out);
  }

  /** Writes a panel's columns of {@code T}, one after the other. */
  private void fillColumns(SparseSymmetric d, int start, double[] columns, int stride) {
    double[] strip = new double[STRIP * PANEL];
    for (int top = 0; top < order; top += STRIP) {
      for (int r = 0; r < Math.min(STRIP, order - top); r++) {
        d.rowTimesPanel(top + r, second, start, strip, r * PANEL);
      }
      for (int c = 0; c < PANEL; c++) {
        for (int r = 0; r < STRIP; r++) {
          columns[c * stride + top + r] = strip[r * PANEL + c];
        }
      }
    }
  }
}
