package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class EmbeddingTest {
  private static final Designs.Pair PAIR = Designs.dense(132, 1);
  private static final Series FIRST = PAIR.first().simulate(400, 2);
  private static final Series SECOND = PAIR.second().simulate(400, 3);

  @Test
  void theNumberOfThreadsChangesNoBit() {
    Fit alone = DiffGranger.direct().threads(1).fit(FIRST, SECOND);
    assertThat(alone.edges()).isNotEmpty();
    assertThat(DiffGranger.direct().threads(2).fit(FIRST, SECOND)).isEqualTo(alone);
    assertThat(DiffGranger.direct().threads(5).fit(FIRST, SECOND)).isEqualTo(alone);
  }

  @Test
  void fitsAtOnceAgreeAndChangeNoGlobalSetting() throws Exception {
    List<Object> before = globalSettings();
    DiffGranger shared = DiffGranger.direct();
    Fit alone = shared.fit(FIRST, SECOND);
    ExecutorService pool = Executors.newFixedThreadPool(6);
    try {
      Callable<Fit> task = () -> shared.fit(FIRST, SECOND);
      for (Future<Fit> fit : pool.invokeAll(Collections.nCopies(6, task))) {
        assertThat(fit.get()).isEqualTo(alone);
      }
    } finally {
      pool.shutdown();
    }
    assertThat(globalSettings()).isEqualTo(before);
  }

  @Test
  void anInterruptStopsEachStep() {
    Thread caller = Thread.currentThread();
    for (int interruptAt : new int[] {1, 2, 4}) {
      AtomicInteger reports = new AtomicInteger();
      DiffGranger estimator =
          DiffGranger.direct()
              .progress(
                  (step, done, total) -> {
                    if (reports.incrementAndGet() == interruptAt) {
                      caller.interrupt();
                    }
                  });
      assertThatThrownBy(() -> estimator.fit(FIRST, SECOND))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(reports).hasValue(interruptAt);
    }
  }

  @Test
  void takesAndReturnsArraysOfAnyLayout() {
    double[][] rows = Naive.gaussian(6, 4, new Random(1));
    INDArray array = Nd4j.createFromArray(rows);
    assertThat(Series.of(array).toArray()).isDeepEqualTo(rows);
    assertThat(Series.of(array.dup('f')).toArray()).isDeepEqualTo(rows);
    assertThat(Matrix.of(array.transpose()).get(3, 1)).isEqualTo(rows[1][3]);
    assertThat(Matrix.of(array.getRow(4, true)).toArray()).isDeepEqualTo(new double[][] {rows[4]});
    Naive.assertClose(Matrix.of(array.castTo(DataType.FLOAT)).toArray(), rows, 1e-6);
    assertThat(Matrix.of(Nd4j.createFromArray(new int[][] {{1, -2}})).get(0, 1)).isEqualTo(-2);
    INDArray back = Matrix.of(rows).toINDArray();
    assertThat(back.dataType()).isEqualTo(DataType.DOUBLE);
    assertThat(back.toDoubleMatrix()).isDeepEqualTo(rows);
    assertThat(array.toDoubleMatrix()).isDeepEqualTo(rows);
    assertThatThrownBy(() -> Series.of(Nd4j.zeros(2, 2, 2)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("rank 2");
  }

  private static List<Object> globalSettings() {
    return List.of(
        Nd4j.dataType(),
        Nd4j.order(),
        Nd4j.factory().blas().getMaxThreads(),
        Nd4j.getEnvironment().maxThreads());
  }
}
