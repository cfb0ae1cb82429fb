package org.diffgranger.internal.dtrace;

import static org.diffgranger.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntUnaryOperator;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;

/**
 * {@code ½(Σ1 D Σ2 + Σ2 D Σ1)} at {@code k} entries, in O(k·m). With {@code T = DΣ2}, entry {@code
 * (i, j)} is {@code ½(Σ1[i,:]·T[:,j] + Σ1[j,:]·T[:,i])}. {@code T} is made one narrow panel of
 * columns at a time, and used while that panel is still in the cache.
 */
final class PanelProduct {
  private final double[][] first;
  private final int order;
  private final double[][] secondPanels;
  private final Queue<double[]> spareColumns = new ConcurrentLinkedQueue<>();

  PanelProduct(Covariances covariances) {
    first = covariances.first();
    order = covariances.order();
    secondPanels = new double[(order + PANEL - 1) / PANEL][order * PANEL];
    for (int i = 0; i < order; i++) {
      for (int p = 0; p < secondPanels.length; p++) {
        System.arraycopy(
            covariances.second()[i],
            p * PANEL,
            secondPanels[p],
            i * PANEL,
            Math.min(PANEL, order - p * PANEL));
      }
    }
  }

  /**
   * The dot products that a working set needs, grouped by panel. Dot {@code 2e} is {@code
   * Σ1[i,:]·T[:,j]} for entry {@code e = (i, j)}, and dot {@code 2e + 1} is its mirror image.
   */
  record Plan(Entries entries, int[] panelStarts, int[] dots) {}

  Plan plan(Entries entries) {
    int[] all = new int[2 * entries.size()];
    Arrays.setAll(all, dot -> dot);
    // Sorting by row first lets neighbours within a panel share their row of Σ1.
    int[] byRow = countingSort(all, dot -> row(entries, dot), new int[order + 1]);
    int[] starts = new int[secondPanels.length + 1];
    return new Plan(
        entries, starts, countingSort(byRow, dot -> row(entries, dot ^ 1) / PANEL, starts));
  }

  void multiply(Plan plan, SparseSymmetric d, double[] out, Workers workers) {
    double[] halves = new double[plan.dots.length];
    workers.forEach(
        secondPanels.length,
        p -> {
          if (plan.panelStarts[p] == plan.panelStarts[p + 1]) {
            return;
          }
          double[] spare = spareColumns.poll();
          double[] columns = spare == null ? new double[PANEL * order] : spare;
          fillColumns(d, secondPanels[p], columns);
          for (int n = plan.panelStarts[p]; n < plan.panelStarts[p + 1]; n++) {
            int dot = plan.dots[n];
            halves[n] =
                Kernels.ACTIVE.dotAt(
                    first[row(plan.entries, dot)],
                    columns,
                    row(plan.entries, dot ^ 1) % PANEL * order);
          }
          spareColumns.add(columns);
        });
    Arrays.fill(out, 0);
    for (int n = 0; n < halves.length; n++) {
      out[plan.dots[n] >> 1] += 0.5 * halves[n];
    }
  }

  /** Writes the panel's columns of {@code T}, one after the other. */
  private void fillColumns(SparseSymmetric d, double[] panel, double[] columns) {
    if (d.activeRows().length < order) {
      Arrays.fill(columns, 0);
    }
    double[] row = new double[PANEL];
    for (int i : d.activeRows()) {
      d.rowTimesPanel(i, panel, row, 0);
      for (int c = 0; c < PANEL; c++) {
        columns[c * order + i] = row[c];
      }
    }
  }

  private static int row(Entries entries, int dot) {
    return (dot & 1) == 0 ? entries.rows()[dot >> 1] : entries.columns()[dot >> 1];
  }

  private static int[] countingSort(int[] items, IntUnaryOperator key, int[] starts) {
    for (int item : items) {
      starts[key.applyAsInt(item) + 1]++;
    }
    for (int b = 1; b < starts.length; b++) {
      starts[b] += starts[b - 1];
    }
    int[] next = starts.clone();
    int[] sorted = new int[items.length];
    for (int item : items) {
      sorted[next[key.applyAsInt(item)]++] = item;
    }
    return sorted;
  }
}
