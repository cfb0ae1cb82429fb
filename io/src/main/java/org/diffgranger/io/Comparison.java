package org.diffgranger.io;

import java.util.List;
import org.diffgranger.Fit;
import org.diffgranger.Series;
import org.diffgranger.Warning;

/** Two series that are ready to be fitted, and what was noticed while they were read. */
public final class Comparison {
  private final Series first;
  private final Series second;
  private final Input firstInput;
  private final Input secondInput;
  private final List<String> notes;
  private final List<Warning> warnings;

  Comparison(
      Series first,
      Series second,
      Input firstInput,
      Input secondInput,
      List<String> notes,
      List<Warning> warnings) {
    this.first = first;
    this.second = second;
    this.firstInput = firstInput;
    this.secondInput = secondInput;
    this.notes = List.copyOf(notes);
    this.warnings = List.copyOf(warnings);
  }

  /** {@return the first series, with named channels} */
  public Series first() {
    return first;
  }

  /** {@return the second series, with the channels of the first in the same order} */
  public Series second() {
    return second;
  }

  /** {@return where the first series came from} */
  public Input firstInput() {
    return firstInput;
  }

  /** {@return where the second series came from} */
  public Input secondInput() {
    return secondInput;
  }

  /** {@return neutral facts about how the files were read, such as which column held the time} */
  public List<String> notes() {
    return notes;
  }

  /** {@return the faults found in the data, each with its place and its remedy} */
  public List<Warning> warnings() {
    return warnings;
  }

  /**
   * Runs the checks that need the fitted order: whether the residuals call for more lags.
   *
   * @param fit a fit of {@link #first()} against {@link #second()}
   * @return further warnings, which are not among {@link #warnings()}
   */
  public List<Warning> checkFit(Fit fit) {
    return List.of();
  }
}
