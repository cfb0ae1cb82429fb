package org.diffgranger.internal.contrast;

import java.util.Arrays;
import org.diffgranger.internal.linalg.CholeskyFactor;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.SparseVector;

/** Scores and refits supports on a {@link Contrast}. One instance serves one thread. */
public final class SupportScorer {
  /** A source that the others explain but for this share of its variance adds nothing to them. */
  private static final double DEPENDENT = 1e-10;

  private final Contrast contrast;
  private final double costOfEdge;
  private final CholeskyFactor factor = new CholeskyFactor();
  private final double[] vector;

  private interface Symmetric {
    double get(int a, int b);
  }

  public SupportScorer(Contrast contrast) {
    this.contrast = contrast;
    // At least log 2, so that a single candidate edge is not free.
    costOfEdge = 2 * Math.log(Math.max(2, (double) contrast.predictors() * contrast.channels()));
    vector = new double[CholeskyFactor.padded(contrast.predictors())];
  }

  /**
   * The extended BIC's gain over the empty support: {@code U_Sᵀ (C_j)_SS⁻¹ U_S − 2·log(m·d)·|S|},
   * or −∞ if the sources in {@code S} depend on each other.
   */
  public double score(int target, int[] support) {
    if (!factor(support, (a, b) -> contrast.covariance(target, a, b))) {
      return Double.NEGATIVE_INFINITY;
    }
    gather(target, support);
    factor.solveLower(vector);
    return Kernels.ACTIVE.dot(vector, vector, 0, support.length) - costOfEdge * support.length;
  }

  /** {@code H_SS⁻¹ U_S}, which has no lasso shrinkage, for a support with a finite score. */
  public SparseVector refit(int target, int[] support) {
    if (!factor(support, contrast.hMatrix()::get) && factor.size() < support.length) {
      throw new IllegalStateException("The sources of target " + target + " depend on each other.");
    }
    gather(target, support);
    factor.solve(vector);
    return new SparseVector(support, Arrays.copyOf(vector, support.length));
  }

  /** Returns whether every source is clearly independent. Stops early only at a pivot of zero. */
  private boolean factor(int[] support, Symmetric matrix) {
    factor.clear();
    boolean independent = true;
    for (int e = 0; e < support.length; e++) {
      for (int f = 0; f < e; f++) {
        vector[f] = matrix.get(support[e], support[f]);
      }
      double diagonal = matrix.get(support[e], support[e]);
      double squared = factor.project(vector, diagonal);
      if (!(squared > 0)) {
        return false;
      }
      independent &= squared > DEPENDENT * diagonal;
      factor.append(vector, Math.sqrt(squared));
    }
    return independent;
  }

  private void gather(int target, int[] support) {
    for (int e = 0; e < support.length; e++) {
      vector[e] = contrast.uMatrix().get(target, support[e]);
    }
  }
}
