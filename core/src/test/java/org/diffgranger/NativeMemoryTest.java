package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import org.bytedeco.javacpp.Pointer;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.api.Test;

class NativeMemoryTest {
  @Test
  void aThousandFitsLeaveNoMatrixOpen() {
    Designs.Pair pair = Designs.dense(8, 1);
    Series first = pair.first().simulate(7, 2);
    Series second = pair.second().simulate(90, 3);
    int open = NativeMatrix.openCount();
    for (int round = 0; round < 250; round++) {
      DiffGranger.direct().fit(second, second.every(2, 0));
      DiffGranger.joint().fit(first, second);
      assertThatThrownBy(() -> DiffGranger.direct().nu(1e-3).fit(first, second))
          .isInstanceOf(NoSolutionException.class);
      assertThatThrownBy(
              () ->
                  DiffGranger.direct()
                      .progress(
                          (step, done, total) -> {
                            if (done == 2) {
                              Thread.currentThread().interrupt();
                            }
                          })
                      .fit(second, second.every(2, 0)))
          .isInstanceOf(CancellationException.class);
      Thread.interrupted();
    }
    assertThat(NativeMatrix.openCount()).isEqualTo(open);
  }

  @Test
  void closingAnNd4jArrayFreesItAtOnce() {
    double[] row = new double[1000];
    NativeMatrix.allocate(1000, 1000).close();
    long before = Pointer.physicalBytes();
    for (int round = 0; round < 200; round++) {
      try (NativeMatrix matrix = NativeMatrix.allocate(1000, 1000)) {
        for (int i = 0; i < 1000; i++) {
          matrix.putRow(i, row);
        }
      }
    }
    // Kept, these would take 1.6 GB.
    assertThat(Pointer.physicalBytes() - before).isLessThan(300_000_000);
  }
}
