package org.diffgranger.simulations.design;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.run.Workers;

/** The steps that the generators share. */
final class RandomMatrices {
  private static final int LANCZOS_STEPS = 60;

  private RandomMatrices() {}

  /** Uniform on {@code [−high, −low] ∪ [low, high]}. */
  static double signedUniform(SplittableRandom random, double low, double high) {
    double u = 2 * random.nextDouble() - 1;
    return Math.copySign(low, u) + u * (high - low);
  }

  /** Each entry is {@link #signedUniform} with probability {@code density}, and else zero. */
  static double[][] sparse(
      SplittableRandom random, int d, double density, double low, double high) {
    double[][] a = new double[d][d];
    for (double[] row : a) {
      for (int j = 0; j < d; j++) {
        double value = signedUniform(random, low, high);
        row[j] = random.nextDouble() < density ? value : 0;
      }
    }
    return a;
  }

  /** A copy in which the {@code count} entries of largest size have changed sign. */
  static double[][] flipLargest(double[][] a, int count) {
    int d = a.length;
    PriorityQueue<int[]> largest =
        new PriorityQueue<>(Comparator.comparingDouble(at -> Math.abs(a[at[0]][at[1]])));
    double smallestKept = 0;
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        if (Math.abs(a[i][j]) > smallestKept) {
          largest.add(new int[] {i, j});
          if (largest.size() > count) {
            int[] dropped = largest.remove();
            smallestKept = Math.abs(a[dropped[0]][dropped[1]]);
          }
        }
      }
    }
    double[][] flipped = Dense.copy(a);
    largest.forEach(at -> flipped[at[0]][at[1]] *= -1);
    return flipped;
  }

  /**
   * Orthonormal patterns over {@code d} random places in a square, in rows, the smoothest first.
   */
  static double[][] spatialModes(int d, SplittableRandom random) {
    double[] x = random.doubles(d).toArray();
    double[] y = random.doubles(d).toArray();
    double[][] negatedKernel = new double[d][d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        negatedKernel[i][j] = -Math.exp(-2 * Math.hypot(x[i] - x[j], y[i] - y[j]));
      }
    }
    return Lapack.eigen(negatedKernel).vectors();
  }

  /** {@code Vᵀ diag(values) V}, exactly symmetric. */
  static double[][] withSpectrum(double[][] v, double[] values) {
    double[][] scaled = new double[v.length][];
    Arrays.setAll(scaled, k -> Arrays.stream(v[k]).map(entry -> values[k] * entry).toArray());
    double[][] product = Blas.multiply(v, Op.TRANSPOSED, scaled, Op.PLAIN, Workers.of(1));
    Dense.mirrorLower(product);
    return product;
  }

  /** {@code ‖A‖₂}, by Lanczos steps on {@code AᵀA}: O(d²) where a decomposition is O(d³). */
  static double spectralNorm(double[][] a, SplittableRandom random) {
    Kernels kernels = Kernels.ACTIVE;
    int d = a.length;
    double[][] tridiagonal = new double[LANCZOS_STEPS][LANCZOS_STEPS];
    double[] previous = new double[d];
    double[] next = random.doubles(d, -1, 1).toArray();
    for (int k = 0; k < LANCZOS_STEPS; k++) {
      double length = Math.sqrt(kernels.dot(next, next, 0, d));
      if (length <= 1e-12 * tridiagonal[0][0]) {
        break;
      }
      double[] current = new double[d];
      kernels.axpy(1 / length, next, current, 0, d);
      next = new double[d];
      for (double[] row : a) {
        kernels.axpy(kernels.dot(row, current, 0, d), row, next, 0, d);
      }
      if (k > 0) {
        tridiagonal[k][k - 1] = length;
        tridiagonal[k - 1][k] = length;
        kernels.axpy(-length, previous, next, 0, d);
      }
      tridiagonal[k][k] = kernels.dot(next, current, 0, d);
      kernels.axpy(-tridiagonal[k][k], current, next, 0, d);
      previous = current;
    }
    return Math.sqrt(Lapack.eigen(tridiagonal).values()[LANCZOS_STEPS - 1]);
  }
}
