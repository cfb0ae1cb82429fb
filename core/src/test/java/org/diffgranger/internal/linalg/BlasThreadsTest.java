package org.diffgranger.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;

import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.diffgranger.DiffGranger;
import org.diffgranger.Fit;
import org.diffgranger.Series;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Both ways to spread a product: over our threads, as on the command line, or over BLAS's own. */
class BlasThreadsTest {
  private int before;

  @BeforeEach
  void remember() {
    NativeRuntime.start();
    before = BlasThreads.count();
  }

  @AfterEach
  void restore() {
    blas_set_num_threads(before);
  }

  @Test
  void withOneBlasThreadTilesRunSideBySide() {
    blas_set_num_threads(1);
    CountDownLatch both = new CountDownLatch(2);
    AtomicInteger met = new AtomicInteger();
    Tiles.columns(
        600,
        600,
        Workers.of(8),
        (top, left, height, width) -> {
          both.countDown();
          met.addAndGet(await(both, 60_000) ? 1 : 0);
        });
    assertThat(met).hasValue(2);
  }

  @Test
  void withSeveralBlasThreadsCallersTakeTurns() {
    blas_set_num_threads(2);
    AtomicInteger inside = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Tiles.Task task =
        (top, left, height, width) -> {
          most.accumulateAndGet(inside.incrementAndGet(), Math::max);
          await(new CountDownLatch(1), 20);
          inside.decrementAndGet();
        };
    Workers.of(8).forEach(8, caller -> Tiles.columns(1, 1, Workers.of(1), task));
    assertThat(most).hasValue(1);
  }

  @Test
  void parallelTilesChangeNoBitOfAFit() {
    blas_set_num_threads(1);
    Designs.Pair pair = Designs.dense(110, 1);
    Series first = pair.first().simulate(3200, 2);
    Series second = pair.second().simulate(700, 3);
    DiffGranger joint = DiffGranger.joint().lags(3);
    Fit alone = joint.threads(1).fit(first, second);
    assertThat(alone.edges()).isNotEmpty();
    assertThat(joint.threads(3).fit(first, second)).isEqualTo(alone);
  }

  @Test
  void aFitThatKeepsTheTurnOrBlocksHoldsUpNoOther() throws Exception {
    blas_set_num_threads(2);
    Designs.Pair pair = Designs.dense(120, 1);
    Series first = pair.first().simulate(500, 2);
    Series second = pair.second().simulate(500, 3);
    Fit alone = DiffGranger.joint().fit(first, second);
    ExecutorService pool = Executors.newCachedThreadPool();
    CountDownLatch allUnderWay = new CountDownLatch(3);
    DiffGranger meeting =
        DiffGranger.joint()
            .progress(
                (step, done, total) -> {
                  if (step.equals("Choosing lambda")) {
                    allUnderWay.countDown();
                    await(allUnderWay, 600_000);
                  }
                });
    try {
      pool.execute(
          () -> {
            BlasThreads.run(() -> await(new CountDownLatch(1), 2));
            Workers busy = Workers.of(1);
            while (!await(allUnderWay, 1)) {
              busy.checkInterrupt();
            }
          });
      Callable<Fit> task = () -> meeting.fit(first, second);
      for (Future<Fit> fit : pool.invokeAll(Collections.nCopies(3, task), 5, TimeUnit.MINUTES)) {
        assertThat(fit.get()).isEqualTo(alone);
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static boolean await(CountDownLatch latch, long milliseconds) {
    try {
      return latch.await(milliseconds, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
