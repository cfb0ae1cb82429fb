package org.diffgranger.internal.dtrace;

import java.util.Optional;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;

/**
 * The minimiser at ν = 0, {@code Σ1⁻¹ − Σ2⁻¹}, in the solver's units.
 *
 * @param largestGradient what rounding has left of the gradient, the paper's equation (7)
 */
record ClosedForm(SparseSymmetric estimate, double largestGradient) {
  /** Nothing if a matrix is singular, or nearly so. */
  static Optional<ClosedForm> of(Covariances covariances, Workers workers) {
    int m = covariances.order();
    try (NativeMatrix first = NativeMatrix.of(covariances.first());
        NativeMatrix second = NativeMatrix.of(covariances.second());
        NativeMatrix d = Elementwise.copy(first);
        NativeMatrix work = Elementwise.copy(second)) {
      if (!Lapack.invertBoth(d, work, workers)) {
        return Optional.empty();
      }
      Elementwise.combine(
          covariances.secondWeight(), d, -covariances.firstWeight(), work, d, workers);
      SparseSymmetric estimate = SparseSymmetric.of(d.toArray(workers), workers);
      Blas.gemm(1, d, Op.PLAIN, second, Op.PLAIN, 0, work, workers);
      Blas.syr2k(0.5, first, work, d, workers);
      double largest = 0;
      double[] row = new double[m];
      for (int i = 0; i < m; i++) {
        d.getRow(i, row, i + 1);
        for (int j = 0; j <= i; j++) {
          largest = Math.max(largest, Math.abs(row[j] - covariances.difference(i, j)));
        }
      }
      return Optional.of(new ClosedForm(estimate, largest));
    }
  }
}
