package org.diffgranger.internal.contrast;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Lazy;
import org.diffgranger.internal.run.Workers;
import org.jspecify.annotations.Nullable;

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
 * <p>This step is ours, not the paper's. The matrices stay in ND4J arrays until it is closed. The
 * accessors that return arrays make a copy on first use, for SIMD loops. Everything is shared and
 * read-only.
 */
public final class Contrast implements AutoCloseable {
  /** Lets a singular H be factored. It is far below what a scored support can have as a pivot. */
  private static final double SINGULAR_RIDGE = 1e-12;

  private final MatrixScope scope;
  private final NativeMatrix h;
  private final NativeMatrix u;
  private final NativeMatrix imbalance;
  private final NativeMatrix kTransposed;
  private final double rho;
  private final OwnLags ownLags;
  private final List<RidgePrior> priors;
  private final Lazy<double[][]> hCopy = new Lazy<>(() -> hMatrix().toArray());
  private final Lazy<double[][]> uCopy = new Lazy<>(() -> uMatrix().toArray());
  private final Lazy<double[][]> imbalanceCopy = new Lazy<>(() -> imbalanceMatrix().toArray());
  private final Lazy<double[][]> kCopy = new Lazy<>(() -> kTransposedMatrix().toArray());
  private double @Nullable [] ceilings;

  private Contrast(PairMoments moments, MatrixScope scope, Workers workers) {
    int m = moments.predictors();
    int d = moments.channels();
    this.scope = scope;
    h = scope.allocate(m, m);
    u = scope.allocate(d, m);
    imbalance = scope.allocate(m, m);
    kTransposed = scope.allocate(m, m);
    ownLags = OwnLags.of(moments);
    try (NativeMatrix first = NativeMatrix.allocate(m, d);
        NativeMatrix second = NativeMatrix.allocate(m, d)) {
      // Until they are computed, the results serve as scratch space.
      priors =
          NativeRuntime.forBlasCalls(workers)
              .sizedFor(50.0 * m * m * m)
              .map(
                  2,
                  l ->
                      l == 0
                          ? prior(moments.first(), first, h, workers)
                          : prior(moments.second(), second, imbalance, workers));
      rho = Math.sqrt(firstPrior().ridge()) * Math.sqrt(secondPrior().ridge());
      profile(moments.first().gramMatrix(), moments.second().gramMatrix(), workers);
      ownLags.subtractFrom(moments.first(), first);
      ownLags.subtractFrom(moments.second(), second);
      statistic(first, second, workers);
    }
  }

  /** The caller closes the result, which does not need {@code moments} to stay open. */
  public static Contrast of(PairMoments moments, Workers workers) {
    return MatrixScope.building(scope -> new Contrast(moments, scope, workers));
  }

  private RidgePrior prior(
      SeriesMoments series, NativeMatrix cross, NativeMatrix scratch, Workers workers) {
    double[] squares = ownLags.subtractFrom(series, cross);
    Elementwise.copy(series.gramMatrix(), scratch);
    return RidgePrior.overwriting(scratch, cross, squares, series.rows(), workers);
  }

  /** With LLᵀ = G1 + G2 + ρI and E = L⁻¹(G1 − G2): H = ¼(G1 + G2 − EᵀE) and Kᵀ = ½L⁻ᵀE. */
  private void profile(NativeMatrix g1, NativeMatrix g2, Workers workers) {
    NativeMatrix factor = imbalance;
    Elementwise.combine(1, g1, 1, g2, h, workers);
    Elementwise.addToDiagonal(rho, Elementwise.copy(h, factor));
    if (!Lapack.cholesky(factor, workers)) {
      throw new IllegalStateException("A Gram matrix with a ridge is not positive definite.");
    }
    Elementwise.combine(1, g1, -1, g2, kTransposed, workers);
    Blas.trsm(1, factor, Op.PLAIN, kTransposed, workers);
    Blas.syrk(-0.25, kTransposed, Op.TRANSPOSED, 0.25, h, workers);
    Elementwise.mirrorLower(h);
    Blas.trsm(0.5, factor, Op.TRANSPOSED, kTransposed, workers);
    // J is symmetric, so it equals its transpose ¼ρKᵀ − KH.
    Elementwise.copy(kTransposed, imbalance);
    Blas.gemm(-1, kTransposed, Op.TRANSPOSED, h, Op.PLAIN, rho / 4, imbalance, workers);
  }

