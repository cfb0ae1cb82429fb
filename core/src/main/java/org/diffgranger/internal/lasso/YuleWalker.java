package org.diffgranger.internal.lasso;

import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Equation (4) of the paper, which joins the two stages: {@code (Σ1 + Σ2) Δ = W}, with {@code W =
 * Σ1 Δ_Ω Θ2 + Σ2 Δ_Ω Θ1 + 2(Θ1 − Θ2)}. It belongs to one thread.
 */
public final class YuleWalker {
  private final PairMoments moments;
  private @Nullable GramMatrix gram;

  /** The moments have to stay open while this is in use. */
  public YuleWalker(PairMoments moments) {
    this.moments = moments;
  }

  /** Stage 2's problem for an estimate of Δ_Ω. */
  public LassoBatch lassos(SparseSymmetric deltaOmega, double tolerance, Workers workers) {
    SeriesMoments first = moments.first();
    SeriesMoments second = moments.second();
    int m = moments.predictors();
    int d = moments.channels();
    try (NativeMatrix w = NativeMatrix.allocate(m, d);
        NativeMatrix targets = NativeMatrix.allocate(d, m)) {
      Elementwise.combine(
          2.0 / first.rows(),
          first.crossMatrix(),
          -2.0 / second.rows(),
          second.crossMatrix(),
          w,
          workers);
      if (deltaOmega.nonzeros() > 0) {
        addProduct(first.sigmaMatrix(), deltaOmega, second, w, workers);
        addProduct(second.sigmaMatrix(), deltaOmega, first, w, workers);
      }
      Elementwise.transpose(w, targets, workers);
      return new LassoBatch(gram(workers), targets.toArray(workers), tolerance, false);
    }
  }

  /** {@code w += Σ (Δ_Ω Θ)}. Only the nonzero rows of Δ_Ω enter the products. */
  private static void addProduct(
      NativeMatrix sigma,
      SparseSymmetric deltaOmega,
      SeriesMoments other,
      NativeMatrix w,
      Workers workers) {
    int[] active = deltaOmega.activeRows();
    int m = sigma.rows();
    boolean all = active.length == m;
    try (NativeMatrix right = NativeMatrix.allocate(m, w.columns());
        NativeMatrix picked = NativeMatrix.allocate(all ? 0 : m, m)) {
      for (int r = 0; !all && r < active.length; r++) {
        Elementwise.copy(sigma.block(active[r], 0, 1, m), picked.block(r, 0, 1, m));
      }
      Blas.gemm(
          1.0 / other.rows(),
          all ? sigma : picked.topRows(active.length),
          Op.TRANSPOSED,
          deltaOmega.activeRowsTimes(other.cross(), right, workers),
          Op.PLAIN,
          1,
          w,
          workers);
    }
  }

  private GramMatrix gram(Workers workers) {
    if (gram == null) {
      int m = moments.predictors();
      try (NativeMatrix sum = NativeMatrix.allocate(m, m)) {
        Elementwise.combine(
            1, moments.first().sigmaMatrix(), 1, moments.second().sigmaMatrix(), sum, workers);
        gram = new GramMatrix(sum.toArray(workers));
      }
    }
    return gram;
  }
}
