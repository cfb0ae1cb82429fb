package org.diffgranger.internal.run;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares the cores among fits that run at once, when BLAS has threads of its own. Those threads
 * spin while they wait for each other, so if one loses its core to another fit, the others waste
 * theirs. A fit that makes a long call into BLAS therefore takes the turn, and other fits that want
 * all cores sleep until it ends, blocks, or has had its slice. Waiting changes no result.
 */
public final class Cores {
  /**
   * A call that is over sooner than this does not take the turn, so small fits run side by side.
   */
  private static final long BRIEF_NANOS = 200_000;

  /** A fit that has not been seen for this long has ended, or waits for something else. */
  private static final long ABSENT_NANOS = 8_000_000;

  /** A long fit hands over this often, so that a short one need not wait for its end. */
  private static final long SLICE_NANOS = 500_000_000;

  private static final ReentrantLock CALL = new ReentrantLock();
  private static final AtomicReference<@Nullable Turn> TURN = new AtomicReference<>();

  private static final Queue<Thread> WAITING = new ConcurrentLinkedQueue<>();

  private Cores() {}

  private static final class Turn {
    final Thread holder;
    final long since = System.nanoTime();
    volatile long lastSeen = since;

    Turn(Thread holder) {
      this.holder = holder;
    }
  }

  /** Makes a call that has threads of its own, after any other such call has ended. */
  public static int lendTo(IntSupplier call) {
    CALL.lock();
    try {
      long start = System.nanoTime();
      int status = call.getAsInt();
      if (System.nanoTime() - start > BRIEF_NANOS) {
        TURN.compareAndSet(null, new Turn(Thread.currentThread()));
      }
      giveWay(Thread.currentThread(), false);
      return status;
    } finally {
      CALL.unlock();
    }
  }

  /** Passes the turn on at once, if the calling thread has it. */
  public static void endTurn() {
    Turn turn = TURN.get();
    if (turn != null && turn.holder == Thread.currentThread()) {
      Thread next = WAITING.peek();
      if (TURN.compareAndSet(turn, next == null ? null : new Turn(next))) {
        LockSupport.unpark(next);
      }
    }
  }

  /** Notes that the fit which {@code owner} called is at work, and lets it wait for its turn. */
  static void giveWay(Thread owner, boolean maySleep) {
    Turn turn = TURN.get();
    if (turn == null) {
      return;
    }
    if (turn.holder == owner) {
      turn.lastSeen = System.nanoTime();
    } else if (maySleep) {
      WAITING.add(owner);
      awaitTurn(owner);
      WAITING.remove(owner);
    }
  }

  private static void awaitTurn(Thread owner) {
    for (Turn turn = TURN.get();
        turn != null && turn.holder != owner && !owner.isInterrupted();
        turn = TURN.get()) {
      long now = System.nanoTime();
      if (now - turn.lastSeen > ABSENT_NANOS && !CALL.isLocked()) {
        TURN.compareAndSet(turn, WAITING.size() > 1 ? new Turn(owner) : null);
      } else if (now - turn.since > SLICE_NANOS && WAITING.peek() == owner) {
        TURN.compareAndSet(turn, new Turn(owner));
      } else {
        LockSupport.parkNanos(ABSENT_NANOS);
      }
    }
  }
}
