package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryConditionsTest {
  private static final Matrix SWAP = Matrix.of(new double[][] {{0, 1}, {1, 0}});

  @ParameterizedTest
  @ValueSource(ints = {4, 5, 7})
  void irrepresentabilityEqualsTheKroneckerFormula(int m) {
    Designs.Pair pair = Designs.persistent(m, m);
    Matrix one = Moments.of(pair.first().simulate(40, 1), 1).sigma();
    Matrix two = Moments.of(pair.second().simulate(40, 2), 1).sigma();
    double[][] delta = new double[m][m];
    delta[0][2] = delta[2][0] = delta[3][2] = delta[2][3] = delta[1][1] = -0.3;
    RealMatrix half = kronecker(one, two).scalarMultiply(0.5);
    RealMatrix gamma = half.add(kronecker(two, one).scalarMultiply(0.5));
    int[] inside = IntStream.range(0, m * m).filter(e -> delta[e / m][e % m] != 0).toArray();
    int[] outside = IntStream.range(0, m * m).filter(e -> delta[e / m][e % m] == 0).toArray();
    RealMatrix r =
        gamma
            .getSubMatrix(outside, inside)
            .multiply(MatrixUtils.inverse(gamma.getSubMatrix(inside, inside)));

    RecoveryConditions conditions = RecoveryConditions.of(one, two, Matrix.of(delta));
    assertThat(conditions.irrepresentability()).isCloseTo(r.transpose().getNorm(), within(1e-10));
    assertThat(conditions.irrepresentabilityByColumn()).isCloseTo(r.getNorm(), within(1e-10));
  }

  @Test
  void atUnitVarianceIncoherenceAllowsACorrelationOfOneEighth() {
    // The paper's worked example, with one entry above the diagonal.
    Matrix one = Matrix.of(new double[][] {{1, 0.125}, {0.125, 1}});
    Matrix two = Matrix.of(new double[][] {{1, -0.05}, {-0.05, 1}});
    assertThat(RecoveryConditions.of(one, two, SWAP).mutualIncoherence()).isEqualTo(1);
  }

  @Test
  void incoherenceUsesTheCrossedTermWhenItIsLeast() {
    // σ = 1·4 − 2·1.9·1.9 + 4·1 = 0.78 and μ = 4·1.9·4.
    Matrix one = Matrix.of(new double[][] {{1, 1.9}, {1.9, 4}});
    Matrix two = Matrix.of(new double[][] {{1, -1.9}, {-1.9, 4}});
    assertThat(RecoveryConditions.of(one, two, SWAP).mutualIncoherence())
        .isCloseTo(2 * 30.4 / 0.78, within(1e-10));
  }

  @Test
  void badInputIsRefused() {
    Matrix singular = Matrix.of(new double[][] {{1, 1}, {1, 1}});
    assertThatThrownBy(() -> RecoveryConditions.of(singular, singular, SWAP))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("singular");
    assertThatThrownBy(() -> RecoveryConditions.of(singular, Matrix.of(new double[][] {{1}}), SWAP))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("2, 1 and 2 rows");
  }

  private static RealMatrix kronecker(Matrix a, Matrix b) {
    int m = a.rows();
    RealMatrix product = MatrixUtils.createRealMatrix(m * m, m * m);
    for (int e = 0; e < m * m; e++) {
      RealMatrix block =
          MatrixUtils.createRealMatrix(b.toArray()).scalarMultiply(a.get(e / m, e % m));
      product.setSubMatrix(block.getData(), e / m * m, e % m * m);
    }
    return product;
  }
}
