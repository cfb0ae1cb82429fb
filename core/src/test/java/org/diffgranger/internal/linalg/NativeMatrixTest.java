package org.diffgranger.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.diffgranger.Naive.real;

import java.util.Random;
import org.diffgranger.Naive;
import org.diffgranger.internal.run.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class NativeMatrixTest {
  private static final Workers WORKERS = Workers.of(2);

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 301})
  void elementwiseWorkStaysInsideItsRectangle(int n) {
    double[][] a = Naive.gaussian(n, n + 2, new Random(n));
    double[][] expected = Naive.gaussian(n + 4, n + 3, new Random(-n));
    try (NativeMatrix source = NativeMatrix.of(a);
        NativeMatrix whole = NativeMatrix.of(expected)) {
      NativeMatrix part = whole.block(1, 2, n + 2, n);
      Elementwise.transpose(source, part, WORKERS);
      Elementwise.combine(3, part, -1, part, part, WORKERS);
      Elementwise.mirrorLower(part.topRows(n));
      var twice = real(a).transpose().scalarMultiply(2);
      for (int i = 0; i < n + 2; i++) {
        for (int j = 0; j < n; j++) {
          expected[i + 1][j + 2] = twice.getEntry(Math.max(i, j), Math.min(i, j));
        }
      }
      Naive.assertClose(whole.toArray(), expected, 1e-14);
    }
  }

  @Test
  void aClosedMatrixIsRefusedThoughItsArrayIsReused() {
    NativeMatrix first = NativeMatrix.of(new double[][] {{1, 2, 3}});
    NativeMatrix view = first.block(0, 1, 1, 2);
    INDArray array = first.array();
    first.close();
    first.close();
    try (NativeMatrix second = NativeMatrix.allocate(1, 3);
        NativeMatrix third = NativeMatrix.allocate(1, 3)) {
      assertThat(second.array()).isSameAs(array).isNotSameAs(third.array());
      assertThatThrownBy(() -> view.get(0, 0)).hasMessageContaining("closed");
      assertThatThrownBy(view::toArray).hasMessageContaining("closed");
    }
  }

  @Test
  void aReusedArrayGivesZerosInAnotherShape() {
    NativeMatrix.of(Naive.gaussian(9, 7, new Random(1))).close();
    try (NativeMatrix matrix = NativeMatrix.allocate(5, 12)) {
      assertThat(matrix.toArray()).isDeepEqualTo(new double[5][12]);
    }
  }

  @Test
  void matricesStayOutOfTheHostsWorkspace() {
    try (MemoryWorkspace workspace = Nd4j.getWorkspaceManager().getAndActivateWorkspace("host");
        NativeMatrix matrix = NativeMatrix.allocate(17, 193)) {
      assertThat(workspace.isScopeActive()).isTrue();
      assertThat(matrix.array().isAttached()).isFalse();
    }
  }

  @Test
  void aLongArrayIsReadInStretches() {
    INDArray array = Nd4j.arange(5000 * 450).castTo(DataType.FLOAT).reshape(450, 5000).transpose();
    double[][] rows = Nd4jArrays.toRows(array);
    for (int i = 0; i < 5000; i++) {
      assertThat(rows[i][i % 450]).isEqualTo(i % 450 * 5000 + i);
    }
  }
}
