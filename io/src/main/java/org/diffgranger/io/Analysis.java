package org.diffgranger.io;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.diffgranger.Fit;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.jspecify.annotations.Nullable;

/**
 * A fit with its provenance: everything that {@link Results} writes. It is immutable, and each
 * {@code with…} method returns a changed copy.
 */
public final class Analysis {
  private final Fit fit;
  private final List<Input> inputs;
  private final List<String> notes;
  private final List<Warning> dataWarnings;
  private final List<Warning> fitWarnings;

  /** Empty, or the time to read and the time to fit. */
  private final List<Double> seconds;

  private final List<String> command;

  private Analysis(
      Fit fit,
      List<Input> inputs,
      List<String> notes,
      List<Warning> dataWarnings,
      List<Warning> fitWarnings,
      List<Double> seconds,
      List<String> command) {
    this.fit = Objects.requireNonNull(fit, "fit");
    this.inputs = inputs;
    this.notes = List.copyOf(notes);
    this.dataWarnings = List.copyOf(dataWarnings);
    this.fitWarnings = fitWarnings;
    this.seconds = seconds;
    this.command = List.copyOf(command);
  }

  /**
   * Wraps a fit whose origin is not recorded.
   *
   * @param fit any fit
   * @return an analysis that calls its sides the first and the second series
   */
  public static Analysis of(Fit fit) {
    return new Analysis(fit, List.of(), List.of(), List.of(), fit.warnings(), List.of(), List.of());
  }

  /**
   * Joins a fit to the recordings that it was made from, and runs the checks on their data.
   *
   * @param comparison the recordings
   * @param fit a fit of the comparison's first series against its second
   * @return an analysis with the comparison's inputs, notes and warnings, those of {@link
   *     Comparison#checkFit} included
   */
  public static Analysis of(Comparison comparison, Fit fit) {
    return of(fit)
        .withInputs(comparison.firstInput(), comparison.secondInput())
        .withNotes(comparison.notes())
        .withDataWarnings(joined(comparison.warnings(), comparison.checkFit(fit)));
  }

  /**
   * Names the two sides. {@link Results#write} never overwrites their files.
   *
   * @param first where the first series came from; its file may be the empty string
   * @param second where the second series came from
   * @return the changed copy
   */
  public Analysis withInputs(Input first, Input second) {
    return new Analysis(
        fit, List.of(first, second), notes, dataWarnings, fitWarnings, seconds, command);
  }

  /**
   * Replaces the notes.
   *
   * @param notes neutral facts about the data, as sentences
   * @return the changed copy
   */
  public Analysis withNotes(List<String> notes) {
    return new Analysis(fit, inputs, notes, dataWarnings, fitWarnings, seconds, command);
  }

  /**
   * Replaces the warnings about the data. The fit keeps its own.
   *
   * @param warnings the faults found in the data
   * @return the changed copy
   */
  public Analysis withDataWarnings(List<Warning> warnings) {
    return new Analysis(fit, inputs, notes, warnings, fitWarnings, seconds, command);
  }

  /**
   * Rewords every one of the {@link #warnings()}, as an interface does to put their advice in its
   * own terms. All that {@link Results} writes then has the new words; the fit itself is unchanged.
   *
   * @param wording gives the warning to show in place of each one; see {@link Warning#reworded}
   * @return the changed copy
   */
  public Analysis withWarningsReworded(UnaryOperator<Warning> wording) {
    return new Analysis(
        fit,
        inputs,
        notes,
        dataWarnings.stream().map(wording).toList(),
        fitWarnings.stream().map(wording).toList(),
        seconds,
        command);
  }

  /**
   * Records how long the work took.
   *
   * @param reading the seconds spent reading the data
   * @param fitting the seconds spent fitting
   * @return the changed copy
   * @throws InvalidInputException if a time is negative or not finite
   */
  public Analysis withSeconds(double reading, double fitting) {
    if (!(reading >= 0 && fitting >= 0 && Double.isFinite(reading + fitting))) {
      throw new InvalidInputException(
          "Times must be finite and not negative, but are " + reading + " and " + fitting + ".");
    }
    return new Analysis(
        fit, inputs, notes, dataWarnings, fitWarnings, List.of(reading, fitting), command);
  }

  /**
   * Records the command that reproduces the fit.
   *
   * @param words the program and its arguments, without shell quoting
   * @return the changed copy
   */
  public Analysis withCommand(List<String> words) {
    return new Analysis(fit, inputs, notes, dataWarnings, fitWarnings, seconds, words);
  }

  /** {@return the estimate} */
  public Fit fit() {
    return fit;
  }

  /** {@return the first side and the second, or an empty list if they were not named} */
  public List<Input> inputs() {
    return inputs;
  }

  /** {@return neutral facts about the data} */
  public List<String> notes() {
    return notes;
  }

  /** {@return every warning: those about the data, then the fit's own} */
  public List<Warning> warnings() {
    return joined(dataWarnings, fitWarnings);
  }

  /** {@return the seconds spent reading the data, if they were recorded} */
  public OptionalDouble readSeconds() {
    return seconds.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(seconds.get(0));
  }

  /** {@return the seconds spent fitting, if they were recorded} */
  public OptionalDouble fitSeconds() {
    return seconds.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(seconds.get(1));
  }

  /** {@return the words of the command that reproduces the fit; empty if there is none} */
  public List<String> command() {
    return command;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Analysis analysis && parts().equals(analysis.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "Analysis" + parts();
  }

  private List<Object> parts() {
    return List.of(fit, inputs, notes, dataWarnings, fitWarnings, seconds, command);
  }

  private static List<Warning> joined(List<Warning> first, List<Warning> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
