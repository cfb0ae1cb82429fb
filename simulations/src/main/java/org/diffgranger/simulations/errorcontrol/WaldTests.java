package org.diffgranger.simulations.errorcontrol;

import java.util.Optional;
import org.diffgranger.internal.inference.Ranking;
import org.diffgranger.internal.inference.Student;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;

/**
 * The textbook way: least squares on each series, a Wald test of each difference, and
 * Benjamini–Hochberg.
 */
final class WaldTests {
  /** Wald's reference is the normal distribution, which this equals for all practical purposes. */
  private static final Student NORMAL = new Student(1e6);

  private WaldTests() {}

  private record LeastSquares(double[][] coefficients, double[][] variances) {}

  /** The {@code m × d} sizes of the z-scores, if both series have enough rows for least squares. */
  static Optional<double[][]> scores(Scenario.Draw draw) {
    try (PairMoments moments = PairMoments.of(draw.scaled(), draw.lags(), Workers.of(1))) {
      return fit(moments.first())
          .flatMap(one -> fit(moments.second()).map(two -> scores(one, two)));
    }
  }

  /** The true and the false discoveries at this false discovery rate; NaN without scores. */
  static double[] count(Optional<double[][]> scores, double[][] delta, double rate) {
    if (scores.isEmpty()) {
      return new double[] {Double.NaN, Double.NaN};
    }
    double cutoff = Ranking.rejections(scores.get(), NORMAL, rate).cutoff();
    double[] counts = new double[2];
    for (int i = 0; i < delta.length; i++) {
      for (int j = 0; j < delta[i].length; j++) {
        counts[delta[i][j] != 0 ? 0 : 1] += scores.get()[i][j] >= cutoff ? 1 : 0;
      }
    }
    return counts;
  }

  /** Simes' p-value for no change at all. */
  static double globalPValue(double[][] scores) {
    return Ranking.simes(scores, NORMAL);
  }

  private static double[][] scores(LeastSquares first, LeastSquares second) {
    double[][] scores = new double[first.variances.length][first.variances[0].length];
    for (int i = 0; i < scores.length; i++) {
      for (int j = 0; j < scores[i].length; j++) {
        scores[i][j] =
            Math.abs(first.coefficients[i][j] - second.coefficients[i][j])
                / Math.sqrt(first.variances[i][j] + second.variances[i][j]);
      }
    }
    return scores;
  }

  private static Optional<LeastSquares> fit(SeriesMoments series) {
    // The mean takes one more degree of freedom.
    int free = series.rows() - series.predictors() - 1;
    Workers one = Workers.of(1);
    Optional<double[][]> inverse = free > 0 ? Lapack.inverse(series.gram(), one) : Optional.empty();
    if (inverse.isEmpty()) {
      return Optional.empty();
    }
    double[][] coefficients = Blas.multiply(inverse.get(), series.cross(), one);
    double[][] variances = new double[series.predictors()][series.channels()];
    for (int j = 0; j < series.channels(); j++) {
      double rss = series.squares()[j];
      for (int i = 0; i < variances.length; i++) {
        rss -= coefficients[i][j] * series.cross()[i][j];
      }
      for (int i = 0; i < variances.length; i++) {
        variances[i][j] = rss / free * inverse.get()[i][i];
      }
    }
    return Optional.of(new LeastSquares(coefficients, variances));
  }
}
