package org.diffgranger.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.linear.MatrixUtils;
import org.diffgranger.DTrace;
import org.diffgranger.Matrix;
import org.junit.jupiter.api.Test;

/** From another package, as a user's code is. */
class SubclassTest {
  /** A diagonal matrix, which the first release allowed a user to write. */
  private static final class Diagonal extends Matrix {
    private final double[] entries;

    Diagonal(double... entries) {
      this.entries = entries;
    }

    @Override
    public int rows() {
      return entries.length;
    }

    @Override
    public int columns() {
      return entries.length;
    }

    @Override
    public double get(int row, int column) {
      return row == column ? entries[row] : 0;
    }

    @Override
    public double[][] toArray() {
      return MatrixUtils.createRealDiagonalMatrix(entries).getData();
    }
  }

  @Test
  void aUsersMatrixServesTheStages() {
    DTrace stage = DTrace.of(new Diagonal(1, 2), new Diagonal(4, 2));
    assertThat(stage.nuMax()).isEqualTo(3);
    // The one entry minimises 2·D² − 3·D + |D|.
    assertThat(stage.solve(1).estimate().get(0, 0)).isCloseTo(0.5, within(1e-4));
  }
}
