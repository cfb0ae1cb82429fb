package org.diffgranger;

import java.util.Objects;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Penalties;

/** The options that every solver has. */
record RunOptions(double tolerance, int threads, ProgressListener listener) {
  RunOptions {
    Penalties.requireTolerance(tolerance);
    if (threads < 1) {
      throw new InvalidInputException("threads must be at least 1, but is " + threads + ".");
    }
    Objects.requireNonNull(listener, "listener");
  }

  static RunOptions defaults() {
    return new RunOptions(
        Penalties.DEFAULT_TOLERANCE,
        Runtime.getRuntime().availableProcessors(),
        (step, done, total) -> {});
  }

  RunOptions withTolerance(double value) {
    return new RunOptions(value, threads, listener);
  }

  RunOptions withThreads(int value) {
    return new RunOptions(tolerance, value, listener);
  }

  RunOptions withListener(ProgressListener value) {
    return new RunOptions(tolerance, threads, value);
  }

  /** Threads beyond the cores would gain nothing, and each takes scratch memory. */
  Workers workers() {
    return Workers.of(Math.min(threads, 4 * Runtime.getRuntime().availableProcessors()), listener);
  }
}
