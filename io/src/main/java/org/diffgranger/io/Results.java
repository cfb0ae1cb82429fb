package org.diffgranger.io;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.diffgranger.Fit;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.json.FitJson;
import org.diffgranger.io.internal.json.Stored;
import org.diffgranger.io.internal.report.Publication;
import org.diffgranger.io.internal.report.ResultFolder;

/** Writes an {@link Analysis} as files or as text, and reads one back. No locale affects it. */
public final class Results {
  private Results() {}

  /** A form of the result as one text. */
  public enum Format {
    /** A summary and the strongest findings, for people. Its layout may change. */
    TABLE,
    /** Every edge at full precision, as in {@code edges.csv}. */
    CSV,
    /** The whole analysis, as in {@code fit.json}. */
    JSON,
    /** The self-contained page, as in {@code report.html}. Its layout may change. */
    HTML
  }

  /**
   * Writes {@code edges.csv}, {@code fit.json}, {@code report.html}, the figures as SVG, and {@code
   * delta_omega.csv} if the fit had a stage 1. Tests add {@code pairs.csv}, {@code
   * open_changes.csv}, {@code all_edges.csv} and, with bands, {@code bands.csv}. They appear
   * together or not at all. The results of an earlier run in that folder are removed, and other
   * files are left alone.
   *
   * @param analysis what to write
   * @param folder where to write it; it is created if need be
   * @throws InvalidInputException if the folder cannot be written, or if that would overwrite one
   *     of the analysis's inputs
   */
  public static void write(Analysis analysis, Path folder) {
    analysis.publication().write(folder);
  }

  /**
   * Checks, before a long fit, that {@link #write} will accept a folder. It writes nothing.
   *
   * @param folder where the results will go
   * @param inputs the files that will be read
   * @throws InvalidInputException if the folder cannot be written, or if that would overwrite one
   *     of the inputs
   */
  public static void checkFolder(Path folder, List<Path> inputs) {
    ResultFolder.check(folder, inputs);
  }

  /**
   * Streams one form of the result. The writer is flushed, and stays open.
   *
   * @param analysis what to write
   * @param format which form
   * @param out where to write it
   * @throws IOException if the writer fails
   */
  public static void print(Analysis analysis, Format format, Writer out) throws IOException {
    analysis.publication().print(Publication.Form.valueOf(format.name()), out);
  }

  /**
   * Returns one form of the result.
   *
   * @param analysis what to write
   * @param format which form
   * @return the text, with line feeds as line ends
   */
  public static String format(Analysis analysis, Format format) {
    StringWriter out = new StringWriter();
    try {
      print(analysis, format, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  /**
   * Reads a {@code fit.json}.
   *
   * @param file the file, or the folder that holds it
   * @return the analysis that was written, whole but for {@link
   *     org.diffgranger.TestResult#allEdges()}
   * @throws InvalidInputException if the file is missing or damaged, or has a later format version
   */
  public static Analysis read(Path file) {
    Stored<Fit> stored = FitJson.read(file);
    return new Analysis(stored.result(), stored.provenance());
  }
}
