package org.diffgranger.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.run.Workers;

/** Runs {@code x_t = Σ_k A_kᵀ x_{t−k} + L·e_t} from zero. */
public final class VarRecursion {
  private VarRecursion() {}

  /**
   * Returns time × channels, without the first {@code burnIn} rows.
   *
   * @param noiseFactor {@code L}, with {@code LLᵀ = Ψ}
   * @param shocks the entries of {@code e_t}, of unit variance
   */
  public static double[][] run(
      List<double[][]> transitions,
      double[][] noiseFactor,
      int burnIn,
      int rows,
      DoubleSupplier shocks) {
    int d = noiseFactor.length;
    double[][] white = new double[Math.addExact(burnIn, rows)][d];
    for (double[] row : white) {
      Arrays.setAll(row, i -> shocks.getAsDouble());
    }
    Workers workers = Workers.of(1);
    double[][] x = Blas.multiply(white, Op.PLAIN, noiseFactor, Op.TRANSPOSED, workers);
    int[] channels = new int[d];
    Arrays.setAll(channels, i -> i);
    for (int t = 1; t < x.length; t++) {
      workers.checkInterrupt();
      for (int k = 1; k <= Math.min(t, transitions.size()); k++) {
        Kernels.ACTIVE.addRows(transitions.get(k - 1), channels, x[t - k], 0, d, x[t]);
      }
    }
    return Arrays.copyOfRange(x, burnIn, x.length);
  }

  /** The transition matrix of the stacked VAR(1). The model is stable if its radius is below 1. */
  public static double[][] companion(List<double[][]> transitions) {
    int d = transitions.get(0).length;
    int m = d * transitions.size();
    Sources sources = new Sources(d);
    double[][] companion = new double[m][];
    for (int i = 0; i < m; i++) {
      companion[i] = Arrays.copyOf(transitions.get(sources.lag(i) - 1)[sources.channel(i)], m);
      if (i + d < m) {
        companion[i][i + d] = 1;
      }
    }
    return companion;
  }
}
