package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.diffgranger.internal.linalg.Kernels;

/**
 * The regression across people that every entry shares, {@code y = Nγ + xδ + e}, for nuisance
 * columns {@code N} and the column {@code x} of interest. With an orthonormal basis {@code Q} of
 * both, whose last vector is what {@code N} leaves of {@code x}, the estimate is {@code Σ c_s y_s}
 * and its robust (HC2) variance is {@code Σ w_s e_s²}, where {@code w_s = c_s²/(1 − h_s)} and
 * {@code h_s} is the person's leverage.
 *
 * <p>Without covariates that is the variance of the paired t-test or of Welch's test. Welch's
 * degrees of freedom need each group's share of it, so people are summed by stratum.
 */
final class LinearModel {
  /** A column of which less than this share is left depends on the others. */
  private static final double DEPENDENT = 1e-7;

  /** A leverage of 1, up to rounding: the model fits that person exactly. */
  static final double FULL_LEVERAGE = 1 - 1e-9;

  /** Vectors × people. */
  private final double[][] basis;

  private final double length;
  private final double[] leverages;
  private final double[] weights;
  private final int[] strata;

  /** {@code Σ w_s q_s q_sᵀ} over each stratum. */
  private final double[][][] weightedGrams;

  private final double[] degrees;
  private final double overallDegrees;

  /**
   * @param nuisance an {@link #orthonormal} basis that does not span {@code x}
   * @param strata each person's, from 0
   */
  LinearModel(List<double[]> nuisance, double[] x, int[] strata) {
    double[] left = residual(nuisance, x);
    List<double[]> vectors = new ArrayList<>(nuisance);
    vectors.add(unit(left));
    basis = vectors.toArray(new double[0][]);
    length = norm(left);
    this.strata = strata;
    leverages = new double[x.length];
    weights = new double[x.length];
    int count = Arrays.stream(strata).max().orElseThrow() + 1;
    weightedGrams = new double[count][basis.length][basis.length];
    for (int s = 0; s < x.length; s++) {
      for (double[] vector : basis) {
        leverages[s] += vector[s] * vector[s];
      }
      double share = left[s] / (length * length);
      weights[s] = isFittedExactly(s) ? 0 : share * share / (1 - leverages[s]);
      for (int r = 0; r < basis.length; r++) {
        for (int u = 0; u < basis.length; u++) {
          weightedGrams[strata[s]][r][u] += weights[s] * basis[r][s] * basis[u][s];
        }
      }
    }
    degrees = new double[count];
    Arrays.setAll(degrees, g -> bellMcCaffrey(g, g));
    overallDegrees = bellMcCaffrey(0, count - 1);
  }

  /** A basis of the columns' span, by Gram–Schmidt. */
  static List<double[]> orthonormal(List<double[]> columns) {
    List<double[]> basis = new ArrayList<>();
    for (double[] column : columns) {
      if (!spans(basis, column)) {
        basis.add(unit(residual(basis, column)));
      }
    }
    return basis;
  }

  static boolean spans(List<double[]> basis, double[] column) {
    return norm(residual(basis, column)) <= DEPENDENT * norm(column);
  }

  /** The sum of squares of a column that a basis leaves unexplained. */
  static double unexplained(List<double[]> basis, double[] column) {
    return Math.pow(norm(residual(basis, column)), 2);
  }

  int people() {
    return weights.length;
  }

  int rank() {
    return basis.length;
  }

  /** One vector of {@code Q}, for reading only. */
  double[] vector(int index) {
    return basis[index];
  }

  /** The estimate is the projection on the last vector, divided by this. */
  double length() {
    return length;
  }

  double weight(int person) {
    return weights[person];
  }

  int strata() {
    return degrees.length;
  }

  int stratum(int person) {
    return strata[person];
  }

  double[][] weightedGram(int stratum) {
    return weightedGrams[stratum];
  }

  double degrees(int stratum) {
    return degrees[stratum];
  }

  /** How many values, up to a limit, there are enough people to estimate the covariance of. */
  int mostDimensions(int limit) {
    // A whole number of degrees may come out just below itself.
    return (int) Math.max(1, Math.min(limit, Arrays.stream(degrees).min().orElseThrow() + 1e-6));
  }

  /** Those of the whole variance, if everyone's errors were alike. */
  double overallDegrees() {
    return overallDegrees;
  }

  /** Whether the person's residual is zero whatever the data, as when alone in a category. */
  boolean isFittedExactly(int person) {
    return leverages[person] > FULL_LEVERAGE;
  }

  boolean entersEstimate(int person) {
    return Math.abs(basis[basis.length - 1][person]) > DEPENDENT;
  }

  /**
   * {@code tr(K)²/tr(K²)} for {@code K = W^½(I − QQᵀ)W^½}: the χ² that has the first two moments of
   * the strata's variance (Bell and McCaffrey, 2002). For a plain mean of n people it is n − 1.
   */
  private double bellMcCaffrey(int firstStratum, int lastStratum) {
    double trace = 0;
    double traceOfSquare = 0;
    for (int s = 0; s < weights.length; s++) {
      if (strata[s] >= firstStratum && strata[s] <= lastStratum) {
        trace += weights[s] * (1 - leverages[s]);
        traceOfSquare += weights[s] * weights[s] * (1 - 2 * leverages[s]);
      }
    }
    for (int r = 0; r < basis.length; r++) {
      double[] row = new double[basis.length];
      for (int g = firstStratum; g <= lastStratum; g++) {
        Kernels.ACTIVE.axpy(1, weightedGrams[g][r], row, 0, row.length);
      }
      traceOfSquare += Math.pow(norm(row), 2);
    }
    return trace * trace / traceOfSquare;
  }

  /** The second sweep removes what rounding left of the first. */
  private static double[] residual(List<double[]> basis, double[] column) {
    double[] left = column.clone();
    for (int sweep = 0; sweep < 2; sweep++) {
      for (double[] vector : basis) {
        double along = Kernels.ACTIVE.dot(vector, left, 0, left.length);
        Kernels.ACTIVE.axpy(-along, vector, left, 0, left.length);
      }
    }
    return left;
  }

  private static double[] unit(double[] x) {
    double norm = norm(x);
    return Arrays.stream(x).map(value -> value / norm).toArray();
  }

  private static double norm(double[] x) {
    return Math.sqrt(Kernels.ACTIVE.dot(x, x, 0, x.length));
  }
}
