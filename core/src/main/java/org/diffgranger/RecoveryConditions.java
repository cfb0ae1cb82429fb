package org.diffgranger;

import java.util.stream.IntStream;
import org.diffgranger.internal.fit.MemoryNeed;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.run.Workers;

/**
 * The conditions under which earlier theory recovers the support {@code S} of {@code Δ_Ω = Σ1⁻¹ −
 * Σ2⁻¹}: irrepresentability (Yuan, Xi, Chen and Deng, 2017) and mutual incoherence (Zhao, Cai and
 * Li, 2014), as Wang, Ma and Shojaie state them.
 *
 * <p>The first concerns {@code R = Γ[Sᶜ, S] Γ[S, S]⁻¹}, where {@code Γ = ½(Σ1 ⊗ Σ2 + Σ2 ⊗ Σ1)} is
 * the Hessian of the {@linkplain DTrace D-trace loss}. For {@code s} nonzero entries it takes
 * O(m²s²) time and O(ms + s²) memory: Γ is never formed.
 */
public final class RecoveryConditions {
  private final double rowSum;
  private final double columnSum;
  private final double incoherence;

  private RecoveryConditions(double rowSum, double columnSum, double incoherence) {
    this.rowSum = rowSum;
    this.columnSum = columnSum;
    this.incoherence = incoherence;
  }

  /**
   * Evaluates the conditions.
   *
   * @param sigma1 m × m, symmetric and positive definite
   * @param sigma2 the same for the second sample
   * @param deltaOmega m × m and symmetric. Only the positions of its nonzero entries matter, so
   *     rounding error in place of a zero counts as an entry
   * @return the conditions; all figures are 0 if {@code deltaOmega} is zero
   * @throws InvalidInputException if the sizes differ, a matrix is not symmetric, {@code Γ[S, S]}
   *     is singular, or the support is too large for the memory
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static RecoveryConditions of(Matrix sigma1, Matrix sigma2, Matrix deltaOmega) {
    double[][] first = Dense.covariance(sigma1.storage(), "sigma1");
    double[][] second = Dense.covariance(sigma2.storage(), "sigma2");
    double[][] delta = Dense.symmetric(deltaOmega.storage(), "deltaOmega");
    int m = first.length;
    if (second.length != m || delta.length != m) {
      throw new InvalidInputException(
          "sigma1, sigma2 and deltaOmega must have one size, but have "
              + (m + ", " + second.length + " and " + delta.length + " rows."));
    }
    int[][] support =
        IntStream.range(0, m)
            .boxed()
            .flatMap(
                i ->
                    IntStream.range(0, m)
                        .filter(j -> delta[i][j] != 0)
                        .mapToObj(j -> new int[] {i, j}))
            .toArray(int[][]::new);
    int s = support.length;
    if (s == 0) {
      return new RecoveryConditions(0, 0, 0);
    }
    double entries = (double) s * (s + m);
    MemoryNeed.require("A support of " + s + " entries", 2 * entries, 2 * entries);
    Workers workers = Workers.of(1);
    double[][] inverse = inverseOnSupport(first, second, support, workers);
    double[] columnSums = new double[s];
    double rowSum = 0;
    for (int i = 0; i < m; i++) {
      workers.checkInterrupt();
      double[][] rows = new double[m][];
      for (int j = 0; j < m; j++) {
        rows[j] = delta[i][j] == 0 ? hessianRow(first, second, i, j, support) : new double[s];
      }
      for (double[] row : Blas.multiply(rows, inverse, workers)) {
        double sum = 0;
        for (int e = 0; e < s; e++) {
          sum += Math.abs(row[e]);
          columnSums[e] += Math.abs(row[e]);
        }
        rowSum = Math.max(rowSum, sum);
      }
    }
    return new RecoveryConditions(
        rowSum, Kernels.ACTIVE.maxAbs(columnSums, 0, s), incoherence(first, second, support));
  }

  /**
   * {@return the largest sum of {@code |R|} over a row. The irrepresentability condition holds if
   * it is below 1}
   */
  public double irrepresentability() {
    return rowSum;
  }

  /**
   * {@return the largest sum of {@code |R|} over a column, its matrix 1-norm. The paper's table of
   * how often the condition holds follows this figure}
   */
  public double irrepresentabilityByColumn() {
    return columnSum;
  }

  /**
   * Returns {@code 2s'μ/σ}. Here {@code s'} counts the support on and above the diagonal, {@code μ
   * = 4·max(μ1·max diag Σ2, μ2·max diag Σ1)} with {@code μ_l} the largest size of an entry of
   * {@code Σ_l} off its diagonal, and σ is the least of all {@code Σ1[j,j]Σ2[j,j]} and {@code
   * Σ1[j,j]Σ2[k,k] + 2Σ1[j,k]Σ2[j,k] + Σ1[k,k]Σ2[j,j]}.
   *
   * @return that ratio. The mutual incoherence condition holds if it is at most 1
   */
  public double mutualIncoherence() {
    return incoherence;
  }

  private static double[][] inverseOnSupport(
      double[][] first, double[][] second, int[][] support, Workers workers) {
    double[][] block = new double[support.length][];
    for (int e = 0; e < support.length; e++) {
      block[e] = hessianRow(first, second, support[e][0], support[e][1], support);
    }
    return Lapack.inverse(block, workers)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The Hessian is singular on the support of deltaOmega. sigma1 and sigma2 must"
                        + " be positive definite."));
  }

  /** {@code Γ[(i, j), (k, l)] = ½(Σ1[i,k]Σ2[j,l] + Σ2[i,k]Σ1[j,l])} for {@code (k, l)} in S. */
  private static double[] hessianRow(
      double[][] first, double[][] second, int i, int j, int[][] support) {
    double[] row = new double[support.length];
    for (int e = 0; e < row.length; e++) {
      int k = support[e][0];
      int l = support[e][1];
      row[e] = (first[i][k] * second[j][l] + second[i][k] * first[j][l]) / 2;
    }
    return row;
  }

  private static double incoherence(double[][] first, double[][] second, int[][] support) {
    double least = Double.POSITIVE_INFINITY;
    double[] variance = new double[2];
    double[] covariance = new double[2];
    for (int j = 0; j < first.length; j++) {
      least = Math.min(least, first[j][j] * second[j][j]);
      variance[0] = Math.max(variance[0], first[j][j]);
      variance[1] = Math.max(variance[1], second[j][j]);
      covariance[0] = Math.max(covariance[0], Kernels.ACTIVE.maxAbs(first[j], 0, j));
      covariance[1] = Math.max(covariance[1], Kernels.ACTIVE.maxAbs(second[j], 0, j));
      for (int k = 0; k < j; k++) {
        double crossed = first[j][j] * second[k][k] + first[k][k] * second[j][j];
        least = Math.min(least, crossed + 2 * first[j][k] * second[j][k]);
      }
    }
    double mu = 4 * Math.max(covariance[0] * variance[1], covariance[1] * variance[0]);
    long upper =
        IntStream.range(0, support.length).filter(e -> support[e][0] <= support[e][1]).count();
    return 2 * upper * mu / least;
  }
}
