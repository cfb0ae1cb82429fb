package org.diffgranger.internal.dtrace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.diffgranger.Naive.real;

import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.diffgranger.Naive;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.run.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundednessTest {
  @ParameterizedTest(name = "{0} and {1} rows, average reference {2}")
  @CsvSource({"4, 5, false", "4, 5, true", "30, 4, false", "3, 30, true", "2, 3, false"})
  void agreesWithALinearProgramme(int firstRows, int secondRows, boolean averageReference) {
    int m = 7;
    Random random = new Random(firstRows);
    RealMatrix mix =
        MatrixUtils.createRealDiagonalMatrix(random.doubles(m, 0.5, 2).toArray())
            .multiply(
                MatrixUtils.createRealIdentityMatrix(m).scalarAdd(averageReference ? -1.0 / m : 0));
    RealMatrix one =
        mix.multiply(real(Naive.covariance(firstRows, m, 0.3, random))).multiply(mix.transpose());
    RealMatrix two =
        mix.multiply(real(Naive.covariance(secondRows, m, 0.3, random))).multiply(mix.transpose());
    double threshold = Naive.smallestBoundedNu(one, two);
    try (MatrixScope scope = new MatrixScope()) {
      Boundedness boundedness =
          new Boundedness(Covariances.of(one.getData(), two.getData()), scope, Workers.of(1));
      assertThat(boundedness.isUnbounded(1.001 * threshold, Double.POSITIVE_INFINITY)).isFalse();
      assertThat(boundedness.isUnbounded(0.97 * threshold, Double.POSITIVE_INFINITY)).isTrue();
      assertThat(boundedness.isUnbounded(1.001 * threshold, Double.POSITIVE_INFINITY)).isFalse();
    }
  }
}
