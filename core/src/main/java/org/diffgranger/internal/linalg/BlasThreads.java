package org.diffgranger.internal.linalg;

import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.diffgranger.internal.run.Cores;
import org.jspecify.annotations.Nullable;

/**
 * The gate for every product and factorisation. OpenBLAS has one pool of threads for the whole
 * process, and callers that compete for it spin. So while that pool is in use, calls take turns,
 * through {@link Cores}. If OpenBLAS has a single thread, they run side by side.
 */
public final class BlasThreads {
  private static final String COUNTER_NAME = "blas_cpu_number";

  /** OpenBLAS's own counter, where the platform shows it. */
  private static final @Nullable IntPointer COUNTER =
      counter(PrivateNatives.isActive() ? SharedObject.alias(COUNTER_NAME) : COUNTER_NAME);

  private BlasThreads() {}

  /** Makes a call into BLAS. */
  public static void run(Runnable call) {
    status(
        () -> {
          call.run();
          return 0;
        });
  }

  /** Makes a call into LAPACK, and returns its status. */
  public static int status(IntSupplier call) {
    return count() == 1
        ? AddressSpace.withBlasBuffer(call)
        : Cores.lendTo(() -> AddressSpace.withBlasBuffer(call));
  }

  /** The number of threads over which OpenBLAS spreads a call. */
  static int count() {
    if (COUNTER != null) {
      return COUNTER.get();
    }
    // The binding only repeats what was last set through it, and until then returns −1.
    int set = openblas_nolapack.blas_get_num_threads();
    return set > 0 ? set : countAtLoading();
  }

  /** Runs an action that sets the number of threads, and sets it back. */
  static void keepingCount(Runnable action) {
    int before = count();
    // The binding sets the first OpenBLAS of the process, which may be the host's.
    IntPointer host = PrivateNatives.isActive() ? counter(COUNTER_NAME) : null;
    int hostBefore = host == null ? 0 : host.get();
    try {
      action.run();
    } finally {
      if (host != null && host.get() != hostBefore) {
        openblas_nolapack.blas_set_num_threads(hostBefore);
      }
      if (count() != before) {
        setCount(before);
      }
    }
  }

  static void setCount(int threads) {
    if (PrivateNatives.isActive()) {
      // The constructor that allocates is protected.
      try (openblas_nolapack.SetNumThreads setter = new openblas_nolapack.SetNumThreads() {}) {
        setter.put(Loader.addressof(SharedObject.alias("goto_set_num_threads"))).call(threads);
      }
    } else {
      openblas_nolapack.blas_set_num_threads(threads);
    }
  }

  /**
   * Keeps later calls off the pool, and waits for the one in progress. As the process ends OpenBLAS
   * joins its threads, and a thread that is at work then can miss the signal to stop.
   */
  static void leavePool() {
    run(() -> setCount(1));
  }

  /** The rule by which OpenBLAS chooses the number when it is loaded. */
  private static int countAtLoading() {
    int cores = Runtime.getRuntime().availableProcessors();
    return Stream.of("OPENBLAS_NUM_THREADS", "GOTO_NUM_THREADS", "OMP_NUM_THREADS")
        .map(name -> System.getenv().getOrDefault(name, "").strip())
        .filter(value -> value.matches("[1-9][0-9]{0,5}"))
        .findFirst()
        .map(value -> Math.min(cores, Integer.parseInt(value)))
        .orElse(cores);
  }

  private static @Nullable IntPointer counter(String name) {
    Pointer symbol = Loader.addressof(name);
    return symbol == null ? null : new IntPointer(symbol);
  }
}
