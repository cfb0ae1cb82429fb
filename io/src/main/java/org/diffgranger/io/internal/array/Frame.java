package org.diffgranger.io.internal.array;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Description;
import org.diffgranger.io.internal.table.Held;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;
import org.diffgranger.io.internal.text.StringTable;

/**
 * A data frame that another language hands over. Each column comes in consecutive buffers, with NaN
 * where a value is missing, and is copied when it is read. Fill it before a loader uses it.
 */
public final class Frame implements Held {
  private final int rows;
  private final List<Part> parts = new ArrayList<>();

  private record Part(
      String name, Column.Kind kind, List<DoubleBuffer> values, List<String> labels, String unit) {
    Column column(int rows) {
      DoubleBuffer copy = DoubleBuffer.allocate(rows);
      values.forEach(buffer -> copy.put(buffer.duplicate()));
      return new Column(name, kind, copy.array(), labels, unit, null);
    }
  }

  public Frame(int rows) {
    this.rows = rows;
  }

  public void numbers(String name, List<DoubleBuffer> values, String unit) {
    parts.add(new Part(name, Column.Kind.NUMBER, values, List.of(), unit));
  }

  public void dates(String name, List<DoubleBuffer> secondsSince1970) {
    parts.add(new Part(name, Column.Kind.DATE, secondsSince1970, List.of(), ""));
  }

  public void labels(String name, List<DoubleBuffer> indices, String[] labels) {
    parts.add(new Part(name, Column.Kind.LABEL, indices, List.of(labels), ""));
  }

  @Override
  public Table table(String name, ReadOptions options, Remarks remarks) {
    if (rows == 0 || parts.isEmpty()) {
      throw Phrases.invalid(name, "the data frame is empty.");
    }
    if (options.transposed()) {
      throw Phrases.invalid(
          name, "a data frame has a column for each channel. Transpose it first.");
    }
    return new Table(name, columns(), rows, new BitSet(), null, Double.NaN, Description.NONE);
  }

  /** The cells as texts, for a list of recordings. A row's position stands for its line. */
  public StringTable strings() {
    List<Column> columns = columns();
    return new StringTable(
        parts.stream().map(Part::name).toList(),
        IntStream.range(0, rows)
            .mapToObj(
                r -> new StringTable.Row(r + 1L, columns.stream().map(it -> cell(it, r)).toList()))
            .toList());
  }

  private List<Column> columns() {
    return parts.stream().map(part -> part.column(rows)).toList();
  }

  private static String cell(Column column, int row) {
    double value = column.values()[row];
    return Double.isNaN(value) ? "" : column.text(value).strip();
  }
}
