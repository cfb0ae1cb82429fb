package org.diffgranger.internal.linalg;

import static org.diffgranger.internal.linalg.Kernels.CHUNK;
import static org.diffgranger.internal.linalg.Kernels.FLOAT_PANEL;
import static org.diffgranger.internal.linalg.Kernels.PANEL;
import static org.diffgranger.internal.linalg.Kernels.PARTIAL_SUMS;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Has stage 1's vector kernels compiled before they are needed. Until then the JVM emulates them, a
 * hundred times slower, and it compiles a method only after some thousand calls. Calls on tiny
 * arrays get there in milliseconds, while real ones would take tenths of a second.
 */
public final class KernelWarmUp {
  /** Above HotSpot's threshold of 5,000, which it raises while its compiler is busy. */
  private static final int CALLS = 8000;

  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private KernelWarmUp() {}

  /** Starts the calls on a thread of their own, once for the JVM. They affect no result. */
  public static void start() {
    if (KernelChoice.VECTORS && !STARTED.getAndSet(true)) {
      Thread thread = new Thread(KernelWarmUp::run, "diffgranger-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void run() {
    Kernels kernels = Kernels.ACTIVE;
    // One empty row and one of two entries, so that every branch is taken.
    int[] starts = {0, 0, 2};
    int[] columns = {0, 1};
    float[] floats = new float[2 * CHUNK];
    float[] sums = new float[Math.max(2 * FLOAT_PANEL, 2 * PARTIAL_SUMS)];
    float[][] tile = {floats, floats};
    double[] row = new double[PANEL + 1];
    double[] out = new double[row.length];
    double[][] matrix = new double[PANEL][row.length];
    List<Runnable> calls =
        List.of(
            () -> kernels.combinePanelRows(floats, starts, columns, floats, 0, 2, sums),
            () -> kernels.addTileDots(floats, tile, starts, 0, columns, sums),
            () -> kernels.combinePanelRows(matrix, 0, columns, row, 0, 2, out, 0),
            () -> kernels.dotAt(row, out, 0),
            () -> kernels.axpy(0, row, out, 0, row.length),
            () -> kernels.axpy4(0, row, 0, row, 0, row, 0, row, out, 0, row.length),
            () -> kernels.subtractDots4(matrix, 0, out, 0, row.length));
    for (Runnable call : calls) {
      for (int k = 0; k < CALLS; k++) {
        call.run();
      }
    }
  }
}