  /** Uᵀ = ½(B1 − B2)ᵀ − (B1 + B2)ᵀKᵀ. It overwrites B1 and B2. */
  private void statistic(NativeMatrix b1, NativeMatrix b2, Workers workers) {
    NativeMatrix difference = b2;
    Elementwise.combine(1, b1, -1, b2, difference, workers);
    Elementwise.transpose(difference, u, workers);
    NativeMatrix sum = b1;
    Elementwise.combine(2, b1, -1, difference, sum, workers);
    Blas.gemm(-1, sum, Op.TRANSPOSED, kTransposed, Op.PLAIN, 0.5, u, workers);
  }

  /** {@code H}; m × m. */
  public NativeMatrix hMatrix() {
    return h;
  }

  /** The columns of {@code U}, as rows; d × m. */
  public NativeMatrix uMatrix() {
    return u;
  }

  /** {@code J}; m × m. */
  public NativeMatrix imbalanceMatrix() {
    return imbalance;
  }

  /** {@code Kᵀ}; m × m. */
  public NativeMatrix kTransposedMatrix() {
    return kTransposed;
  }

  public double[][] h() {
    return hCopy.get();
  }

  public double[][] u() {
    return uCopy.get();
  }

  public double[][] imbalance() {
    return imbalanceCopy.get();
  }

  public double[][] kTransposed() {
    return kCopy.get();
  }

  public double rho() {
    return rho;
  }

  public OwnLags ownLags() {
    return ownLags;
  }

  public RidgePrior firstPrior() {
    return priors.get(0);
  }

  public RidgePrior secondPrior() {
    return priors.get(1);
  }

  /** d. */
  public int channels() {
    return u.rows();
  }

  /** m = d·p. */
  public int predictors() {
    return h.rows();
  }

  /** Entry {@code (a, b)} of {@code C_target}. */
  public double covariance(int target, int a, int b) {
    double first = firstPrior().variances()[target];
    double second = secondPrior().variances()[target];
    return (first + second) / 2 * h.get(a, b) + (first - second) * imbalance.get(a, b);
  }

  /** Sets {@code out[e]} to entry {@code (a, others[e])} of {@code C_target}. */
  void covariances(int target, int a, int[] others, int count, double[] out) {
    double first = firstPrior().variances()[target];
    double second = secondPrior().variances()[target];
    for (int e = 0; e < count; e++) {
      out[e] =
          (first + second) / 2 * h.get(a, others[e])
              + (first - second) * imbalance.get(a, others[e]);
    }
  }

  /**
   * For each target, a number that {@code U_Sᵀ (C_j)_SS⁻¹ U_S} exceeds for no support. Since {@code
   * V1 + V2 = H}, it is {@code UᵀH⁻¹U} over the smaller noise variance. It is computed on first
   * use.
   */
  public synchronized double[] ceilings(Workers workers) {
    if (ceilings == null) {
      ceilings = computeCeilings(workers);
    }
    return ceilings;
  }

  private double[] computeCeilings(Workers workers) {
    double[] bounds = new double[channels()];
    try (NativeMatrix factor = Elementwise.copy(h);
        NativeMatrix whitened = NativeMatrix.allocate(predictors(), channels())) {
      for (int i = 0; i < predictors(); i++) {
        factor.set(i, i, h.get(i, i) * (1 + SINGULAR_RIDGE));
      }
      if (!Lapack.cholesky(factor, workers)) {
        Arrays.fill(bounds, Double.POSITIVE_INFINITY);
        return bounds;
      }
      Elementwise.transpose(u, whitened, workers);
      Blas.trsm(1, factor, Op.PLAIN, whitened, workers);
      Elementwise.addSquares(whitened, bounds);
    }
    for (int j = 0; j < bounds.length; j++) {
      bounds[j] /= Math.min(firstPrior().variances()[j], secondPrior().variances()[j]);
    }
    return bounds;
  }

  @Override
  public void close() {
    scope.close();
  }
}
