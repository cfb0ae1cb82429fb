package org.diffgranger.io.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Source;

/**
 * Delimited text whose cells stay text, such as a list of recordings. The separators, quotes,
 * encodings and comments are those of any other text.
 *
 * @param names the cells of the header, which is the first line with several
 * @param rows those below it that hold anything
 */
public record StringTable(List<String> names, List<Row> rows) {
  /**
   * One row.
   *
   * @param line its line in the file, from 1
   * @param cells one for each name; those that the line leaves out at its end are empty
   */
  public record Row(long line, List<String> cells) {}

  public static StringTable read(Path path, Remarks remarks) {
    try (Source source = Source.open(path)) {
      return read(source, remarks);
    } catch (IOException e) {
      throw Phrases.unreadable(path.toString(), e);
    }
  }

  public static StringTable read(Source source, Remarks remarks) throws IOException {
    String file = source.file();
    List<Line> lines = new ArrayList<>();
    LineReader reader = new LineReader(file, Utf8Stream.of(source, null));
    for (Line line = reader.next(); line != null; line = reader.next()) {
      if (!line.isBlank() && !line.isComment()) {
        Limits.require(file, lines.size() + 1L, Math.min(Limits.COLUMNS, 4 + line.length()));
        lines.add(line.copy());
      }
    }
    Cells cells = separator(lines);
    StringTable table = split(file, lines, cells);
    String guessed = cells.guessedText();
    if (guessed != null) {
      remarks.note(
          file,
          "the text is not UTF-8, and was read as Windows-1252. If %s is wrong, save it as UTF-8.",
          Phrases.quote(guessed));
    }
    return table;
  }

  /** Whether a cell is one of the usual spellings of a missing value. */
  public static boolean isMissing(String cell) {
    return NumberStyle.isMissing(cell);
  }

  /** The first separator that splits most lines. Spaces come last, as cells may hold them. */
  private static Cells separator(List<Line> lines) {
    for (char delimiter : Cells.DELIMITERS.toCharArray()) {
      Cells cells = new Cells(delimiter);
      if (2 * lines.stream().filter(line -> cells.count(line) > 1).count() > lines.size()) {
        return cells;
      }
    }
    return new Cells(',');
  }

  private static StringTable split(String file, List<Line> lines, Cells cells) {
    List<Row> filled = new ArrayList<>();
    for (Line line : lines) {
      List<String> row = cells.filled(line);
      if (!row.isEmpty()) {
        filled.add(new Row(line.number(), row));
      }
    }
    if (filled.isEmpty()) {
      throw Phrases.invalid(file, "the file is empty.");
    }
    Row header =
        filled.stream()
            .filter(row -> row.cells.size() > 1)
            .findFirst()
            .orElseGet(() -> filled.get(0));
    int width = header.cells.size();
    List<Row> rows = new ArrayList<>();
    for (Row row : filled.subList(filled.indexOf(header) + 1, filled.size())) {
      if (row.cells.size() > width) {
        throw Phrases.invalid(
            file,
            "line %d has %d cells, but there are %d names.",
            row.line,
            row.cells.size(),
            width);
      }
      List<String> padded = new ArrayList<>(row.cells);
      padded.addAll(Collections.nCopies(width - padded.size(), ""));
      rows.add(new Row(row.line, List.copyOf(padded)));
    }
    return new StringTable(List.copyOf(header.cells), List.copyOf(rows));
  }
}
