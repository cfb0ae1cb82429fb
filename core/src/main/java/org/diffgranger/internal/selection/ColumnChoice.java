package org.diffgranger.internal.selection;

import java.util.List;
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
    return GridSearch.run(
        lassos,
        j -> new ContrastEbic(lassos.targets()[j], new SupportScorer(contrast, j), ceilings[j]),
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
    return GridSearch.run(
        lassos,
        j -> new Abic.Search(lassos.targets()[j], a, residualScale),
        LassoBatch.STEP,
        workers.silent());
  }

  private static final class ContrastEbic extends SupportSearch {
    /** A support can shrink further down a path, so it may exceed its limit by this many. */
    private static final int MARGIN = 2;

    private final SupportScorer scorer;
    private final double ceiling;

    ContrastEbic(double[] target, SupportScorer scorer, double ceiling) {
      super(target);
      this.scorer = scorer;
      this.ceiling = ceiling;
    }

    @Override
    protected double score(int[] support) {
      return support.length > affordable(0) ? Double.NEGATIVE_INFINITY : scorer.score(support);
    }

    @Override
    protected int largestSupport() {
      return (int) (affordable(bestScore) + MARGIN);
    }

    /** With more edges than this, even a support that explained everything would score less. */
    private double affordable(double score) {
      return (ceiling - score) / scorer.costOfEdge();
    }
  }
}
