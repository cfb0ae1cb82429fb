package org.diffgranger;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The data or a setting cannot be used. The message gives the place and the cause. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable List<Advice> advice;

  /**
   * Creates the exception.
   *
   * @param message the place and the cause
   */
  public InvalidInputException(String message) {
    super(message);
    advice = null;
  }

  /**
   * Creates the exception from the failure that revealed it.
   *
   * @param message the place and the cause
   * @param cause the underlying failure
   */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
    advice = null;
  }

  private InvalidInputException(String problem, List<Advice> advice) {
    super(problem + Advice.ending(advice, Advice::sentence));
    this.advice = advice;
  }

  /**
   * Creates an exception whose message is a problem, and then a sentence for each piece of advice.
   *
   * @param problem the place and the cause
   * @param advice the settings that mend it
   * @return the exception
   */
  public static InvalidInputException of(String problem, Advice... advice) {
    return new InvalidInputException(problem, List.of(advice));
  }

  /** {@return the place and the cause: the message without its advice} */
  public String problem() {
    String message = String.valueOf(getMessage());
    return message.substring(
        0, message.length() - Advice.ending(advice(), Advice::sentence).length());
  }

  /** {@return the settings that mend the problem, if any do} */
  public List<Advice> advice() {
    return advice == null ? List.of() : advice;
  }

  /**
   * Says where the problem arose.
   *
   * @param place the words to put before the message, such as {@code "In subsample 2: "}
   * @return an exception with that message, the same advice, and this one as its cause
   */
  public InvalidInputException within(String place) {
    InvalidInputException outer = new InvalidInputException(place + problem(), advice());
    outer.initCause(this);
    return outer;
  }
}
