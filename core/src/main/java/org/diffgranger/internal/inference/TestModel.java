package org.diffgranger.internal.inference;

import java.util.List;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;

/**
 * What the tests know of a pair of series before any support is chosen. Runs with and without
 * blocks share it.
 *
 * @param student the reference distribution when the rows are independent
 * @param covariances that of {@code U[:,j]}, for each target
 */
record TestModel(
    ScaledPair pair,
    Contrast contrast,
    SharedNetwork shared,
    RowScores scores,
    Student student,
    List<Covariance> covariances) {

  static TestModel of(ScaledPair pair, PairMoments moments, Contrast contrast, Workers workers) {
    SharedNetwork shared = SharedNetwork.of(moments, contrast, workers);
    RowScores scores = new RowScores(pair, moments, contrast, shared);
    Noise first = Noise.of(moments.first(), contrast.firstPrior(), workers);
    Noise second = Noise.of(moments.second(), contrast.secondPrior(), workers);
    return new TestModel(
        pair,
        contrast,
        shared,
        scores,
        Student.welch(scores.rows(0), first.degrees(), scores.rows(1), second.degrees()),
        Covariance.of(contrast, first, second, shared, workers));
  }

  int lags() {
    return contrast.predictors() / contrast.channels();
  }

  /** The number of possible edges, {@code m·d}. */
  double edges() {
    return (double) contrast.predictors() * contrast.channels();
  }

  /**
   * The sum of a source's squared correlations with all sources, on average. It is 1 for
   * independent ones, and it multiplies the variance of a sum of squared statistics.
   */
  double likeness() {
    double[][] h = contrast.h();
    double sum = 0;
    for (int a = 0; a < h.length; a++) {
      for (int b = 0; b < a; b++) {
        double scale = h[a][a] * h[b][b];
        sum += scale > 0 ? h[a][b] * h[a][b] / scale : 0;
      }
    }
    return 1 + 2 * sum / h.length;
  }
}
