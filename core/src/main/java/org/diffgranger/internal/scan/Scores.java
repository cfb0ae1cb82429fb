package org.diffgranger.internal.scan;

import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.SplitKernel;
import org.diffgranger.internal.run.Workers;

/**
 * How each block of a stretch pulls at the stretch's one fit: {@code s_b = G^−½ (B_b − G_b G⁻¹B)
 * Ψ^−½}, where {@code Ψ} is the covariance of the scores between targets. Nothing here depends on
 * the order of the blocks, so shuffling the scores is as good as shuffling the data.
 */
final class Scores {
  /** As a share of the mean eigenvalue. It lets channels depend on each other. */
  private static final double RIDGE = 1e-6;

  /** The same between targets, where whitening must not blow up what a reference removed. */
  private static final double TARGET_RIDGE = 1e-2;

  private final float[][] blocks;
  private final int sources;

  /** From a view of {@link BlockMoments} for {@code d} channels. */
  Scores(NativeMatrix moments, int d, Workers workers) {
    int m = moments.rows() - d;
    int n = moments.columns() / m;
    sources = m;
    blocks = new float[n][SplitKernel.padded(m * d)];
    try (MatrixScope scope = new MatrixScope()) {
      NativeMatrix pooled = scope.own(pooled(moments, m));
      NativeMatrix root = scope.own(inverseRoot(pooled.topRows(m), RIDGE, workers));
      NativeMatrix half = scope.allocate(d, m);
      NativeMatrix fit = scope.allocate(d, m);
      Blas.gemm(1, pooled.block(m, 0, d, m), Op.PLAIN, root, Op.PLAIN, 0, half, workers);
      Blas.gemm(1, half, Op.PLAIN, root, Op.PLAIN, 0, fit, workers);

      NativeMatrix scores = scope.own(Elementwise.copy(moments.block(m, 0, d, n * m)));
      Blas.gemm(-1, fit, Op.PLAIN, moments.topRows(m), Op.PLAIN, 1, scores, workers);
      NativeMatrix white = scope.allocate(d, n * m);
      for (int j = 0; j < d; j++) {
        NativeMatrix target = scores.rowAsMatrix(j, m);
        Blas.gemm(1, target, Op.PLAIN, root, Op.PLAIN, 0, white.rowAsMatrix(j, m), workers);
      }
      NativeMatrix between = scope.allocate(d, d);
      Blas.syrk(1, white, Op.PLAIN, 0, between, workers);
      Elementwise.mirrorLower(between);
      NativeMatrix apart = scope.own(inverseRoot(between, TARGET_RIDGE, workers));
      Blas.gemm(1, apart, Op.PLAIN, white, Op.PLAIN, 0, scores, workers);
      workers.sizedFor(20.0 * n * m * d).forEach(d, j -> standardise(scores, j));
    }
  }

  /** One array for each block. Over the blocks, each entry sums to 0 and its squares to 1. */
  float[][] blocks() {
    return blocks;
  }

  /** m. */
  int sources() {
    return sources;
  }

  /**
   * By how much the likeness of neighbouring blocks inflates the variance of a sum over blocks, as
   * it does in filtered series: {@code 1 + 2(ρ_1 − ρ_2)}, and at least 1. A change raises both
   * autocorrelations alike, so it does not count.
   */
  double inflation() {
    int n = blocks.length;
    double[] products = new double[3];
    for (int b = 0; b < n; b++) {
      for (int k = 0; k <= Math.min(2, b); k++) {
        products[k] += SplitKernel.dot(blocks[b], blocks[b - k]) / (n - k);
      }
    }
    return products[1] > products[2] ? 1 + 2 * (products[1] - products[2]) / products[0] : 1;
  }

  private static NativeMatrix pooled(NativeMatrix moments, int m) {
    double[][] sums = new double[moments.rows()][m];
    double[] row = new double[moments.columns()];
    for (int i = 0; i < sums.length; i++) {
      moments.getRow(i, row, row.length);
      double[] sum = sums[i];
      for (int at = 0; at < row.length; at += m) {
        for (int k = 0; k < m; k++) {
          sum[k] += row[at + k];
        }
      }
    }
    return NativeMatrix.of(sums);
  }

  /** The symmetric root keeps each entry as near to its own channel and lag as any root can. */
  private static NativeMatrix inverseRoot(NativeMatrix a, double ridge, Workers workers) {
    Lapack.Eigen eigen = Lapack.eigen(a.toArray());
    int size = a.rows();
    double mean = 0;
    for (double value : eigen.values()) {
      mean += value / size;
    }
    for (int k = 0; k < size; k++) {
      double value = Math.max(0, eigen.values()[k]) + ridge * mean;
      double factor = value > 0 ? 1 / Math.sqrt(Math.sqrt(value)) : 0;
      for (int i = 0; i < size; i++) {
        eigen.vectors()[k][i] *= factor;
      }
    }
    try (NativeMatrix vectors = NativeMatrix.of(eigen.vectors())) {
      return MatrixScope.building(
          scope -> {
            NativeMatrix root = scope.allocate(size, size);
            Blas.gemm(1, vectors, Op.TRANSPOSED, vectors, Op.PLAIN, 0, root, workers);
            return root;
          });
    }
  }

  private void standardise(NativeMatrix scores, int target) {
    int m = sources;
    int n = blocks.length;
    double[] row = new double[m];
    double[] mean = new double[m];
    double[] scale = new double[m];
    for (int b = 0; b < n; b++) {
      scores.get(target, b * m, row, m);
      for (int i = 0; i < m; i++) {
        mean[i] += row[i];
        scale[i] += row[i] * row[i];
      }
    }
    for (int i = 0; i < m; i++) {
      mean[i] /= n;
      double squares = scale[i] - n * mean[i] * mean[i];
      scale[i] = squares > 1e-9 * scale[i] ? 1 / Math.sqrt(squares) : 0;
    }
    for (int b = 0; b < n; b++) {
      scores.get(target, b * m, row, m);
      float[] out = blocks[b];
      for (int i = 0; i < m; i++) {
        out[target * m + i] = (float) ((row[i] - mean[i]) * scale[i]);
      }
    }
  }
}
