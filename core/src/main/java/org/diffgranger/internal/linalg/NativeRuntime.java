package org.diffgranger.internal.linalg;

import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.diffgranger.NativeLibraryException;

/** Loads the native libraries, and explains a failure to load them. */
public final class NativeRuntime {
  private NativeRuntime() {}

  /** Loads OpenBLAS if need be, and returns its description of itself. */
  public static String blas() {
    try {
      return openblas_nolapack.blas_get_vendor() == 2 ? "OpenBLAS" : "unknown";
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
