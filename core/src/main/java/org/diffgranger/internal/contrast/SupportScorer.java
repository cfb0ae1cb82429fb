package org.diffgranger.internal.contrast;

import java.util.Arrays;
import org.diffgranger.internal.linalg.CholeskyFactor;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.SparseVector;

/**
 * Scores the supports of one target on a {@link Contrast}. Neighbours on a path differ in a few
 * sources, so the factor of {@code (C_j)_SS} is updated from one to the next.
 */
public final class SupportScorer {
  /** A source that the others explain but for this share of its variance adds nothing to them. */
  private static final double DEPENDENT = 1e-10;

  private final Contrast contrast;
  private final int target;
  private final double costOfEdge;
  private final CholeskyFactor factor = new CholeskyFactor();

  /** The sources in the factor {@code R}, in their order there. */
  private int[] sources = new int[0];

  /** {@code R⁻ᵀU_S}. */
  private double[] whitened = new double[0];

  private double[] column = new double[0];

  public SupportScorer(Contrast contrast, int target) {
    this.contrast = contrast;
    this.target = target;
    // At least log 2, so that a single candidate edge is not free.
    costOfEdge = 2 * Math.log(Math.max(2, (double) contrast.predictors() * contrast.channels()));
  }

  /** What each source of a support takes from its score: {@code 2·log(m·d)}. */
  public double costOfEdge() {
    return costOfEdge;
  }

  /**
   * The extended BIC's gain over the empty support: {@code U_Sᵀ (C_j)_SS⁻¹ U_S − 2·log(m·d)·|S|},
   * or −∞ if the sources in {@code S} depend on each other.
   *
   * @param support rising
   */
  public double score(int[] support) {
    if (sources.length < CholeskyFactor.padded(support.length)) {
      int capacity = CholeskyFactor.padded(2 * support.length);
      sources = Arrays.copyOf(sources, capacity);
      whitened = Arrays.copyOf(whitened, capacity);
      column = new double[capacity];
    }
    boolean[] present = new boolean[support.length];
    for (int e = factor.size() - 1; e >= 0; e--) {
      int position = Arrays.binarySearch(support, sources[e]);
      if (position >= 0) {
        present[position] = true;
      } else {
        factor.remove(e, whitened);
        System.arraycopy(sources, e + 1, sources, e, factor.size() - e);
      }
    }
    for (int e = 0; e < support.length; e++) {
      if (!present[e] && !add(support[e])) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    return Kernels.ACTIVE.dot(whitened, whitened, 0, support.length) - costOfEdge * support.length;
  }

  /** {@code H_SS⁻¹ U_S}, which has no lasso shrinkage, for a support with a finite score. */
  public static SparseVector refit(Contrast contrast, int target, int[] support) {
    NativeMatrix h = contrast.hMatrix();
    CholeskyFactor factor = new CholeskyFactor();
    double[] vector = new double[CholeskyFactor.padded(support.length)];
    for (int e = 0; e < support.length; e++) {
      h.gather(support[e], support, e, vector);
      double squared = factor.project(vector, h.get(support[e], support[e]));
      if (!(squared > 0)) {
        throw new IllegalStateException(
            "The sources of target " + target + " depend on each other.");
      }
      factor.append(vector, Math.sqrt(squared));
    }
    contrast.uMatrix().gather(target, support, support.length, vector);
    factor.solve(vector);
    return new SparseVector(support, Arrays.copyOf(vector, support.length));
  }

  /** Returns false, and changes nothing, if the source depends on those in the factor. */
  private boolean add(int source) {
    int size = factor.size();
    contrast.covariances(target, source, sources, size, column);
    double diagonal = contrast.covariance(target, source, source);
    double squared = factor.project(column, diagonal);
    if (!(squared > DEPENDENT * diagonal)) {
      return false;
    }
    double pivot = Math.sqrt(squared);
    double explained = Kernels.ACTIVE.dot(column, whitened, 0, size);
    whitened[size] = (contrast.uMatrix().get(target, source) - explained) / pivot;
    sources[size] = source;
    factor.append(column, pivot);
    return true;
  }
}
