package org.diffgranger.io.internal.load;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipException;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.edf.EdfReader;
import org.diffgranger.io.internal.npy.NpyReader;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Table;
import org.diffgranger.io.internal.text.TextReader;

/** Picks a file's reader by its first bytes, and puts what goes wrong into words. */
public final class Formats {
  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "PK\u0003\u0004",
              "a zip archive, such as .xlsx or .npz. Save the sheet as CSV, or the array as .npy",
          "\u00d0\u00cf\u0011\u00e0", "an Excel workbook. Save the sheet as CSV",
          "MATLAB ", "a MATLAB file. Save the matrix with writematrix",
          "\u0089HDF", "an HDF5 file. Save the array as .npy or CSV",
          "PAR1\u0015", "a Parquet file. Save the table as CSV",
          "RDX3\n", "an R workspace. Save the table with write.csv",
          "X\n\0\0\0", "an R object. Save the table with write.csv",
          "BZh9", "compressed with bzip2. Unpack it, or use gzip",
          "\u00fd7zXZ", "compressed with xz. Unpack it, or use gzip");

  private Formats() {}

  public static Table read(Path path, ReadOptions options, Remarks remarks) {
    if (Files.isDirectory(path)) {
      throw Phrases.invalid(path.toString(), "it is a folder, not a file.");
    }
    try (Source source = Source.open(path)) {
      Table table = dispatch(source, options, remarks);
      options.missing().forEach(code -> blankOut(table, code));
      return table;
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Interrupted while reading " + path);
      }
      throw new InvalidInputException(path + ": " + explain(e), e);
    }
  }

  private static Table dispatch(Source source, ReadOptions options, Remarks remarks)
      throws IOException {
    if (source.startsWith(NpyReader.MAGIC)) {
      return NpyReader.read(source, options, remarks);
    }
    if (EdfReader.recognises(source)) {
      return EdfReader.read(source, options, remarks);
    }
    UNSUPPORTED.forEach(
        (magic, advice) -> {
          if (source.startsWith(magic)) {
            throw Phrases.invalid(source.file(), "it is %s.", advice);
          }
        });
    if (source.file().matches("(?is).*\\.(edf|bdf|npy)(\\.gz)?")) {
      throw Phrases.invalid(
          source.file(),
          "it does not start as its name says it should. It is empty or damaged, or in another"
              + " format.");
    }
    return TextReader.read(source, options, remarks);
  }

  /** A code that is a number matches by value, so −999 is also −999.0. */
  private static void blankOut(Table table, String code) {
    if (!code.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
      return;
    }
    double missing = Double.parseDouble(code);
    for (Column column : table.columns()) {
      double[] values = column.values();
      for (int row = 0; row < values.length && column.kind() == Column.Kind.NUMBER; row++) {
        values[row] =
            values[row] == missing || values[row] == (float) missing ? Double.NaN : values[row];
      }
    }
  }

  private static String explain(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file.";
    }
    if (e instanceof AccessDeniedException) {
      return "permission to read it is denied.";
    }
    if (e instanceof CharacterCodingException) {
      return "the text is not valid in its encoding. It is cut short, or --encoding is wrong.";
    }
    if (e instanceof EOFException || e instanceof ZipException) {
      return "the file is cut short or damaged"
          + (e.getMessage() == null ? "." : " (" + e.getMessage() + ").");
    }
    return "it cannot be read (" + e.getMessage() + ").";
  }
}
