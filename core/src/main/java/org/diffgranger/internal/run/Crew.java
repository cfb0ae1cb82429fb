package org.diffgranger.internal.run;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The helper threads of one call into the library. A solver offers work every few hundred
 * microseconds, which is about what waking a thread takes, so an idle helper spins briefly before
 * it goes back to the pool. That is the reason for this class: with a {@code ForkJoinPool} in its
 * place, stage 1's paths at 200 and 625 channels and a whole fit at 100 took 8 to 10% longer on two
 * cores.
 */
final class Crew {

  /** About the longest pause between two offers of a solver. */
  static final long SPIN_NANOS = 400_000;

  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "diffgranger-worker");
            thread.setDaemon(true);
            return thread;
          });

  /**
   * The helpers of all crews. Fits that run at once share the cores, and do not multiply threads.
   */
  private static final AtomicInteger EVERYWHERE = new AtomicInteger();

  private static final int SPARE_CORES = Runtime.getRuntime().availableProcessors() - 1;

  private final int size;
  private final AtomicInteger present = new AtomicInteger();
  private final Queue<Runnable> offers = new ConcurrentLinkedQueue<>();

  Crew(int size) {
    this.size = size;
  }

  boolean wantsAllCores() {
    return size > 0 && size >= SPARE_CORES;
  }

  /**
   * Runs {@code work} on this thread, and on up to {@code helpers} others. It returns when nothing
   * is left to start.
   */
  void share(Runnable work, int helpers) {
    if (helpers == 0) {
      work.run();
      return;
    }
    offers.add(work);
    while (enlist(Math.min(size, helpers))) {
      POOL.execute(this::help);
    }
    work.run();
    offers.remove(work);
  }

  private boolean enlist(int wanted) {
    if (!raise(present, wanted)) {
      return false;
    }
    boolean free = raise(EVERYWHERE, Math.max(size, SPARE_CORES));
    if (!free) {
      present.decrementAndGet();
    }
    return free;
  }

  private static boolean raise(AtomicInteger counter, int limit) {
    return counter.getAndUpdate(count -> count < limit ? count + 1 : count) < limit;
  }

  private void help() {
    do {
      long idleSince = System.nanoTime();
      while (System.nanoTime() - idleSince < SPIN_NANOS) {
        Runnable work = offers.peek();
        if (work == null) {
          // Yielding lets the compiler or another program have the core, if one is waiting.
          Thread.yield();
        } else {
          work.run();
          offers.remove(work);
          idleSince = System.nanoTime();
        }
      }
      EVERYWHERE.decrementAndGet();
      present.decrementAndGet();
      // An offer made just now has counted on this helper.
    } while (!offers.isEmpty() && enlist(size));
  }
}
