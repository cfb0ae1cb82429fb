package org.diffgranger.internal.baseline;

import java.util.Arrays;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.diffgranger.internal.lasso.ColumnPoint;
import org.diffgranger.internal.linalg.CholeskyFactor;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.selection.SupportSearch;

/**
 * Chen and Chen's extended BIC for one equation of one series: a support of {@code k} of the {@code
 * m} predictors scores {@code N·log(RSS) + k·log(N) + 2·log C(m, k)}, with the residual sum of
 * squares of its least-squares refit. Lower is better.
 */
final class EquationEbic extends SupportSearch {
  /** A share of a sum of squares that is rounding error. */
  private static final double NOTHING = 1e-12;

  private final SeriesMoments moments;
  private final int target;

  /** A least-squares fit, and the share of the target's sum of squares that it leaves. */
  record Refit(SparseVector coefficients, double unexplained) {}

  EquationEbic(SeriesMoments moments, int target, double[] linearTerm) {
    super(linearTerm);
    this.moments = moments;
    this.target = target;
  }

  /** How far the criterion lies below that of the empty support. */
  @Override
  protected double score(int[] support) {
    Refit refit = refit(moments, target, support);
    int k = refit.coefficients.size();
    int rows = moments.rows();
    return -(rows * Math.log(refit.unexplained)
        + k * Math.log(rows)
        + 2 * CombinatoricsUtils.binomialCoefficientLog(moments.predictors(), k));
  }

  /** As a support nears N predictors, its RSS falls to zero whatever the data. */
  @Override
  protected boolean visit(ColumnPoint point) {
    return point.beta().size() <= moments.rows() / 2 && super.visit(point);
  }

  /** A predictor that those before it explain is left out. */
  static Refit refit(SeriesMoments moments, int target, int[] support) {
    int[] kept = new int[support.length];
    double[] vector = new double[CholeskyFactor.padded(kept.length)];
    CholeskyFactor factor = new CholeskyFactor();
    for (int i : support) {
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
      vector[e] = moments.crossMatrix().get(kept[e], target);
    }
    double total = moments.squares()[target];
    double unexplained = Math.max(NOTHING, factor.project(vector, total) / total);
    factor.solveUpper(vector);
    return new Refit(
        new SparseVector(Arrays.copyOf(kept, k), Arrays.copyOf(vector, k)), unexplained);
  }
}
