package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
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

  /** Large enough for several tiles, panels and stretches of rows. */
  @Test
  void noMethodLeavesAMatrixOpenWhereverItIsInterrupted() {
    Designs.Pair pair = Designs.dense(66, 1);
    Series first = pair.first().simulate(3200, 2);
    Series second = pair.second().simulate(500, 3);
    int open = NativeMatrix.openCount();
    for (DiffGranger estimator :
        List.of(
            DiffGranger.direct().lags(3).nu(0.1),
            DiffGranger.direct(),
            DiffGranger.joint().autoLags(),
            DiffGranger.direct().lags(3).fdr(0.1),
            DiffGranger.of(Method.LASSO))) {
      AtomicInteger reports = new AtomicInteger();
      estimator.progress((step, done, total) -> reports.incrementAndGet()).fit(first, second);
      for (int stop : new int[] {1, 2, 3, reports.get() / 2}) {
        Thread caller = Thread.currentThread();
        reports.set(0);
        catchThrowable(
            () ->
                estimator
                    .progress(
                        (step, done, total) -> {
                          if (reports.incrementAndGet() == stop) {
                            caller.interrupt();
                          }
                        })
                    .fit(first, second));
        Thread.interrupted();
      }
      assertThat(NativeMatrix.openCount()).as(estimator.toString()).isEqualTo(open);
    }
  }

  @Test
  void closedArraysOfEverNewShapesAreFreed() {
    double[] row = new double[1200];
    NativeMatrix.allocate(1000, 1000).close();
    long before = Pointer.physicalBytes();
    for (int round = 0; round < 200; round++) {
      try (NativeMatrix matrix = NativeMatrix.allocate(1000, 1000 + round)) {
        for (int i = 0; i < 1000; i++) {
          matrix.putRow(i, row);
        }
      }
    }
    // Kept, these would take 1.8 GB.
    assertThat(Pointer.physicalBytes() - before).isLessThan(300_000_000);
  }
}
