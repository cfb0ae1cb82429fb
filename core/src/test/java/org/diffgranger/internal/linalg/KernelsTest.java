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
      assertTwinsAgree(length, (k, a) -> k.shiftedSums(a[0], 0.4, a[1]));
    }
    assertTwinsAgree(
        5 * Kernels.PANEL,
        (k, a) -> k.combinePanelRows(a[0], new int[] {9, 4, 0, 2}, a[1], 1, 4, a[2], 3));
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
