package org.diffgranger.internal.check;

import java.util.Optional;
import java.util.function.IntFunction;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;

/** Regresses each of a list of unit vectors on those before it, all in one factorisation. */
final class Regressions {
  /** Keeps dependent vectors from failing the factorisation. */
  private static final double RIDGE = 1e-12;

  private Regressions() {}

  /**
   * The Cholesky factor {@code L} of the vectors' Gram matrix, as a ragged triangle. {@code
   * L[i][j]²} is the share of vector {@code i} that vector {@code j} explains beyond the ones
   * before it, and {@code L[i][i]²} the share that is left. Empty if the values overflow.
   */
  static Optional<double[][]> factor(int count, int length, IntFunction<double[]> vector) {
    try (NativeMatrix vectors = NativeMatrix.allocate(count, length);
        NativeMatrix gram = NativeMatrix.allocate(count, count)) {
      double[] diagonal = new double[count];
      for (int i = 0; i < count; i++) {
        vectors.putRow(i, vector.apply(i));
        diagonal[i] = RIDGE;
        gram.putRow(i, diagonal);
        diagonal[i] = 0;
      }
      Blas.syrk(1, vectors, Blas.Op.PLAIN, 1, gram, Workers.of(1));
      if (!Lapack.cholesky(gram)) {
        return Optional.empty();
      }
      double[][] lower = new double[count][];
      for (int i = 0; i < count; i++) {
        lower[i] = new double[i + 1];
        gram.getRow(i, lower[i], i + 1);
      }
      return Optional.of(lower);
    }
  }
}
