package org.diffgranger.internal.lasso;

import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;

/**
 * The estimating equation that joins the two stages: {@code (Σ1 + Σ2) Δ = W}, with {@code W = Σ1
 * Δ_Ω Θ2 + Σ2 Δ_Ω Θ1 + 2(Θ1 − Θ2)}.
 */
public final class YuleWalker {
  private final PairMoments moments;
  private final double[][] gram;

  /** {@code 2(Θ1 − Θ2)ᵀ}. */
  private final double[][] constant;

  public YuleWalker(PairMoments moments) {
    this.moments = moments;
    SeriesMoments first = moments.first();
    SeriesMoments second = moments.second();
    gram = Dense.combine(1, first.sigma(), 1, second.sigma());
    constant =
        Dense.transpose(
            Dense.combine(2.0 / first.rows(), first.cross(), -2.0 / second.rows(), second.cross()));
  }

  /** Stage 2's problem for an estimate of Δ_Ω. Only its nonzero rows enter the products. */
  public LassoBatch lassos(SparseSymmetric deltaOmega, double tolerance, Workers workers) {
    int active = deltaOmega.activeRows().length;
    if (active == 0) {
      return new LassoBatch(gram, constant, tolerance);
    }
    try (NativeMatrix targets = NativeMatrix.of(constant);
        NativeMatrix left = NativeMatrix.allocate(active, moments.channels());
        NativeMatrix right = NativeMatrix.allocate(active, moments.predictors())) {
      for (int l = 0; l < 2; l++) {
        SeriesMoments own = l == 0 ? moments.first() : moments.second();
        SeriesMoments other = l == 0 ? moments.second() : moments.first();
        Blas.gemm(
            1.0 / other.rows(),
            deltaOmega.activeRowsOf(other.cross(), left),
            Op.TRANSPOSED,
            deltaOmega.activeRowsTimes(own.sigma(), right, workers),
            Op.PLAIN,
            1,
            targets,
            workers);
      }
      return new LassoBatch(gram, targets.toArray(workers), tolerance);
    }
  }
}
