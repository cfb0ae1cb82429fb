package org.diffgranger.simulations.design;

import java.util.Optional;
import java.util.SplittableRandom;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.run.Workers;

/** Two covariance matrices whose inverses differ in the signs of a few entries. */
public record Precisions(
    double[][] omega1, double[][] omega2, double[][] sigma1, double[][] sigma2) {

  /** {@code Δ_Ω = Σ1⁻¹ − Σ2⁻¹}. */
  public double[][] deltaOmega() {
    return Dense.combine(1, omega1, -1, omega2);
  }

  /** Simulation III: {@code 0.4^|i−j|}, and ten pairs next to the diagonal change sign. */
  public static Precisions banded(int d) {
    double[] powers = new double[d];
    for (int k = 0; k < d; k++) {
      // Smaller powers are far below rounding error, and would end as slow subnormal numbers.
      powers[k] = k <= 60 ? Math.pow(0.4, k) : 0;
    }
    double[][] first = new double[d][d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        first[i][j] = powers[Math.abs(i - j)];
      }
    }
    double[][] second = Dense.copy(first);
    for (int i = 1; i < Math.min(d, 11); i++) {
      flipPair(second, i, i - 1);
    }
    return of(first, second).orElseThrow();
  }

  /**
   * The irrepresentability study: a random graph with weights ±U[0.5, 1] and a diagonal of 10.
   *
   * @param edges the edges of the graph, each of which is two entries
   * @param changedEdges how many of them change sign
   */
  public static Precisions randomGraph(int d, int edges, int changedEdges, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    while (true) {
      int[] places =
          random.ints(0, d * d).filter(e -> e / d > e % d).distinct().limit(edges).toArray();
      double[][] first = Dense.scaled(10, Dense.identity(d));
      for (int e : places) {
        first[e / d][e % d] = RandomMatrices.signedUniform(random, 0.5, 1);
      }
      Dense.mirrorLower(first);
      double[][] second = Dense.copy(first);
      for (int k = 0; k < changedEdges; k++) {
        flipPair(second, places[k] / d, places[k] % d);
      }
      Optional<Precisions> drawn = of(first, second);
      if (drawn.isPresent()) {
        return drawn.get();
      }
    }
  }

  /** Simulation I: 60% of the entries are nonzero, and the largest {@code 0.4d} change sign. */
  static Optional<Precisions> dense(int d, SplittableRandom random) {
    // The paper has 3, 4 and 5 for d = 20, 50 and 100. Beyond that, √d keeps the spectrum in place.
    double divisor = d <= 20 ? 3 : d <= 50 ? 4 : Math.max(5, Math.sqrt(d) / 2);
    double[][] first = new double[d][d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < i; j++) {
        if (random.nextDouble() < 0.6) {
          double lower = RandomMatrices.signedUniform(random, 0.2, 0.5);
          double upper = RandomMatrices.signedUniform(random, 0.2, 0.5);
          first[i][j] = (lower + upper) / 2 / divisor;
        }
      }
    }
    double[][] second = RandomMatrices.flipLargest(first, d / 5);
    Dense.mirrorLower(first);
    Dense.mirrorLower(second);
    double[][] identity = Dense.identity(d);
    return of(Dense.combine(1, first, 1, identity), Dense.combine(1, second, 1, identity));
  }

  private static Optional<Precisions> of(double[][] first, double[][] second) {
    Workers one = Workers.of(1);
    return Lapack.inverse(first, one)
        .flatMap(
            sigma1 ->
                Lapack.inverse(second, one)
                    .map(sigma2 -> new Precisions(first, second, sigma1, sigma2)));
  }

  private static void flipPair(double[][] a, int i, int j) {
    a[i][j] *= -1;
    a[j][i] *= -1;
  }
}
