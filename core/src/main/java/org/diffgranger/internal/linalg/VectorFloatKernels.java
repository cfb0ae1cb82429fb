package org.diffgranger.internal.linalg;

import static org.diffgranger.internal.linalg.Kernels.CHUNK;
import static org.diffgranger.internal.linalg.Kernels.FLOAT_PANEL;
import static org.diffgranger.internal.linalg.Kernels.PARTIAL_SUMS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The single-precision half of {@link VectorKernels}. {@link Kernels} documents each method. */
final class VectorFloatKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private VectorFloatKernels() {}

  /**
   * Whether the registers are wide enough to pay, and fit a panel. A class that implements {@link
   * Kernels} must not answer this: loading it would choose the kernels before the answer is known.
   */
  static boolean isSupported() {
    int fewest = "aarch64".equals(System.getProperty("os.arch")) ? 4 : 8;
    return LANES >= fewest && 4 * LANES <= FLOAT_PANEL;
  }

  private static FloatVector load(float[] x, int i) {
    return FloatVector.fromArray(SPECIES, x, i);
  }

  private static FloatVector all(float value) {
    return FloatVector.broadcast(SPECIES, value);
  }

  static void combinePanelRows(
      float[] panel, int[] starts, int[] columns, float[] weights, int from, int to, float[] out) {
    for (int i = from; i < to; i++) {
      for (int c = 0; c < FLOAT_PANEL; c += 4 * LANES) {
        FloatVector s0 = all(0);
        FloatVector s1 = all(0);
        FloatVector s2 = all(0);
        FloatVector s3 = all(0);
        int end = starts[i + 1];
        for (int e = starts[i]; e < end; e++) {
          int at = columns[e] * FLOAT_PANEL + c;
          FloatVector weight = all(weights[e]);
          s0 = load(panel, at).fma(weight, s0);
          s1 = load(panel, at + LANES).fma(weight, s1);
          s2 = load(panel, at + 2 * LANES).fma(weight, s2);
          s3 = load(panel, at + 3 * LANES).fma(weight, s3);
        }
        int at = (i - from) * FLOAT_PANEL + c;
        s0.intoArray(out, at);
        s1.intoArray(out, at + LANES);
        s2.intoArray(out, at + 2 * LANES);
        s3.intoArray(out, at + 3 * LANES);
      }
    }
  }

  static void addTileDots(
      float[] chunk, float[][] tile, int[] starts, int first, int[] columns, float[] sums) {
    int base = starts[first];
    for (int i = 0; i < chunk.length / CHUNK; i++) {
      int end = starts[first + i + 1];
      for (int c = 0; c < CHUNK && starts[first + i] < end; c += 8 * LANES) {
        int at = i * CHUNK + c;
        FloatVector a0 = load(chunk, at);
        FloatVector a1 = load(chunk, at + LANES);
        FloatVector a2 = load(chunk, at + 2 * LANES);
        FloatVector a3 = load(chunk, at + 3 * LANES);
        FloatVector a4 = load(chunk, at + 4 * LANES);
        FloatVector a5 = load(chunk, at + 5 * LANES);
        FloatVector a6 = load(chunk, at + 6 * LANES);
        FloatVector a7 = load(chunk, at + 7 * LANES);
        for (int n = starts[first + i]; n < end; n++) {
          float[] t = tile[columns[n] & (FLOAT_PANEL - 1)];
          FloatVector sum = load(t, c).fma(a0, load(sums, (n - base) * PARTIAL_SUMS));
          sum = load(t, c + LANES).fma(a1, sum);
          sum = load(t, c + 2 * LANES).fma(a2, sum);
          sum = load(t, c + 3 * LANES).fma(a3, sum);
          sum = load(t, c + 4 * LANES).fma(a4, sum);
          sum = load(t, c + 5 * LANES).fma(a5, sum);
          sum = load(t, c + 6 * LANES).fma(a6, sum);
          load(t, c + 7 * LANES).fma(a7, sum).intoArray(sums, (n - base) * PARTIAL_SUMS);
        }
      }
    }
  }
}
