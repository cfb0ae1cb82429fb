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
    return run(List.of(new Regime(transitions, noiseFactor, rows)), burnIn, shocks);
  }

  /** A model that holds for some rows. */
  public record Regime(List<double[][]> transitions, double[][] noiseFactor, int rows) {}

  /** The same for models that follow each other. Each goes on from the last one's rows. */
  public static double[][] run(List<Regime> regimes, int burnIn, DoubleSupplier shocks) {
    int d = regimes.get(0).noiseFactor.length;
    double[][] x =
        new double[regimes.stream().mapToInt(Regime::rows).reduce(burnIn, Math::addExact)][];
    Workers workers = Workers.of(1);
    int[] channels = new int[d];
    Arrays.setAll(channels, i -> i);
    int t = 0;
    int end = burnIn;
    for (Regime regime : regimes) {
      end += regime.rows;
      double[][] white = new double[end - t][d];
      for (double[] row : white) {
        Arrays.setAll(row, i -> shocks.getAsDouble());
      }
      for (double[] row :
          Blas.multiply(white, Op.PLAIN, regime.noiseFactor, Op.TRANSPOSED, workers)) {
        workers.checkInterrupt();
        for (int k = 1; k <= Math.min(t, regime.transitions.size()); k++) {
          Kernels.ACTIVE.addRows(regime.transitions.get(k - 1), channels, x[t - k], 0, d, row);
        }
        x[t++] = row;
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
