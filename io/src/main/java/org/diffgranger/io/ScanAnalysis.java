package org.diffgranger.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.diffgranger.Backend;
import org.diffgranger.ScanResult;
import org.diffgranger.Series;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.json.ScanJson;
import org.diffgranger.io.internal.json.Stored;
import org.diffgranger.io.internal.report.Publication;
import org.diffgranger.io.internal.report.ScanReport;
import org.diffgranger.io.internal.summary.Provenance;
import org.diffgranger.io.internal.summary.ScanFindings;
import org.diffgranger.io.internal.summary.Timeline;

/** The result of a scan with all that its report shows, to be written or read again. */
public final class ScanAnalysis {
  private final ScanFindings findings;
  private final Provenance provenance;

  private ScanAnalysis(ScanFindings findings, Provenance provenance) {
    this.findings = findings;
    this.provenance = provenance;
  }

  /**
   * Wraps the scan of a series that came from no file.
   *
   * @param series what was scanned
   * @param result what was found
   * @return the analysis
   */
  public static ScanAnalysis of(Series series, ScanResult result) {
    return of(Timeline.of(series, result), result, new Provenance(result.warnings()));
  }

  /**
   * Wraps the scan of a file, and runs the checks on its data.
   *
   * @param data what was scanned
   * @param result what was found
   * @return the analysis
   */
  public static ScanAnalysis of(ScanData data, ScanResult result) {
    return of(
        Timeline.of(data, result),
        result,
        new Provenance(result.warnings())
            .withInputs(List.of(data.input()))
            .withNotes(data.notes())
            .withDataWarnings(data.warnings()));
  }

  private static ScanAnalysis of(Timeline timeline, ScanResult result, Provenance made) {
    return new ScanAnalysis(new ScanFindings(result, timeline, List.of(), Backend.current()), made);
  }

  /**
   * Reads a {@code scan.json}.
   *
   * @param file the file, or its folder
   * @return the analysis
   * @throws org.diffgranger.InvalidInputException if it is damaged, or from a later format
   */
  public static ScanAnalysis read(Path file) {
    Stored<ScanFindings> stored = ScanJson.read(file);
    return new ScanAnalysis(stored.result(), stored.provenance());
  }

  /** {@return what the scan found} */
  public ScanResult result() {
    return findings.result();
  }

  /** {@return the warnings about the data, and then the scan's} */
  public List<Warning> warnings() {
    return provenance.warnings();
  }

  /**
   * Writes the report, the tables, the timeline and {@code scan.json}, together or not at all.
   *
   * @param folder where to. An earlier result in it is replaced
   */
  public void write(Path folder) {
    new ScanReport(findings, provenance).write(folder);
  }

  /**
   * Prints the result in one form.
   *
   * @param format the form
   * @param out the receiver, which stays open
   * @throws IOException if it fails
   */
  public void print(Results.Format format, Writer out) throws IOException {
    new ScanReport(findings, provenance).print(Publication.Form.valueOf(format.name()), out);
  }
}
