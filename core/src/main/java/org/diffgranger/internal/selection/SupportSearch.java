package org.diffgranger.internal.selection;

import java.util.Arrays;
import org.diffgranger.internal.lasso.ColumnPoint;

/** The search of every extended BIC: it scores each new support on a target's path. */
public abstract class SupportSearch extends GridSearch {
  /** New supports in a row without gain, after which the search stops. */
  private static final int PATIENCE = 5;

  private int[] previous = {};
  private int misses;

  protected SupportSearch(double[] target) {
    super(target);
  }

  /** The gain over the empty support. Higher is better. */
  protected abstract double score(int[] support);

  @Override
  protected boolean visit(ColumnPoint point) {
    int[] support = point.beta().indices();
    if (!Arrays.equals(support, previous)) {
      previous = support;
      misses = offer(point, score(support)) ? 0 : misses + 1;
    }
    return misses < PATIENCE;
  }
}
