package org.diffgranger.internal.linalg;

import java.util.Objects;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.diffgranger.NativeLibraryException;
import org.diffgranger.internal.run.Workers;

/** Loads the native libraries, and explains a failure to load them. It changes no setting. */
public final class NativeRuntime {
  private static final boolean ONE_THREAD_BY_ENVIRONMENT =
      "1"
          .equals(
              Objects.requireNonNullElse(
                  System.getenv("OPENBLAS_NUM_THREADS"),
                  String.valueOf(System.getenv("OMP_NUM_THREADS"))));

  private NativeRuntime() {}

  /** Loads BLAS and LAPACK if need be, and names the library. */
  public static String blas() {
    requireBlas();
    try {
      Lapack.load();
    } catch (LinkageError e) {
      throw failure("LAPACK", e);
    }
    // JavaCPP prefers an installed MKL to the bundled OpenBLAS.
    if (Loader.getLoadedLibraries().values().stream().anyMatch(path -> path.contains("mkl_rt"))) {
      return "MKL";
    }
    String core = System.getenv("OPENBLAS_CORETYPE");
    return openblas_nolapack.OPENBLAS_VERSION.strip()
        + (core == null ? "" : " (" + core + " kernels)");
  }

  /** The workers for tasks that call BLAS: just one, if BLAS has threads of its own. */
  public static Workers forBlasCalls(Workers workers) {
    requireBlas();
    // The binding returns -1 until someone, such as ND4J when it starts, has set a number.
    int threads = openblas_nolapack.blas_get_num_threads();
    boolean serial = threads > 0 ? threads == 1 : ONE_THREAD_BY_ENVIRONMENT;
    return serial ? workers : workers.serial();
  }

  static void requireBlas() {
    try {
      openblas_nolapack.blas_get_num_threads();
    } catch (LinkageError e) {
      throw failure("OpenBLAS", e);
    }
  }

  static NativeLibraryException failure(String library, Throwable error) {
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
