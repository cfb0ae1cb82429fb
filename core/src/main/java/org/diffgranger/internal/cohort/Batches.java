package org.diffgranger.internal.cohort;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.diffgranger.internal.run.Workers;

/**
 * Passes over a cohort, a few people at a time. Each batch is computed in parallel and then handed
 * over in order, so memory does not grow with the cohort, and sums do not depend on the threads.
 *
 * @param size the people in a batch
 */
record Batches(int people, int size, Workers workers) {

  /** A larger batch adds memory and no speed. */
  private static final int LARGEST = 64;

  /** Enough people for threads to share, however large each is. */
  private static final int SMALLEST = 4;

  /** The doubles that the results of a batch should not exceed. */
  private static final double ROOM = 1 << 21;

  static Batches of(int people, double doublesEach, Workers workers) {
    return new Batches(
        people, (int) Math.max(SMALLEST, Math.min(LARGEST, ROOM / doublesEach)), workers);
  }

  /** {@code collect} receives each batch with the number of its first person. */
  <T> void pass(String step, IntFunction<T> compute, ObjIntConsumer<List<T>> collect) {
    for (int start = 0; start < people; start += size) {
      workers.progress(step, start, people);
      int first = start;
      collect.accept(
          workers.map(Math.min(size, people - start), s -> compute.apply(first + s)), first);
    }
    workers.progress(step, people, people);
  }
}
