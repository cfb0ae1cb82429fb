package org.diffgranger.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.diffgranger.Naive.real;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.RealMatrix;
import org.diffgranger.Naive;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.run.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The large size has several tiles. */
class BlasTest {
  private static final Workers WORKERS = Workers.of(2);

  @ParameterizedTest
  @ValueSource(ints = {1, 13, 661})
  void productsMatchCommonsMath(int n) {
    Random random = new Random(n);
    RealMatrix a = real(Naive.gaussian(21, n, random));
    RealMatrix b = real(Naive.gaussian(21, n, random));
    RealMatrix product = a.transpose().multiply(b);
    Naive.assertClose(
        Blas.multiply(a.getData(), Op.TRANSPOSED, b.getData(), Op.PLAIN, WORKERS),
        product.getData(),
        1e-12);
    Naive.assertClose(
        Blas.multiply(
            a.transpose().getData(), Op.PLAIN, b.transpose().getData(), Op.TRANSPOSED, WORKERS),
        product.getData(),
        1e-12);
    try (NativeMatrix left = NativeMatrix.of(a.getData());
        NativeMatrix right = NativeMatrix.of(b.getData());
        NativeMatrix out = NativeMatrix.allocate(n, n)) {
      Blas.syr2k(1, left, right, out, WORKERS);
      Naive.assertClose(
          out.toSymmetricArray(WORKERS), product.add(product.transpose()).getData(), 1e-12);
      Blas.syrk(2, left, Op.TRANSPOSED, 0, out, WORKERS);
      Naive.assertClose(
          out.toSymmetricArray(WORKERS),
          a.transpose().multiply(a).scalarMultiply(2).getData(),
          1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 13, 200})
  void twoTriangularSolvesInvert(int n) {
    double[][] a = Naive.covariance(3 * n, n, 0.3, new Random(n)).toArray();
    try (NativeMatrix factor = NativeMatrix.of(a);
        NativeMatrix inverse = NativeMatrix.of(Dense.identity(n))) {
      assertThat(Lapack.cholesky(factor)).isTrue();
      Blas.trsm(1, factor, Op.PLAIN, inverse, WORKERS);
      Blas.trsm(1, factor, Op.TRANSPOSED, inverse, WORKERS);
      Naive.assertClose(
          real(a).multiply(real(inverse.toArray())).getData(), Dense.identity(n), 1e-11);
      Naive.assertClose(Lapack.inverse(a, WORKERS).orElseThrow(), inverse.toArray(), 1e-11);
    }
  }

  @Test
  void aSingularMatrixHasNoInverse() {
    for (int seed = 0; seed < 20; seed++) {
      assertThat(Lapack.inverse(Naive.covariance(9, 10, 0.3, new Random(seed)).toArray(), WORKERS))
          .isEmpty();
    }
  }

  @Test
  void aSharedCholeskyFactorIsThePlainOne() {
    double[][] a = Naive.covariance(900, 531, 0.3, new Random(1)).toArray();
    double[][] plain = Lapack.choleskyFactor(a).orElseThrow();
    try (NativeMatrix shared = NativeMatrix.of(a)) {
      assertThat(Lapack.cholesky(shared, Workers.of(2))).isTrue();
      double[][] lower = shared.toArray();
      for (int i = 0; i < lower.length; i++) {
        Arrays.fill(lower[i], i + 1, lower.length, 0);
      }
      Naive.assertClose(lower, plain, 1e-10);
    }
    a[530][530] = 0;
    try (NativeMatrix indefinite = NativeMatrix.of(a)) {
      assertThat(Lapack.cholesky(indefinite, Workers.of(2))).isFalse();
    }
  }
}
