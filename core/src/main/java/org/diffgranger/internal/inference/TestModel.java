package org.diffgranger.internal.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.Sources;

/**
 * What the tests know of a pair of series before any support is chosen. Runs with and without
 * blocks share it.
 *
 * @param student the reference distribution when the rows are independent
 * @param covariances that of {@code U[:,j]}, for each target
 * @param ownFits the residuals of each series' own least-squares fit, if both have ample rows
 */
record TestModel(
    ScaledPair pair,
    Contrast contrast,
    SharedNetwork shared,
    RowScores scores,
    Student student,
    List<ContrastCovariance> covariances,
    Optional<IntFunction<RowScores.Residual>> ownFits) {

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
        ContrastCovariance.of(contrast, first, second, shared, workers),
        first
            .network()
            .flatMap(
                one ->
                    second.network().map(two -> j -> new RowScores.Residual(j, one[j], two[j]))));
  }

  int lags() {
    return contrast.predictors() / contrast.channels();
  }

  /** The reference distribution on blocks, which cannot outnumber the independent rows. */
  Student student(Blocks blocks) {
    int first = Math.min(blocks.firstEnds().length, scores.rows(0));
    int second = Math.min(blocks.secondEnds().length, scores.rows(1));
    return Student.welch(first, first - 1.0, second, second - 1.0);
  }

  /**
   * The factor by which a filter raises the variance of each source's statistic. In a share {@code
   * b} of the spectrum, the residual of two or more lags is in phase with the target's own past.
   * That multiplies the variance by about {@code 1 + (1 − b)·r²}, for a source whose correlation
   * with the target is {@code r}.
   */
  IntToDoubleFunction echo(int target) {
    double stopped =
        1
            - ((double) scores.rows(0) + scores.rows(1))
                / ((double) scores.scannedRows(0) + scores.scannedRows(1));
    if (stopped == 0 || lags() == 1) {
      return source -> 1;
    }
    double[][] h = contrast.h();
    return source -> {
      int channel = new Sources(contrast.channels()).channel(source);
      double scale = h[channel][channel] * h[target][target];
      return scale > 0 ? 1 + stopped * h[target][channel] * h[target][channel] / scale : 1;
    };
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
