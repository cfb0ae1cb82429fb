package org.diffgranger.internal.baseline;

import java.util.Arrays;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.lasso.ColumnPoint;
import org.diffgranger.internal.linalg.CholeskyFactor;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.solver.Penalties;

/**
 * Chen and Chen's extended BIC for one equation of one series: a support of {@code k} of the {@code
 * m} predictors scores {@code N·log(RSS) + k·log(N) + 2·log C(m, k)}, with the residual sum of
 * squares of its least-squares refit. Lower is better.
 */
final class EquationEbic {
  /** New supports in a row without gain, after which the search stops. */
  private static final int PATIENCE = 5;

  /** A share of a sum of squares that is rounding error. */
  private static final double NOTHING = 1e-12;

  private final SeriesMoments moments;
  private final int target;
  private final CholeskyFactor factor = new CholeskyFactor();

  /** {@code stalled} says whether a solve that did not converge cut the search short. */
  record Choice(ColumnPoint point, SparseVector refit, double score, boolean stalled) {}

  EquationEbic(SeriesMoments moments, int target) {
    this.moments = moments;
    this.target = target;
  }

  Choice choose(ColumnPath path, double etaMax) {
    Choice best = scored(path.solve(etaMax));
    int[] previous = {};
    int misses = 0;
    for (int k = 1; k < Penalties.FINE_GRID.length && misses < PATIENCE; k++) {
      ColumnPoint point;
      try {
        point = path.solve(etaMax * Penalties.FINE_GRID[k]);
      } catch (NoSolutionException e) {
        return new Choice(best.point, best.refit, best.score, true);
      }
      // As a support nears N predictors, its RSS falls to zero whatever the data.
      if (2 * point.beta().size() > moments.rows()) {
        break;
      }
      if (!Arrays.equals(point.beta().indices(), previous)) {
        previous = point.beta().indices();
        Choice choice = scored(point);
        misses = choice.score < best.score ? 0 : misses + 1;
        best = misses == 0 ? choice : best;
      }
    }
    return best;
  }

  /** A predictor that those before it explain is left out of the refit. */
  private Choice scored(ColumnPoint point) {
    int[] kept = new int[point.beta().size()];
    double[] vector = new double[CholeskyFactor.padded(kept.length)];
    factor.clear();
    for (int i : point.beta().indices()) {
      double[] row = moments.gram()[i];
      for (int e = 0; e < factor.size(); e++) {
        vector[e] = row[kept[e]];
      }
      double unexplained = factor.project(vector, row[i]);
      if (unexplained > NOTHING * row[i]) {
        kept[factor.size()] = i;
        factor.append(vector, Math.sqrt(unexplained));
      }
    }
    int k = factor.size();
    for (int e = 0; e < k; e++) {
      vector[e] = moments.cross()[kept[e]][target];
    }
    double total = moments.squares()[target];
    double rss = Math.max(NOTHING * total, factor.project(vector, total));
    factor.solveUpper(vector);
    int rows = moments.rows();
    return new Choice(
        point,
        new SparseVector(Arrays.copyOf(kept, k), Arrays.copyOf(vector, k)),
        rows * Math.log(rss)
            + k * Math.log(rows)
            + 2 * CombinatoricsUtils.binomialCoefficientLog(moments.predictors(), k),
        false);
  }
}
