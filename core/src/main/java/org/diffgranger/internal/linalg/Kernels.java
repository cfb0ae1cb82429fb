package org.diffgranger.internal.linalg;

/**
 * The inner loops. Ranges are {@code from} inclusive to {@code to} exclusive, and the same in every
 * array unless an offset is given.
 */
public interface Kernels {
  /** The vector kernels if the JVM has the Vector API, else their scalar twin. */
  Kernels ACTIVE = KernelChoice.best();

  /** The width of a panel in {@link #combinePanelRows}. */
  int PANEL = 32;

  String name();

  double dot(double[] x, double[] y, int from, int to);

  /** The dot product of all of {@code x} with the stretch of {@code y} at {@code offset}. */
  double dotAt(double[] x, double[] y, int offset);

  /** Subtracts {@code rows[i]·x} from {@code x[i]} for the four rows from {@code first}. */
  void subtractDots4(double[][] rows, int first, double[] x, int from, int to);

  /** {@code y += a·x}. */
  void axpy(double a, double[] x, double[] y, int from, int to);

  /** {@code y += a0·x0 + a1·x1 + a2·x2 + a3·x3}, in one pass over {@code y}. */
  void axpy4(
      double a0,
      double[] x0,
      double a1,
      double[] x1,
      double a2,
      double[] x2,
      double a3,
      double[] x3,
      double[] y,
      int from,
      int to);

  /** A Givens rotation: {@code (x, y) ← (c·x + s·y, c·y − s·x)}. */
  void rotate(double c, double s, double[] x, double[] y, int from, int to);

  /** The first position with {@code |x| > bound} or NaN, or {@code to} if there is none. */
  int nextAbove(double[] x, double bound, int from, int to);

  /** Sets {@code sums} to the sum and the sum of squares of {@code x − shift}. */
  void shiftedSums(double[] x, double shift, double[] sums);

  /**
   * Sets {@link #PANEL} values of {@code out} to {@code Σ weights[e]·panel[rows[e], :]} over the
   * range of {@code e}. The panel is row-major and {@link #PANEL} wide.
   */
  void combinePanelRows(
      double[] panel, int[] rows, double[] weights, int from, int to, double[] out, int outOffset);

  /** {@code y += Σ weights[e]·matrix[rows[e]]} over the range of {@code e}. */
  default void addRows(
      double[][] matrix, int[] rows, double[] weights, int from, int to, double[] y) {
    int e = from;
    for (; e + 4 <= to; e += 4) {
      axpy4(
          weights[e],
          matrix[rows[e]],
          weights[e + 1],
          matrix[rows[e + 1]],
          weights[e + 2],
          matrix[rows[e + 2]],
          weights[e + 3],
          matrix[rows[e + 3]],
          y,
          0,
          y.length);
    }
    for (; e < to; e++) {
      axpy(weights[e], matrix[rows[e]], y, 0, y.length);
    }
  }

  /** The largest {@code |x|} in the range, or NaN if there is one. */
  default double maxAbs(double[] x, int from, int to) {
    double max = 0;
    for (int i = nextAbove(x, max, from, to); i < to; i = nextAbove(x, max, i + 1, to)) {
      max = Math.max(max, Math.abs(x[i]));
    }
    return max;
  }
}
