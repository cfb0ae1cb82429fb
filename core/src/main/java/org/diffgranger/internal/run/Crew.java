package org.diffgranger.internal.run;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The helper threads of one call into the library. A solver offers work every few hundred
 * microseconds, which is about what waking a thread takes, so an idle helper spins briefly before
 * it goes back to the pool.
 */
final class Crew {
  static final long SPIN_NANOS = 400_000;

  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "diffgranger-worker");
            thread.setDaemon(true);
            return thread;
          });

  private final int size;
  private final AtomicInteger present = new AtomicInteger();
  private final Queue<Runnable> offers = new ConcurrentLinkedQueue<>();

  Crew(int size) {
    this.size = size;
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
    return present.getAndUpdate(count -> count < wanted ? count + 1 : count) < wanted;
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
      present.decrementAndGet();
      // An offer made just now has counted on this helper.
    } while (!offers.isEmpty() && enlist(size));
  }
}
