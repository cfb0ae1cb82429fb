package org.diffgranger.internal.contrast;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;

/**
 * Write {@code Y1 = Z1(M + Δ/2) + E1} and {@code Y2 = Z2(M − Δ/2) + E2}, give {@code M} a ridge
 * prior of strength ρ and profile it out. With {@code K = ½(G1 − G2)(G1 + G2 + ρI)⁻¹}:
 *
 * <pre>
 * H  = ¼(G1 + G2) − ½K(G1 − G2)              U  = ½(B1 − B2) − K(B1 + B2)
 * V1 = (½I − K) G1 (½I − K)ᵀ + ½ρKKᵀ         V2 = (½I + K) G2 (½I + K)ᵀ + ½ρKKᵀ
 * </pre>
 *
 * <p>{@code U[:,j]} has mean {@code HΔ[:,j]} and covariance {@code C_j = σ²_1j V1 + σ²_2j V2}.
 * Multiplying out gives {@code V1 = ½H + J} and {@code V2 = ½H − J}, with {@code J = ¼ρK − HKᵀ}:
 * one product in place of five.
 *
 * @param h m × m
 * @param u the columns of {@code U}, as rows; d × m
 * @param imbalance {@code J}; m × m
 * @param kTransposed {@code Kᵀ}; m × m
 */
public record Contrast(
    double[][] h,
    double[][] u,
    double[][] imbalance,
    double[][] kTransposed,
    double rho,
    OwnLags ownLags,
    RidgePrior firstPrior,
    RidgePrior secondPrior) {

  private record Side(double[][] cross, RidgePrior prior) {}

  public static Contrast of(PairMoments moments, Workers workers) {
    OwnLags ownLags = OwnLags.of(moments);
    int m = moments.predictors();
    List<Side> sides =
        NativeRuntime.forBlasCalls(workers)
            .sizedFor(50.0 * m * m * m)
            .map(
                2,
                l -> {
                  SeriesMoments series = l == 0 ? moments.first() : moments.second();
                  OwnLags.Remainder targets = ownLags.subtractFrom(series);
                  return new Side(
                      targets.cross(),
                      RidgePrior.of(series.gram(), targets, series.rows(), workers));
                });
    Side first = sides.get(0);
    Side second = sides.get(1);
    double rho = Math.sqrt(first.prior.ridge()) * Math.sqrt(second.prior.ridge());
    double[][] g1 = moments.first().gram();
    double[][] g2 = moments.second().gram();
    try (NativeMatrix k = NativeMatrix.allocate(m, m);
        NativeMatrix h = NativeMatrix.allocate(m, m);
        NativeMatrix work = NativeMatrix.allocate(m, m)) {
      // With LLᵀ = G1 + G2 + ρI and E = L⁻¹(G1 − G2): H = ¼(G1 + G2 − EᵀE) and Kᵀ = ½L⁻ᵀE.
      putSum(1, g1, 1, g2, rho, work, workers);
      if (!Lapack.cholesky(work)) {
        throw new IllegalStateException("A Gram matrix with a ridge is not positive definite.");
      }
      putSum(1, g1, -1, g2, 0, k, workers);
      Blas.trsm(1, work, Op.PLAIN, k, workers);
      putSum(0.25, g1, 0.25, g2, 0, h, workers);
      Blas.syrk(-0.25, k, Op.TRANSPOSED, 1, h, workers);
      Blas.trsm(0.5, work, Op.TRANSPOSED, k, workers);
      double[][] hRows = h.toSymmetricArray(workers);
      double[][] kRows = k.toArray(workers);

      // J is symmetric, so it equals its transpose ¼ρKᵀ − KH.
      putSum(1, hRows, 0, hRows, 0, h, workers);
      putSum(rho / 4, kRows, 0, kRows, 0, work, workers);
      Blas.gemm(-1, k, Op.TRANSPOSED, h, Op.PLAIN, 1, work, workers);
      double[][] imbalance = work.toArray(workers);

      int d = moments.channels();
      NativeMatrix sum = h.block(0, 0, m, d);
      NativeMatrix u = work.block(0, 0, m, d);
      putSum(1, first.cross, 1, second.cross, 0, sum, workers);
      putSum(0.5, first.cross, -0.5, second.cross, 0, u, workers);
      Blas.gemm(-1, k, Op.TRANSPOSED, sum, Op.PLAIN, 1, u, workers);
      return new Contrast(
          hRows,
          Dense.transpose(u.toArray(workers)),
          imbalance,
          kRows,
          rho,
          ownLags,
          first.prior,
          second.prior);
    }
  }

  /** d. */
  public int channels() {
    return u.length;
  }

  /** m = d·p. */
  public int predictors() {
    return h.length;
  }

  /** Entry {@code (a, b)} of {@code C_target}. */
  public double covariance(int target, int a, int b) {
    double first = firstPrior.variances()[target];
    double second = secondPrior.variances()[target];
    return (first + second) / 2 * h[a][b] + (first - second) * imbalance[a][b];
  }

  /** {@code out ← alpha·a + beta·b + ridge·I}. */
  private static void putSum(
      double alpha,
      double[][] a,
      double beta,
      double[][] b,
      double ridge,
      NativeMatrix out,
      Workers workers) {
    workers
        .sizedFor(10.0 * out.rows() * out.columns())
        .forEachRange(
            a.length,
            64,
            (from, to) -> {
              double[] row = new double[out.columns()];
              for (int i = from; i < to; i++) {
                Arrays.fill(row, 0);
                if (ridge != 0) {
                  row[i] = ridge;
                }
                Kernels.ACTIVE.axpy(alpha, a[i], row, 0, row.length);
                Kernels.ACTIVE.axpy(beta, b[i], row, 0, row.length);
                out.putRow(i, row);
              }
            });
  }
}
