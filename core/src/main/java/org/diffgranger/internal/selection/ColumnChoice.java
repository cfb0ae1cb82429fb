package org.diffgranger.internal.selection;

import java.util.List;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.contrast.SupportScorer;
import org.diffgranger.internal.lasso.ColumnPoint;
import org.diffgranger.internal.lasso.LassoBatch;
import org.diffgranger.internal.run.Workers;

/**
 * The point chosen on one target's lasso path.
 *
 * @param score the criterion there; higher is better
 * @param stalled whether the walk was cut short because a solve did not converge
 */
public record ColumnChoice(ColumnPoint point, double score, boolean stalled) {
  /** Walks each path, and keeps the support with the best extended BIC on the contrast. */
  public static List<ColumnChoice> byEbic(LassoBatch lassos, Contrast contrast, Workers workers) {
    double[] ceilings = contrast.ceilings(workers);
    return lassos.search(
        (target, lambdaMax) ->
            new SupportSearch(
                lambdaMax, new ContrastEbic(new SupportScorer(contrast, target), ceilings[target])),
        LassoBatch.STEP,
        workers.silent());
  }

  /**
   * Walks each path, and keeps the point with the best aBIC.
   *
   * @param residualScale brings the residual to the scale of {@code (Σ1 + Σ2)β − w}
   */
  public static List<ColumnChoice> byAbic(
      LassoBatch lassos, double a, double residualScale, Workers workers) {
    return lassos.search(
        (target, lambdaMax) -> new AbicSearch(lambdaMax, a, residualScale),
        LassoBatch.STEP,
        workers.silent());
  }

  /** An unbounded penalty is the natural end of a path; a stalled one is worth a warning. */
  ColumnChoice endedBy(NoSolutionException failure) {
    return new ColumnChoice(
        point, score, failure.reason() == NoSolutionException.Reason.NOT_CONVERGED);
  }

  private record ContrastEbic(SupportScorer scorer, double ceiling)
      implements SupportSearch.Criterion {
    /** A support can shrink further down a path, so it may exceed its limit by this many. */
    private static final int MARGIN = 2;

    @Override
    public double score(int[] support) {
      return support.length > affordable(0) ? Double.NEGATIVE_INFINITY : scorer.score(support);
    }

    @Override
    public int largestSupport(double best) {
      return (int) (affordable(best) + MARGIN);
    }

    /** With more edges than this, even a support that explained everything would score less. */
    private double affordable(double score) {
      return (ceiling - score) / scorer.costOfEdge();
    }
  }
}
