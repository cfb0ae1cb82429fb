package org.diffgranger.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.diffgranger.ProgressListener;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one call into the library, with its interruption and its progress.
 *
 * <p>Callers cut work into tasks by the problem's size alone, never by the number of threads, and
 * no task adds into another's output. That is why results do not depend on the number of threads.
 */
public final class Workers {
  /** Less work than this, in floating-point operations, is not worth sharing. */
  private static final double WORTH_SHARING = 4e5;

  private final int threads;
  private final Thread owner;
  private final Crew crew;
  private final ProgressListener listener;

  private Workers(int threads, Thread owner, Crew crew, ProgressListener listener) {
    this.crew = crew;
    this.threads = threads;
    this.owner = owner;
    this.listener = listener;
  }

  /** Workers that stop when the calling thread is interrupted. */
  public static Workers of(int threads, ProgressListener listener) {
    return new Workers(threads, Thread.currentThread(), new Crew(threads - 1), listener);
  }

  public static Workers of(int threads) {
    return of(threads, (step, done, total) -> {});
  }

  /** One thread and no progress reports, for use inside a task. */
  public Workers serial() {
    return new Workers(1, owner, crew, (step, done, total) -> {});
  }

  /** The same threads without progress reports, for a step that reports on its parts itself. */
  public Workers silent() {
    return new Workers(threads, owner, crew, (step, done, total) -> {});
  }

  /** These workers if the work, in floating-point operations, pays for waking them. */
  public Workers sizedFor(double operations) {
    return operations >= WORTH_SHARING || threads == 1
        ? this
        : new Workers(1, owner, crew, listener);
  }

  public int threads() {
    return threads;
  }

  public synchronized void progress(String step, long done, long total) {
    listener.onProgress(step, done, total);
  }

  /**
   * Throws if the thread that called the library was interrupted, and leaves its flag set. This is
   * also where a fit waits for its turn on the {@link Cores}.
   */
  public void checkInterrupt() {
    Cores.giveWay(owner, crew.wantsAllCores() && Thread.currentThread() == owner);
    if (owner.isInterrupted()) {
      throw new CancellationException("The thread was interrupted.");
    }
  }

  /** Runs tasks 0 to {@code count − 1} and waits for them. */
  public void forEach(int count, IntConsumer task) {
    forEachWithState(count, () -> task);
  }

  /**
   * Runs tasks 0 to {@code count − 1}, each thread with a worker of its own from {@code newWorker}.
   * If tasks fail, this throws the failure of the lowest one.
   */
  public void forEachWithState(int count, Supplier<IntConsumer> newWorker) {
    if (count == 0) {
      return;
    }
    Batch batch = new Batch(count, newWorker);
    crew.share(batch::work, Math.min(threads, count) - 1);
    batch.await();
  }

  /** Work on the indices {@code from} inclusive to {@code to} exclusive. */
  public interface RangeTask {
    void run(int from, int to);
  }

  /** Covers 0 to {@code count} in ranges of {@code size}. */
  public void forEachRange(int count, int size, RangeTask task) {
    forEach((count + size - 1) / size, t -> task.run(t * size, Math.min(count, (t + 1) * size)));
  }

  /** Computes tasks 0 to {@code count − 1}, and returns their results in that order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    return mapWithState(count, () -> task);
  }

  /** Like {@link #map}, with a function for each thread that may keep scratch space. */
  public <T> List<T> mapWithState(int count, Supplier<IntFunction<T>> newWorker) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEachWithState(
        count,
        () -> {
          IntFunction<T> worker = newWorker.get();
          return task -> results.set(task, worker.apply(task));
        });
    return results;
  }

  private record Failure(int task, Throwable cause) {}

  /** The caller takes tasks too, so it never waits for a helper that has not started. */
  private final class Batch {
    private final int count;
    private final Supplier<IntConsumer> newWorker;
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private final AtomicReference<@Nullable Failure> failure = new AtomicReference<>();

    Batch(int count, Supplier<IntConsumer> newWorker) {
      this.count = count;
      this.newWorker = newWorker;
    }

    void work() {
      IntConsumer worker = null;
      for (int task = next.getAndIncrement(); task < count; task = next.getAndIncrement()) {
        try {
          Failure earlier = failure.get();
          if (earlier == null || earlier.task > task) {
            checkInterrupt();
            if (worker == null) {
              worker = newWorker.get();
            }
            worker.accept(task);
          }
        } catch (RuntimeException | Error e) {
          Failure mine = new Failure(task, e);
          failure.updateAndGet(other -> other == null || other.task > mine.task ? mine : other);
        }
        if (finished.incrementAndGet() == count && Thread.currentThread() != caller) {
          LockSupport.unpark(caller);
        }
      }
    }

    /** Waits even when interrupted: running tasks may still use native memory of the caller. */
    void await() {
      long start = System.nanoTime();
      while (finished.get() < count) {
        if (System.nanoTime() - start < Crew.SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          LockSupport.park(this);
        }
      }
      Failure failed = failure.get();
      if (failed != null) {
        if (failed.cause instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) failed.cause;
      }
    }
  }
}
