package org.diffgranger.io.internal.summary;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.diffgranger.io.internal.display.Columns;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.output.Csv;

/**
 * A table of results, defined once for its CSV file, the stored result, the terminal, the report
 * and a data frame.
 *
 * @param noun what a row is, such as "edge"
 * @param file the name of its CSV file
 * @param rows the most important first
 */
public record Listing<T>(String noun, String file, List<Field<T>> fields, List<T> rows) {
  /** The column that only a table of pairs without a direction has. */
  static final String UNRESOLVED = "direction";

  /** The columns of the CSV file. */
  public List<Field<T>> columns() {
    return without(Field.Kind.SIDE, Field.Kind.STORED);
  }

  /** The columns that people see. */
  public List<Field<T>> shownColumns() {
    return without(Field.Kind.STORED);
  }

  /** The keys of a row in the stored result. */
  public List<Field<T>> storedColumns() {
    return without(Field.Kind.SIDE);
  }

  public void writeCsv(Writer out) throws IOException {
    List<Field<T>> columns = columns();
    Csv csv = new Csv(out);
    csv.row(columns.stream().map(Field::name).toList());
    List<Object> cells = new ArrayList<>();
    for (T row : rows) {
      cells.clear();
      for (Field<T> column : columns) {
        cells.add(Objects.requireNonNullElse(column.value().apply(row), Double.NaN));
      }
      csv.row(cells);
    }
  }

  /** The leading rows for a terminal, and a line about the rest. */
  public String text(int mostRows) {
    List<Field<T>> columns = shownColumns();
    List<List<String>> lines = new ArrayList<>();
    List<String> heading = columns.stream().map(Field::name).toList();
    String arrow = heading.contains(UNRESOLVED) ? "--" : "->";
    lines.add(withArrow(heading, ""));
    for (T row : rows.subList(0, Math.min(mostRows, rows.size()))) {
      lines.add(withArrow(columns.stream().map(field -> field.shown().apply(row)).toList(), arrow));
    }
    int names = (int) columns.stream().takeWhile(field -> field.kind() == Field.Kind.TEXT).count();
    int hidden = rows.size() - mostRows;
    return Columns.align(lines, names + (isDirected() ? 1 : 0))
        + (hidden <= 0 ? "" : "  and " + Text.count(hidden, "more " + noun) + rest(file));
  }

  /** Ends a line that says how much was left out. */
  static String rest(String file) {
    return ": " + file + " in the output folder has them all\n";
  }

  private List<Field<T>> without(Field.Kind... kinds) {
    return fields.stream().filter(field -> !List.of(kinds).contains(field.kind())).toList();
  }

  private boolean isDirected() {
    return fields.get(0).name().equals("from");
  }

  private List<String> withArrow(List<String> cells, String arrow) {
    List<String> line = new ArrayList<>(cells);
    if (isDirected()) {
      line.add(1, arrow);
    }
    return line;
  }
}
