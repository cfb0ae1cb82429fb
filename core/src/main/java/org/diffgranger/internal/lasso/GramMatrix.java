package org.diffgranger.internal.lasso;

import static org.diffgranger.internal.linalg.Lanes.BLOCK;

import java.util.Arrays;
import org.diffgranger.internal.linalg.Lanes;
import org.diffgranger.internal.run.Lazy;

/**
 * The Hessian {@code Q} that all targets share, in the forms that the SIMD loops read. Everything
 * is shared and read-only.
 */
public final class GramMatrix {
  private final double[][] rows;
  final double[] diagonal;

  /** {@code √Q_ii}, and its inverse. Dividing both sides by it gives a unit diagonal. */
  final double[] root;

  final double[] inverseRoot;
  final double largestRoot;
  private final Lazy<float[][]> packed = new Lazy<>(this::pack);

  /** For a symmetric, positive semidefinite matrix with a positive diagonal. */
  public GramMatrix(double[][] rows) {
    this.rows = rows;
    diagonal = new double[rows.length];
    Arrays.setAll(diagonal, i -> rows[i][i]);
    root = Arrays.stream(diagonal).map(Math::sqrt).toArray();
    inverseRoot = Arrays.stream(root).map(value -> 1 / value).toArray();
    largestRoot = Arrays.stream(root).max().orElseThrow();
  }

  public double[][] rows() {
    return rows;
  }

  /** m. */
  int order() {
    return rows.length;
  }

  /** The matrix at unit diagonal, laid out for {@code LaneKernels.sweepShared}. */
  float[][] packed() {
    return packed.get();
  }

  private float[][] pack() {
    int slots = Lanes.padded(order());
    float[][] blocks = new float[slots / BLOCK][(slots + 1) * BLOCK];
    for (int i = 0; i < order(); i++) {
      float[] block = blocks[i / BLOCK];
      for (int j = 0; j < order(); j++) {
        block[j * BLOCK + i % BLOCK] = (float) (rows[i][j] * inverseRoot[i] * inverseRoot[j]);
      }
    }
    return blocks;
  }
}
