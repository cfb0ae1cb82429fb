package org.diffgranger.internal.moments;

import java.util.Arrays;
import java.util.stream.Stream;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.linalg.NativeMatrix;

/**
 * The sums of {@link SeriesMoments} on the heap, where a caller can keep them without having to
 * close them. The arrays are shared and read-only.
 *
 * @param ends the {@code z_t} without a successor: the last of each segment
 */
public record KeptMoments(
    double[][] gram, double[][] cross, double[] squares, int rows, double[][] ends) {
  /** The sums over the segments of both, which have the same channels and lags. */
  public KeptMoments plus(KeptMoments other) {
    double[] bothSquares = new double[squares.length];
    Arrays.setAll(bothSquares, j -> squares[j] + other.squares[j]);
    return new KeptMoments(
        Dense.combine(1, gram, 1, other.gram),
        Dense.combine(1, cross, 1, other.cross),
        bothSquares,
        Math.addExact(rows, other.rows),
        Stream.concat(Arrays.stream(ends), Arrays.stream(other.ends)).toArray(double[][]::new));
  }

  /** Puts the sums back into ND4J arrays. The caller closes the result. */
  public SeriesMoments load() {
    return MatrixScope.building(
        scope ->
            new SeriesMoments(
                scope.own(NativeMatrix.of(gram)),
                scope.own(NativeMatrix.of(cross)),
                squares,
                rows,
                ends));
  }
}
