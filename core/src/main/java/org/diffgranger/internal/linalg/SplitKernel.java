package org.diffgranger.internal.linalg;

/**
 * The inner loops of the scan for changes. A block's scores are an array whose length is {@link
 * #padded}, and over all blocks each entry sums to 0 and its squares to 1.
 */
public final class SplitKernel {
  /** The sums over the entries of {@code z²}, {@code (z² − 4)₊} and {@code (z² − 9)₊}. */
  public static final int KINDS = 3;

  static final float TWO_SIGMA = 4;
  static final float THREE_SIGMA = 9;

  /** The floats in the widest register. */
  private static final int WIDTH = 16;

  private SplitKernel() {}

  public static int padded(int entries) {
    return (entries + WIDTH - 1) & -WIDTH;
  }

  /** An array for {@link #advance} to write to, with room for its work. */
  public static float[] newOutput() {
    return new float[KINDS * WIDTH];
  }

  /**
   * Moves a split past one more block, and starts {@code out} with the {@link #KINDS} sums. For
   * each entry, {@code z² = sum² / (base + slope·squares)}.
   *
   * @param sum the running sum of the scores, to which the block's are added
   * @param squares the same of their squares
   */
  public static void advance(
      float[] block, float[] sum, float[] squares, float base, float slope, float[] out) {
    if (KernelChoice.VECTORS) {
      VectorSplitKernel.advance(block, sum, squares, base, slope, out);
    } else {
      advanceScalar(block, sum, squares, base, slope, out);
    }
  }

  public static double dot(float[] x, float[] y) {
    return KernelChoice.VECTORS ? VectorSplitKernel.dot(x, y) : dotScalar(x, y);
  }

  static void advanceScalar(
      float[] block, float[] sum, float[] squares, float base, float slope, float[] out) {
    float all = 0;
    float overTwo = 0;
    float overThree = 0;
    for (int e = 0; e < block.length; e++) {
      sum[e] += block[e];
      squares[e] += block[e] * block[e];
      float z = sum[e] * sum[e] / (base + slope * squares[e]);
      all += z;
      if (z > TWO_SIGMA) {
        overTwo += z - TWO_SIGMA;
        overThree += Math.max(0, z - THREE_SIGMA);
      }
    }
    out[0] = all;
    out[1] = overTwo;
    out[2] = overThree;
  }

  static float dotScalar(float[] x, float[] y) {
    float sum = 0;
    for (int e = 0; e < x.length; e++) {
      sum += x[e] * y[e];
    }
    return sum;
  }
}
