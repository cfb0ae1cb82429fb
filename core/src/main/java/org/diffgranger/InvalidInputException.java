package org.diffgranger;

/** The data or a setting cannot be used. The message gives the place and the cause. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /**
   * Creates the exception.
   *
   * @param message the place and the cause
   */
  public InvalidInputException(String message) {
    super(message);
  }

  /**
   * Creates the exception from the failure that revealed it.
   *
   * @param message the place and the cause
   * @param cause the underlying failure
   */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
