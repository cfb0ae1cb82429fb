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
import org.diffgranger.io.internal.cohort.CohortFolder;
import org.diffgranger.io.internal.cohort.CohortJson;
import org.diffgranger.io.internal.cohort.CohortPage;
import org.diffgranger.io.internal.cohort.CohortRun;
import org.diffgranger.io.internal.cohort.CohortWording;

/**
 * A cohort's result with its provenance, ready to be written as files or as text. It is immutable,
 * and no locale affects it.
 */
public final class CohortAnalysis {
  private final CohortRun run;
  private final List<Path> inputs;

  private CohortAnalysis(CohortRun run, List<Path> inputs) {
    this.run = run;
    this.inputs = inputs;
  }

  /**
   * Describes a result whose data came from memory.
   *
   * @param result what the tests found
   * @return the analysis
   */
  public static CohortAnalysis of(CohortResult result) {
    return new CohortAnalysis(CohortRun.of(result, "", List.of(), List.of()), List.of());
  }

  /**
   * Describes a result whose data came from files.
   *
   * @param data the cohort, after it was tested
   * @param result what the tests found
   * @return the analysis, with the notes and the warnings of both
   */
  public static CohortAnalysis of(CohortData data, CohortResult result) {
    List<Path> files = data.files();
    return new CohortAnalysis(
        CohortRun.of(result, files.get(0).toString(), data.notes(), data.warnings()), files);
  }

  /**
   * Reads a {@code cohort.json}.
   *
   * @param file the file, or the folder that holds it
   * @return the analysis that was written, but for {@link CohortResult#allEdges()}
   * @throws InvalidInputException if the file is missing or damaged, or has a later format version
   */
  public static CohortAnalysis read(Path file) {
    return new CohortAnalysis(CohortJson.read(CohortFolder.jsonAt(file)), List.of());
  }

  /**
   * Records how the result was made.
   *
   * @param command the words of the command line
   * @param seconds how long the reading and the tests took
   * @return an analysis with these
   */
  public CohortAnalysis withCommand(List<String> command, double seconds) {
    return new CohortAnalysis(run.withCommand(command, OptionalDouble.of(seconds)), inputs);
  }

  /**
   * Replaces the notes.
   *
   * @param notes neutral facts for the report
   * @return an analysis with these
   */
  public CohortAnalysis withNotes(List<String> notes) {
    return new CohortAnalysis(run.withNotes(notes), inputs);
  }

  /**
   * Words every warning anew.
   *
   * @param wording such as one that uses {@link Warning#reworded}
   * @return an analysis with those warnings
   */
  public CohortAnalysis withWarningsReworded(UnaryOperator<Warning> wording) {
    return new CohortAnalysis(run.withWarningsReworded(wording), inputs);
  }

  /** {@return what the tests found} */
  public CohortResult result() {
    return run.result();
  }

  /** {@return neutral facts about how the data were read} */
  public List<String> notes() {
    return run.notes();
  }

  /** {@return the warnings about the data, and then those of the tests} */
  public List<Warning> warnings() {
    return run.warnings();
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
    CohortFolder.write(run, folder, inputs);
  }

  /**
   * Streams one form of the result. The writer is flushed, and stays open.
   *
   * @param format which form; JSON is that of {@code cohort.json}
   * @param out where to write it
   * @throws IOException if the writer fails
   */
  public void print(Results.Format format, Writer out) throws IOException {
    switch (format) {
      case TABLE -> out.write(new CohortWording(run).table());
      case CSV -> CohortFolder.edges(run, out);
      case JSON -> CohortJson.write(run, out);
      case HTML -> out.write(new CohortPage(run).html());
    }
    out.flush();
  }
}
