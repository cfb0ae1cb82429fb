package org.diffgranger.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.diffgranger.Naive;
import org.junit.jupiter.api.Test;

class KernelsTest {
  /** Runs a kernel on two copies of random rows, and compares all that it wrote. */
  private static void assertTwinsAgree(int length, BiConsumer<Kernels, double[][]> call) {
    double[][] scalar = Naive.gaussian(10, length, new Random(length));
    double[][] vector = Dense.copy(scalar);
    call.accept(new ScalarKernels(), scalar);
    call.accept(VectorKernels.create(), vector);
    Naive.assertClose(vector, scalar, 1e-12);
  }

  @Test
  void vectorAndScalarKernelsAgreeOnEveryRange() {
    for (int length = 12; length < 90; length++) {
      int from = 4 + length % 7;
      int to = length - length % 2;
      assertTwinsAgree(length, (k, a) -> a[2][0] = k.dot(a[0], a[1], from, to));
      assertTwinsAgree(
          length, (k, a) -> a[2][0] = k.dotAt(Arrays.copyOf(a[0], to - from), a[1], from));
      assertTwinsAgree(length, (k, a) -> k.subtractDots4(a, 0, a[5], from, to));
      assertTwinsAgree(length, (k, a) -> k.axpy(0.3, a[0], a[1], from, to));
      assertTwinsAgree(
          length, (k, a) -> k.axpy4(1, a[0], -2, a[1], 3, a[2], 0.5, a[3], a[4], from, to));
      assertTwinsAgree(length, (k, a) -> k.rotate(0.6, -0.8, a[0], a[1], from, to));
      assertTwinsAgree(length, (k, a) -> a[1][0] = k.nextAbove(a[0], 2, from, to));
      assertTwinsAgree(length, (k, a) -> a[1][0] = k.maxAbs(a[0], from, to));
    }
    assertTwinsAgree(
        2 * Kernels.PANEL,
        (k, a) -> k.combinePanelRows(a, 5, new int[] {9, 4, 0, 3}, a[1], 1, 4, a[2], 3));
  }

  /** Small whole numbers are exact in floats, so the twins must agree to the bit. */
  @Test
  void singlePrecisionTwinsAgree() {
    assertThat(singlePrecisionResults(VectorKernels.create()))
        .isDeepEqualTo(singlePrecisionResults(new ScalarKernels()));
  }

  private static double[][] singlePrecisionResults(Kernels kernels) {
    Random random = new Random(1);
    int[] starts = {0, 2, 2, 7, 8};
    int[] columns = {1, 3, 0, 1, 2, 3, 2, 1};
    float[] strip = wholeNumbers(16 * Kernels.FLOAT_PANEL, random);
    kernels.combinePanelRows(
        wholeNumbers(4 * Kernels.FLOAT_PANEL, random),
        starts,
        columns,
        wholeNumbers(8, random),
        1,
        4,
        strip);
    float[][] tile = new float[Kernels.FLOAT_PANEL][];
    Arrays.setAll(tile, c -> wholeNumbers(Kernels.CHUNK, random));
    kernels.transposeStrip(strip, tile, 32);
    float[] sums = new float[6 * Kernels.PARTIAL_SUMS];
    kernels.addTileDots(wholeNumbers(3 * Kernels.CHUNK, random), tile, starts, 1, columns, sums);
    double[] dots = new double[8];
    kernels.finishDots(sums, dots, 2, 8);
    return new double[][] {dots};
  }

  private static float[] wholeNumbers(int length, Random random) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = random.nextInt(-5, 6);
    }
    return values;
  }

  @Test
  void aScanNeverSkipsNaN() {
    double[] x = new double[40];
    x[21] = Double.NaN;
    for (Kernels kernels : new Kernels[] {new ScalarKernels(), VectorKernels.create()}) {
      assertThat(kernels.nextAbove(x, 1, 0, 40)).isEqualTo(21);
      assertThat(kernels.maxAbs(x, 0, 40)).isNaN();
    }
  }
}
