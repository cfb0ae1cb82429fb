package org.diffgranger.internal.contrast;

import java.util.Arrays;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;

/**
 * The ridge prior that best explains one series: it minimises the negative log marginal likelihood
 * {@code N·Σ_j log rss_j(r) + d·log det(I + G/r)}, where {@code rss_j(r) = |y_j|² − b_jᵀ(G +
 * rI)⁻¹b_j}.
 *
 * @param ridge the best {@code r}, between 1e-6 and 100 times the mean eigenvalue of {@code G}
 * @param variances each target's noise variance, {@code rss_j(r)/N}
 * @param criterion the minimum
 */
public record RidgePrior(double ridge, double[] variances, double criterion) {

  /** A smaller ridge is as good as none, and would let a singular matrix fit rounding error. */
  private static final int LOWEST_DECADE = -6;

  /** A larger ridge is as good as no network at all. */
  private static final int HIGHEST_DECADE = 2;

  /** A residual sum of squares below this share of the total is rounding error. */
  private static final double LEAST_LEFT = 1e-12;

  /** The nearest ridge in the range that is searched, for a {@code G} with this diagonal. */
  public static double inRange(double ridge, double[] diagonal) {
    double mean = Arrays.stream(diagonal).average().orElseThrow();
    return Math.max(
        mean * Math.pow(10, LOWEST_DECADE), Math.min(mean * Math.pow(10, HIGHEST_DECADE), ridge));
  }

  /**
   * The criterion with a given ridge on each predictor, from one Cholesky factor. It is infinite if
   * the ridges are too small for that.
   */
  public static double criterion(
      NativeMatrix gram,
      NativeMatrix cross,
      double[] squares,
      double[] ridges,
      int rows,
      Workers workers) {
    try (NativeMatrix factor = Elementwise.copy(gram);
        NativeMatrix whitened = Elementwise.copy(cross)) {
      for (int i = 0; i < ridges.length; i++) {
        factor.set(i, i, factor.get(i, i) + ridges[i]);
      }
      if (!Lapack.cholesky(factor)) {
        return Double.POSITIVE_INFINITY;
      }
      Blas.trsm(1, factor, Op.PLAIN, whitened, workers);
      double[] explained = new double[squares.length];
      Elementwise.addSquares(whitened, explained);
      double criterion = 0;
      for (int i = 0; i < ridges.length; i++) {
        criterion += squares.length * Math.log(factor.get(i, i) * factor.get(i, i) / ridges[i]);
      }
      for (int j = 0; j < squares.length; j++) {
        criterion += rows * Math.log(Math.max(squares[j] - explained[j], LEAST_LEFT * squares[j]));
      }
      return criterion;
    }
  }

  /** The prior for {@code G}, {@code B} and the {@code |y_j|²}. Both matrices are overwritten. */
  public static RidgePrior overwriting(
      NativeMatrix gram, NativeMatrix cross, double[] squares, int rows, Workers workers) {
    // With G tridiagonal, each r costs O(m·d). That is several times cheaper than eigenvectors.
    Lapack.Tridiagonal form = Lapack.tridiagonalise(gram, cross, workers);
    double mean = Arrays.stream(form.diagonal()).average().orElseThrow();
    Likelihood likelihood = new Likelihood(form, mean, cross.toArray(), squares, rows, workers);
    double best = LOWEST_DECADE;
    double lowest = Double.POSITIVE_INFINITY;
    for (int decade = LOWEST_DECADE; decade <= HIGHEST_DECADE; decade++) {
      double criterion = likelihood.at(decade).criterion;
      if (criterion < lowest) {
        lowest = criterion;
        best = decade;
      }
    }
    SearchInterval near =
        new SearchInterval(
            Math.max(LOWEST_DECADE, best - 1), Math.min(HIGHEST_DECADE, best + 1), best);
    return likelihood.at(
        new BrentOptimizer(1e-12, 1e-4)
            .optimize(
                new UnivariateObjectiveFunction(decade -> likelihood.at(decade).criterion),
                GoalType.MINIMIZE,
                near,
                MaxEval.unlimited())
            .getPoint());
  }

  private record Likelihood(
      Lapack.Tridiagonal form,
      double meanEigenvalue,
      double[][] rotated,
      double[] squares,
      int rows,
      Workers workers) {
    /** One sweep of {@code T + rI = LΛLᵀ} gives both {@code |Λ^-½ L⁻¹ b|²} and the determinant. */
    RidgePrior at(double decade) {
      workers.checkInterrupt();
      double ridge = Math.pow(10, decade) * meanEigenvalue;
      int d = squares.length;
      double[] rss = squares.clone();
      double[] solved = new double[d];
      double logDeterminant = 0;
      double pivot = 1;
      for (int i = 0; i < form.diagonal().length; i++) {
        double below = i == 0 ? 0 : form.subdiagonal()[i - 1];
        double multiplier = below / pivot;
        pivot = form.diagonal()[i] + ridge - multiplier * below;
        logDeterminant += Math.log(pivot / ridge);
        eliminate(rotated[i], multiplier, 1 / pivot, solved, rss);
      }
      double criterion = d * logDeterminant;
      for (int j = 0; j < d; j++) {
        double floored = Math.max(rss[j], LEAST_LEFT * squares[j]);
        criterion += rows * Math.log(floored);
        rss[j] = floored / rows;
      }
      return new RidgePrior(ridge, rss, criterion);
    }

    private static void eliminate(
        double[] row, double multiplier, double weight, double[] solved, double[] rss) {
      for (int j = 0; j < rss.length; j++) {
        double value = row[j] - multiplier * solved[j];
        solved[j] = value;
        rss[j] -= weight * value * value;
      }
    }
  }
}
