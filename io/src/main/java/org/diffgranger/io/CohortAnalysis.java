package org.diffgranger.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.diffgranger.CohortResult;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.json.CohortJson;
import org.diffgranger.io.internal.json.Stored;
import org.diffgranger.io.internal.report.CohortReport;
import org.diffgranger.io.internal.report.Publication;
import org.diffgranger.io.internal.summary.Provenance;

/**
 * A cohort's result with its provenance, ready to be written as files or as text. It is immutable,
 * and no locale affects it.
 */
public final class CohortAnalysis {
  private final CohortResult result;
  private final Provenance provenance;

  private CohortAnalysis(CohortResult result, Provenance provenance) {
    this.result = result;
    this.provenance = provenance;
  }

  /**
   * Describes a result whose data came from memory.
   *
   * @param result what the tests found
   * @return the analysis
   */
  public static CohortAnalysis of(CohortResult result) {
    return new CohortAnalysis(result, new Provenance(result.warnings()));
  }

  /**
   * Describes a result whose data came from files.
   *
   * @param data the cohort, after it was tested
   * @param result what the tests found
   * @return the analysis, with the notes and the warnings of both
   */
  public static CohortAnalysis of(CohortData data, CohortResult result) {
    return new CohortAnalysis(result, Provenance.of(data, result));
  }

  /**
   * Reads a {@code cohort.json}.
   *
   * @param file the file, or the folder that holds it
   * @return the analysis that was written, but for {@link CohortResult#allEdges()}
   * @throws InvalidInputException if the file is missing or damaged, or has a later format version
   */
  public static CohortAnalysis read(Path file) {
    Stored<CohortResult> stored = CohortJson.read(file);
    return new CohortAnalysis(stored.result(), stored.provenance());
  }

  /**
   * Records how the result was made.
   *
   * @param command the words of the command line
   * @param seconds how long the reading and the tests took
   * @return an analysis with these
   */
  public CohortAnalysis withCommand(List<String> command, double seconds) {
    Provenance timed = provenance.withSeconds(OptionalDouble.empty(), OptionalDouble.of(seconds));
    return new CohortAnalysis(result, timed.withCommand(command));
  }

  /**
   * Replaces the notes.
   *
   * @param notes neutral facts for the report
   * @return an analysis with these
   */
  public CohortAnalysis withNotes(List<String> notes) {
    return new CohortAnalysis(result, provenance.withNotes(notes));
  }

  /**
   * Words every warning anew.
   *
   * @param wording such as one that uses {@link Warning#reworded}
   * @return an analysis with those warnings
   */
  public CohortAnalysis withWarningsReworded(UnaryOperator<Warning> wording) {
    return new CohortAnalysis(result, provenance.withWarningsReworded(wording));
  }

  /** {@return what the tests found} */
  public CohortResult result() {
    return result;
  }

  /** {@return neutral facts about how the data were read} */
  public List<String> notes() {
    return provenance.notes();
  }

  /** {@return the warnings about the data, and then those of the tests} */
  public List<Warning> warnings() {
    return provenance.warnings();
  }

  /**
   * Writes the tables, {@code cohort.json}, {@code report.html} and the figures. They appear
   * together or not at all. An earlier result in that folder is removed, and other files are left
   * alone. {@link Results#checkFolder} tells beforehand whether the folder will do.
   *
   * @param folder where to write them; it is created if need be
   * @throws InvalidInputException if the folder cannot be written, or if that would overwrite the
   *     table or a recording
   */
  public void write(Path folder) {
    new CohortReport(result, provenance).write(folder);
  }

  /**
   * Streams one form of the result. The writer is flushed, and stays open.
   *
   * @param format which form; JSON is that of {@code cohort.json}
   * @param out where to write it
   * @throws IOException if the writer fails
   */
  public void print(Results.Format format, Writer out) throws IOException {
    new CohortReport(result, provenance).print(Publication.Form.valueOf(format.name()), out);
  }
}
