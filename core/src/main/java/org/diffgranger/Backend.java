package org.diffgranger;

import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeRuntime;

/**
 * The code that does the arithmetic.
 *
 * @param version the version of diffgranger
 * @param kernels the inner loops: {@code scalar}, or {@code vector} with the register width
 * @param blas the BLAS library's description of itself
 */
public record Backend(String version, String kernels, String blas) {
  /**
   * Describes this JVM. It loads the BLAS library, but does not start ND4J.
   *
   * @return the backend that fits here use
   * @throws NativeLibraryException if the BLAS library will not load
   */
  public static Backend current() {
    String version = Backend.class.getPackage().getImplementationVersion();
    return new Backend(
        version == null ? "development" : version, Kernels.ACTIVE.name(), NativeRuntime.blas());
  }

  /**
   * Starts ND4J on another thread, and returns at once. Starting takes about a second, which the
   * first series would otherwise wait for, so call this before reading the data. Later calls do
   * nothing, and a failure to start is reported by the first series or fit.
   */
  public static void startInBackground() {
    NativeRuntime.startInBackground();
  }
}
