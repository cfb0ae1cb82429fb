package org.diffgranger;

import java.util.OptionalDouble;

/** There is no converged answer at the settings asked for. The message gives advice. */
public final class NoSolutionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why there is no answer. */
  public enum Reason {
    /** The objective falls without limit, or no point meets the constraints. */
    UNBOUNDED,
    /** The solver did not reach the tolerance within its budget. */
    NOT_CONVERGED
  }

  /** Why there is no answer. */
  private final Reason reason;

  /** A penalty that was solved, or NaN. */
  private final double workingPenalty;

  /**
   * Creates the exception.
   *
   * @param reason why there is no answer
   * @param message the cause, with advice
   * @param workingPenalty a penalty at which the same problem was solved, or NaN if none is known
   */
  public NoSolutionException(Reason reason, String message, double workingPenalty) {
    super(message);
    this.reason = reason;
    this.workingPenalty = workingPenalty;
  }

  /** {@return why there is no answer} */
  public Reason reason() {
    return reason;
  }

  /** {@return a penalty at which the same problem was solved, if one is known} */
  public OptionalDouble workingPenalty() {
    return Double.isNaN(workingPenalty)
        ? OptionalDouble.empty()
        : OptionalDouble.of(workingPenalty);
  }
}
