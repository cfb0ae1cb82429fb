package org.diffgranger.io.internal.summary;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.diffgranger.io.internal.display.Columns;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.output.Csv;

/**
 * A table of results, defined once for its CSV file, the terminal and the report. Its first two
 * fields are {@code from} and {@code to}.
 *
 * @param noun what a row is, such as "edge"
 * @param file the name of its CSV file
 * @param rows the most important first
 */
public record Listing<T>(String noun, String file, List<Field<T>> fields, List<T> rows) {
  /** The same rows with one more column. */
  public Listing<T> with(Field<? super T> field) {
    return with(List.of(field));
  }

  Listing<T> with(List<? extends Field<? super T>> more) {
    List<Field<T>> all = new ArrayList<>(fields);
    for (Field<? super T> it : more) {
      all.add(
          new Field<>(it.name(), it.meaning(), it.kind(), it.value()::apply, it.shown()::apply));
    }
    return new Listing<>(noun, file, all, rows);
  }

  public void writeCsv(Writer out) throws IOException {
    List<Field<T>> kept = fields.stream().filter(it -> it.kind() != Field.Kind.SERIES).toList();
    Csv csv = new Csv(out);
    csv.row(kept.stream().map(Field::name).toList());
    List<Object> cells = new ArrayList<>();
    for (T row : rows) {
      cells.clear();
      kept.forEach(field -> cells.add(field.value().apply(row)));
      csv.row(cells);
    }
  }

  /** The leading rows for a terminal, and a line about the rest. */
  public String text(int mostRows) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(withArrow(fields.stream().map(Field::name).toList(), ""));
    for (T row : rows.subList(0, Math.min(mostRows, rows.size()))) {
      lines.add(withArrow(fields.stream().map(field -> field.shown().apply(row)).toList(), "->"));
    }
    int names = (int) fields.stream().takeWhile(field -> field.kind() == Field.Kind.TEXT).count();
    int hidden = rows.size() - mostRows;
    return Columns.align(lines, names + 1)
        + (hidden <= 0 ? "" : "  and " + Text.count(hidden, "weaker " + noun) + rest(file));
  }

  /** Ends a line that says how much was left out. */
  static String rest(String file) {
    return ": " + file + " in the output folder has them all\n";
  }

  private static List<String> withArrow(List<String> cells, String arrow) {
    List<String> line = new ArrayList<>(cells);
    line.add(1, arrow);
    return line;
  }
}
