package org.diffgranger.io;

import java.util.List;
import java.util.stream.Stream;
import org.diffgranger.Fit;
import org.diffgranger.Series;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.check.DataChecks;
import org.diffgranger.io.internal.select.Side;
import org.diffgranger.io.internal.table.Remarks;
import org.jspecify.annotations.Nullable;

/** Two series that are ready to be fitted, and what was noticed while they were read. */
public final class Comparison {
  private final Series first;
  private final Series second;
  private final List<Side> sides;
  private final List<String> notes;
  private final List<Warning> readingWarnings;
  private @Nullable DataChecks checks;

  Comparison(List<Side> sides, Remarks remarks) {
    this.first = series(sides.get(0));
    this.second = series(sides.get(1));
    this.sides = sides;
    this.notes = remarks.notes();
    this.readingWarnings = remarks.warnings();
  }

  static Series series(Side side) {
    return Series.ofChannels(side.channels(), side.segmentLengths()).named(side.names());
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
    return input(sides.get(0));
  }

  /** {@return where the second series came from} */
  public Input secondInput() {
    return input(sides.get(1));
  }

  /** {@return neutral facts about how the files were read, such as which column held the time} */
  public List<String> notes() {
    return notes;
  }

  /**
   * Looks for faults in the data. The checks run on the first call, and their result is kept.
   *
   * @return what was found while reading and by the checks, each with its place and its remedy
   */
  public List<Warning> warnings() {
    return Stream.concat(readingWarnings.stream(), checks().warnings().stream()).toList();
  }

  /**
   * Runs the checks that need the fitted order: whether the residuals call for more lags.
   *
   * @param fit a fit of {@link #first()} against {@link #second()}
   * @return further warnings, which are not among {@link #warnings()}
   */
  public List<Warning> checkFit(Fit fit) {
    return checks().forLags(fit.lags(), fit.settings().lags().isEmpty());
  }

  private synchronized DataChecks checks() {
    if (checks == null) {
      checks = new DataChecks(sides);
    }
    return checks;
  }

  private static Input input(Side side) {
    return new Input(
        side.label(), side.file(), side.description(), side.rows(), side.segmentLengths().length);
  }
}
