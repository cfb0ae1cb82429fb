package org.diffgranger.io;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.diffgranger.Fit;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.report.FitReport;
import org.diffgranger.io.internal.report.Publication;
import org.diffgranger.io.internal.summary.Provenance;
import org.jspecify.annotations.Nullable;

/**
 * A fit with its provenance: everything that {@link Results} writes. It is immutable, and each
 * {@code with…} method returns a changed copy.
 */
public final class Analysis {
  private final Fit fit;
  private final Provenance provenance;

  Analysis(Fit fit, Provenance provenance) {
    this.fit = fit;
    this.provenance = provenance;
  }

  /**
   * Wraps a fit whose origin is not recorded.
   *
   * @param fit any fit
   * @return an analysis that calls its sides the first and the second series
   */
  public static Analysis of(Fit fit) {
    return new Analysis(fit, new Provenance(fit.warnings()));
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
    return new Analysis(fit, Provenance.of(comparison, fit));
  }

  /**
   * Names the two sides. {@link Results#write} never overwrites their files.
   *
   * @param first where the first series came from; its file may be the empty string
   * @param second where the second series came from
   * @return the changed copy
   */
  public Analysis withInputs(Input first, Input second) {
    return new Analysis(fit, provenance.withInputs(List.of(first, second)));
  }

  /**
   * Replaces the notes.
   *
   * @param notes neutral facts about the data, as sentences
   * @return the changed copy
   */
  public Analysis withNotes(List<String> notes) {
    return new Analysis(fit, provenance.withNotes(notes));
  }

  /**
   * Replaces the warnings about the data. The fit keeps its own.
   *
   * @param warnings the faults found in the data
   * @return the changed copy
   */
  public Analysis withDataWarnings(List<Warning> warnings) {
    return new Analysis(fit, provenance.withDataWarnings(warnings));
  }

  /**
   * Rewords every one of the {@link #warnings()}, as an interface does to put their advice in its
   * own terms. All that {@link Results} writes then has the new words; the fit itself is unchanged.
   *
   * @param wording gives the warning to show in place of each one; see {@link Warning#reworded}
   * @return the changed copy
   */
  public Analysis withWarningsReworded(UnaryOperator<Warning> wording) {
    return new Analysis(fit, provenance.withWarningsReworded(wording));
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
        fit, provenance.withSeconds(OptionalDouble.of(reading), OptionalDouble.of(fitting)));
  }

  /**
   * Records the command that reproduces the fit.
   *
   * @param words the program and its arguments, without shell quoting
   * @return the changed copy
   */
  public Analysis withCommand(List<String> words) {
    return new Analysis(fit, provenance.withCommand(words));
  }

  /** {@return the estimate} */
  public Fit fit() {
    return fit;
  }

  /** {@return the first side and the second, or an empty list if they were not named} */
  public List<Input> inputs() {
    return provenance.inputs();
  }

  /** {@return neutral facts about the data} */
  public List<String> notes() {
    return provenance.notes();
  }

  /** {@return every warning: those about the data, then the fit's own} */
  public List<Warning> warnings() {
    return provenance.warnings();
  }

  /** {@return the seconds spent reading the data, if they were recorded} */
  public OptionalDouble readSeconds() {
    return provenance.readSeconds();
  }

  /** {@return the seconds spent fitting, if they were recorded} */
  public OptionalDouble fitSeconds() {
    return provenance.seconds();
  }

  /** {@return the words of the command that reproduces the fit; empty if there is none} */
  public List<String> command() {
    return provenance.command();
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

  Publication publication() {
    return new FitReport(fit, provenance);
  }

  private List<Object> parts() {
    return List.of(fit, provenance.parts());
  }
}
