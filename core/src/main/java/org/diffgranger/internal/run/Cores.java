package org.diffgranger.internal.run;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntSupplier;

/**
 * Lends all cores to one native call at a time. The threads of such a call spin while they wait for
 * each other, so if one of them loses its core to another fit, the others waste theirs. Waiting
 * here is asleep, and changes no result.
 */
public final class Cores {
  /**
   * Most calls are over sooner than this, and sleeping through them would cost more than it saves.
   */
  private static final long BRIEF_NANOS = 100_000;

  private static final ReentrantLock LOAN = new ReentrantLock();
  private static volatile long lentAt;

  private Cores() {}

  /** Makes a call that has threads of its own, after any other such call has ended. */
  public static int lendTo(IntSupplier call) {
    LOAN.lock();
    try {
      lentAt = System.nanoTime();
      return call.getAsInt();
    } finally {
      LOAN.unlock();
    }
  }

  /** Waits while another thread's long call has the cores. */
  static void giveWay() {
    if (LOAN.isLocked() && System.nanoTime() - lentAt > BRIEF_NANOS) {
      LOAN.lock();
      LOAN.unlock();
    }
  }
}
