package org.diffgranger.internal.linalg;

/**
 * The inner loops. Ranges are {@code from} inclusive to {@code to} exclusive, and the same in every
 * array unless an offset is given.
 */
public interface Kernels {
  /** The vector kernels if the JVM has the Vector API, else their scalar twin. */
  Kernels ACTIVE = KernelChoice.best();

  /** For a single pass, which is over before a vector kernel would have been compiled. */
  Kernels PLAIN = new ScalarKernels();

  /** The width of a panel in {@link #combinePanelRows}. */
  int PANEL = 32;

  /** The width of a panel of floats. */
  int FLOAT_PANEL = 64;

  /** The length of the rows of a tile. {@link #FLOAT_PANEL} of them take 32 KiB. */
  int CHUNK = 128;

  /** The floats set aside for each unfinished dot product: one of the widest registers. */
  int PARTIAL_SUMS = 16;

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

  /**
   * Sets {@link #PANEL} values of {@code out} to {@code Σ weights[e]·b[rows[e]]} over the range of
   * {@code e}, from column {@code start} of {@code b}.
   */
  void combinePanelRows(
      double[][] b,
      int start,
      int[] rows,
      double[] weights,
      int from,
      int to,
      double[] out,
      int outOffset);

  /**
   * Writes rows {@code from} to {@code to} of {@code D·panel} to {@code out}, for {@code D} in
   * compressed rows. The panel and the result are row-major and {@link #FLOAT_PANEL} wide.
   */
  void combinePanelRows(
      float[] panel, int[] starts, int[] columns, float[] weights, int from, int to, float[] out);

  /**
   * Adds dot products of length {@link #CHUNK} to their partial sums. Row {@code i} of {@code
   * chunk} takes part in dot products {@code starts[first + i]} to {@code starts[first + i + 1]};
   * number {@code n} is with row {@code columns[n] % FLOAT_PANEL} of the tile. The sums start at
   * {@code starts[first]}.
   */
  void addTileDots(
      float[] chunk, float[][] tile, int[] starts, int first, int[] columns, float[] sums);

  /**
   * Adds up the partial sums of {@link #addTileDots}, as a tree. The Vector API would add the lanes
   * one after the other, which is slower.
   */
  default void finishDots(float[] sums, double[] dots, int from, int to) {
    for (int n = from; n < to; n++) {
      int at = (n - from) * PARTIAL_SUMS;
      dots[n] =
          (sumOfFour(sums, at) + sumOfFour(sums, at + 4))
              + (sumOfFour(sums, at + 8) + sumOfFour(sums, at + 12));
    }
  }

  private static float sumOfFour(float[] x, int at) {
    return (x[at] + x[at + 1]) + (x[at + 2] + x[at + 3]);
  }

  /** Transposes 16 rows of a float panel into the columns of a tile from {@code offset}. */
  default void transposeStrip(float[] strip, float[][] tile, int offset) {
    for (int c = 0; c < FLOAT_PANEL; c++) {
      float[] row = tile[c];
      for (int r = 0; r < 16; r++) {
        row[offset + r] = strip[r * FLOAT_PANEL + c];
      }
    }
  }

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
    return maxAbs(x, 0, from, to);
  }

  /** The same, but at least {@code floor}. A floor near the answer makes the scan faster. */
  default double maxAbs(double[] x, double floor, int from, int to) {
    double max = floor;
    for (int i = nextAbove(x, max, from, to); i < to; i = nextAbove(x, max, i + 1, to)) {
      max = Math.max(max, Math.abs(x[i]));
    }
    return max;
  }
}
