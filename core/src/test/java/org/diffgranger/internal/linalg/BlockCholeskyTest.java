package org.diffgranger.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.diffgranger.Naive;
import org.diffgranger.internal.run.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockCholeskyTest {
  private static final int ORDER = 2 * BlockCholesky.HEIGHT + 30;
  private static final double[][] Q =
      Naive.covariance(2 * ORDER, ORDER, 0.3, new Random(1)).toArray();
  private static final RealMatrix INVERSE =
      new CholeskyDecomposition(Naive.real(Q)).getSolver().getInverse();
  private static final BlockCholesky.Rows ROWS =
      (i, out) -> System.arraycopy(Q[i], 0, out, 0, i + 1);

  @ParameterizedTest
  @CsvSource({"SINGLE, 1e-4", "DOUBLE, 1e-12"})
  void growsInAnyStepsToTheExplicitInverse(Precision precision, double error) {
    int[] early = IntStream.range(0, 110).map(k -> 2 * k).toArray();
    int[] late = {3, BlockCholesky.HEIGHT + 1, ORDER - 1};
    try (BlockCholesky factor = new BlockCholesky(precision, Workers.of(2));
        InverseBlock block = new InverseBlock(factor)) {
      assertThat(factor.extend(300, ROWS)).isTrue();
      factor.truncate(BlockCholesky.HEIGHT - 1);
      for (int size : new int[] {BlockCholesky.HEIGHT, 250, 251, ORDER}) {
        assertThat(factor.extend(size, ROWS)).isTrue();
        block.follow();
        if (size == 250) {
          block.add(early);
        }
      }
      block.add(late);
      int[] chosen = IntStream.concat(Arrays.stream(early), Arrays.stream(late)).toArray();
      for (int t = 0; t < chosen.length; t++) {
        double[] row = INVERSE.getRow(chosen[t]);
        double[] expected = Arrays.stream(chosen).mapToDouble(i -> row[i]).toArray();
        assertThat(Arrays.copyOf(block.row(t), chosen.length))
            .containsExactly(expected, within(error));
      }
      double[] v = Naive.gaussian(1, ORDER, new Random(2))[0];
      double[] solution = INVERSE.operate(v);
      factor.solveLower(v);
      assertThat(block.times(v, 0))
          .containsExactly(
              Arrays.stream(chosen).mapToDouble(i -> solution[i]).toArray(), within(error));
      factor.solveUpper(v);
      assertThat(v).containsExactly(solution, within(error));
    }
  }

  @Test
  void refusesAnIndefiniteExtensionAndKeepsWhatItHad() {
    try (BlockCholesky factor = new BlockCholesky(Precision.DOUBLE, Workers.of(1))) {
      assertThat(factor.extend(1, (i, out) -> out[0] = 4)).isTrue();
      assertThat(factor.extend(2, (i, out) -> Arrays.fill(out, 0, 2, 5))).isFalse();
      double[] v = {6};
      factor.solveLower(v);
      assertThat(v).containsExactly(3);
    }
  }

  @Test
  void memoryLimitsTheSize() {
    assertThat(BlockCholesky.fitsInMemory(Precision.SINGLE, 6000)).isTrue();
    assertThat(BlockCholesky.fitsInMemory(Precision.SINGLE, 1e7)).isFalse();
  }
}
