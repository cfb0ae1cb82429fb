package org.diffgranger.internal.noise;

import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Workers;

/**
 * The test for no change of lead or lag anywhere. Its statistic is the squared norm of a weighted
 * sum of the whitened observations {@code WᵀD_bW}, and its null distribution comes from random
 * signs. Both need only the observations' inner products, so any linear model can be tested.
 */
public final class OverallTest {
  /** Of the mean eigenvalue. It keeps directions that hold next to nothing from being blown up. */
  private static final double RIDGE = 0.01;

  /** The least p-value is then 0.001, and one near 0.05 is good to 0.007. */
  private static final int DRAWS = 999;

  static final double LEAST_P = 1.0 / (DRAWS + 1);

  /** Tasks take this many observations, which share their scratch space. */
  private static final int PER_TASK = 8;

  private OverallTest() {}

  /**
   * The inner products of the observations over all lags, after whitening by their mean covariance.
   * They are the same for every {@code W} with {@code WWᵀ = (C + ridge·I)⁻¹}, so a Cholesky factor
   * serves.
   */
  public static double[][] innerProducts(List<Asymmetry> observations, Workers workers) {
    int n = observations.size();
    int d = observations.get(0).channels();
    Workers sharing = NativeRuntime.forBlasCalls(workers).sizedFor(4.0 * n * d * d * d);
    try (MatrixScope scope = new MatrixScope()) {
      NativeMatrix whitening = scope.own(whitening(observations, workers));
      NativeMatrix whitened = scope.allocate(n, d * d);
      NativeMatrix products = scope.allocate(n, n);
      for (int lag = 0; lag < observations.get(0).lags(); lag++) {
        int k = lag;
        sharing.forEachRange(
            n,
            PER_TASK,
            (from, to) -> {
              try (NativeMatrix half = NativeMatrix.allocate(d, d)) {
                double[] square = new double[d * d];
                Workers serial = workers.serial();
                for (int b = from; b < to; b++) {
                  whitened.putRow(b, unpacked(observations.get(b).byLag()[k], d, square));
                  NativeMatrix one = whitened.rowAsMatrix(b, d);
                  Blas.gemm(1, whitening, Op.PLAIN, one, Op.PLAIN, 0, half, serial);
                  Blas.gemm(1, half, Op.PLAIN, whitening, Op.TRANSPOSED, 0, one, serial);
                }
              }
            });
        Blas.syrk(1, whitened, Op.PLAIN, 1, products, workers);
      }
      return products.toSymmetricArray(workers);
    }
  }

  /**
   * Refers {@code |Σ w_b D_b|²} to {@code |Σ ±w_b R_b|²}, where {@code R_b = Σ_c residuals[b][c]
   * D_c} is an observation's residual under the model without the effect, scaled to full variance.
   * For paired differences, {@code residuals} is the identity.
   */
  public static double pValue(
      double[][] innerProducts, double[] weights, double[][] residuals, Workers workers) {
    int n = weights.length;
    double[][] terms =
        Blas.multiply(
            Blas.multiply(residuals, innerProducts, workers),
            Op.PLAIN,
            residuals,
            Op.TRANSPOSED,
            workers);
    // The seed is fixed, so that a result can be reproduced.
    SplittableRandom random = new SplittableRandom(0);
    double[][] signed = new double[DRAWS][n];
    for (double[] draw : signed) {
      for (int b = 0; b < n; b++) {
        draw[b] = random.nextBoolean() ? weights[b] : -weights[b];
      }
    }
    double observed = 0;
    for (int b = 0; b < n; b++) {
      observed += weights[b] * Kernels.PLAIN.dot(innerProducts[b], weights, 0, n);
    }
    double[][] halves = Blas.multiply(signed, terms, workers);
    int reached = 1;
    for (int draw = 0; draw < DRAWS; draw++) {
      // A draw with all signs alike can be the observed sum itself, but for rounding.
      if (Kernels.PLAIN.dot(halves[draw], signed[draw], 0, n) >= observed * (1 - 1e-9)) {
        reached++;
      }
    }
    return reached / (DRAWS + 1.0);
  }

  /** {@code Wᵀ}, which the caller closes. */
  private static NativeMatrix whitening(List<Asymmetry> observations, Workers workers) {
    int d = observations.get(0).channels();
    double[] sum = new double[observations.get(0).covariance().length];
    observations.forEach(each -> Kernels.PLAIN.axpy(1, each.covariance(), sum, 0, sum.length));
    double[][] covariance = new double[d][d];
    double trace = Double.MIN_NORMAL;
    for (int i = 0; i < d; i++) {
      System.arraycopy(sum, i * (i + 1) / 2, covariance[i], 0, i + 1);
      trace += covariance[i][i];
    }
    Dense.mirrorLower(covariance);
    try (NativeMatrix factor =
        NativeMatrix.of(Dense.combine(1 / trace, covariance, RIDGE / d, Dense.identity(d)))) {
      if (!Lapack.cholesky(factor, workers)) {
        throw new IllegalStateException("A covariance with a ridge is positive definite.");
      }
      return MatrixScope.building(
          scope -> {
            NativeMatrix inverse = scope.own(NativeMatrix.of(Dense.identity(d)));
            Blas.trsm(1, factor, Op.PLAIN, inverse, workers);
            return inverse;
          });
    }
  }

  private static double[] unpacked(double[] pairs, int d, double[] square) {
    int next = 0;
    for (int i = 1; i < d; i++) {
      for (int j = 0; j < i; j++, next++) {
        square[i * d + j] = pairs[next];
        square[j * d + i] = -pairs[next];
      }
    }
    return square;
  }
}
