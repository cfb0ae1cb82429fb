package org.diffgranger;

/** OpenBLAS or ND4J would not load on this machine. The message says what to check. */
public final class NativeLibraryException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * Creates the exception.
   *
   * @param message what failed, with advice
   * @param cause the loader's failure
   */
  public NativeLibraryException(String message, Throwable cause) {
    super(message, cause);
  }
}
