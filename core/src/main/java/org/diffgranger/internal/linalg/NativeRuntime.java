package org.diffgranger.internal.linalg;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.diffgranger.NativeLibraryException;
import org.diffgranger.internal.run.Workers;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Loads OpenBLAS and starts ND4J, once, and explains a failure to. It leaves every setting as it
 * found it.
 */
public final class NativeRuntime {
  private static final AtomicBoolean STARTING = new AtomicBoolean();
  private static volatile boolean blasLoaded;
  private static volatile boolean started;

  /** A class that failed to load no longer says why, so the first failure is kept. */
  private static @Nullable NativeLibraryException firstFailure;

  private static boolean hooked;

  private NativeRuntime() {}

  /** Starts ND4J on a thread of its own. A failure is reported to whoever needs ND4J next. */
  public static void startInBackground() {
    if (started || STARTING.getAndSet(true)) {
      return;
    }
    Thread thread = daemon(NativeRuntime::startOnce);
    thread.setUncaughtExceptionHandler((failed, error) -> STARTING.set(false));
    thread.start();
  }

  /** Loads BLAS and LAPACK if need be, and names the library. */
  public static String blas() {
    loadBlas();
    // JavaCPP loads MKL only on request, by -Dorg.bytedeco.openblas.load=mkl.
    if (Loader.getLoadedLibraries().values().stream().anyMatch(path -> path.contains("mkl_rt"))) {
      return "MKL";
    }
    String core = System.getenv("OPENBLAS_CORETYPE");
    return openblas_nolapack.OPENBLAS_VERSION.strip()
        + (core == null ? "" : " (" + core + " kernels)");
  }

  /** The workers for tasks that call BLAS: just one, if BLAS has threads of its own. */
  public static Workers forBlasCalls(Workers workers) {
    start();
    return BlasThreads.count() == 1 ? workers : workers.serial();
  }

  /** Returns when ND4J is ready. */
  static void start() {
    if (!started) {
      shielded(NativeRuntime::startOnce);
    }
  }

  private static synchronized void startOnce() {
    if (!started) {
      loadBlasOnce();
      // ND4J sets the number of BLAS threads as it starts, whatever the host had asked for.
      load(
          "ND4J",
          () ->
              BlasThreads.keepingCount(
                  () -> Nd4j.createUninitializedDetached(DataType.DOUBLE, 1, 1).close()));
      started = true;
    }
  }

  private static void loadBlas() {
    if (!blasLoaded) {
      shielded(NativeRuntime::loadBlasOnce);
    }
  }

  /**
   * Loads on a thread that nobody interrupts, and waits for it. An interrupt would close the file
   * that JavaCPP unpacks or locks, and a class whose start has failed stays unusable in its JVM.
   */
  private static void shielded(Runnable loading) {
    try {
      CompletableFuture.runAsync(loading, task -> daemon(task).start()).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "diffgranger-start");
    thread.setDaemon(true);
    return thread;
  }

  private static synchronized void loadBlasOnce() {
    if (!blasLoaded) {
      stopAtExit();
      if (!STARTING.get() && Runtime.getRuntime().availableProcessors() > 1) {
        // The caller waits for the libraries, which leaves the other cores idle.
        KernelWarmUp.start();
      }
      load("JavaCPP", AddressSpace::requireForLibraries);
      load("OpenBLAS", NativeRuntime::loadOpenBlas);
      blasLoaded = true;
    }
  }

  private static void loadOpenBlas() {
    PrivateNatives.install();
    Loader.load(openblas.class);
    if (PrivateNatives.isActive()) {
      // This copy serves only us, and we spread calls over threads of our own.
      BlasThreads.setCount(1);
    }
  }

  private static void load(String library, Runnable loading) {
    if (firstFailure == null) {
      try {
        loading.run();
        return;
      } catch (LinkageError e) {
        firstFailure = failure(library, e);
      }
    }
    throw firstFailure;
  }

  private static void stopAtExit() {
    if (!hooked) {
      hooked = true;
      try {
        Runtime.getRuntime().addShutdownHook(new Thread(NativeRuntime::stop, "diffgranger-exit"));
      } catch (IllegalStateException alreadyExiting) {
        // A fit in the host's own shutdown hook: the JVM waits for that.
        return;
      }
    }
  }

  /** The lock waits for a library that is half loaded, whose clean-up could crash the process. */
  private static synchronized void stop() {
    if (blasLoaded) {
      BlasThreads.leavePool();
    }
  }

  private static NativeLibraryException failure(String library, Throwable error) {
    Throwable root = error;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return new NativeLibraryException(
        "The native library "
            + library
            + " did not load on "
            + Loader.Detector.getPlatform()
            + " ("
            + root
            + "). Check that the natives for this platform are on the class path, that Linux has"
            + " glibc 2.35 or later, and that libraries can be written to and run from"
            + " ~/.javacpp/cache. The system property org.bytedeco.javacpp.cachedir names another"
            + " folder.",
        error);
  }
}
