package org.diffgranger.io.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;

/** Takes the lines below the header. A plain number goes from bytes to its array directly. */
final class TableBuilder {
  private static final Pattern TOTALS =
      Pattern.compile("(?i)(grand )?(totals?|sum|mean|average):?");

  private final String file;
  private final Cells cells;
  private final Header header;
  private final PlainNumber number;
  private final ColumnBuilder[] columns;
  private final BitSet breaks = new BitSet();
  private int capacity;
  private int rows;

  /** The rows up to the last one that is more than separators. */
  private int filledRows;

  private long footerLine;
  private long repeatedHeader;
  private long firstInterruption;
  private int interruptedAt;

  TableBuilder(
      String file,
      Dialect dialect,
      Header header,
      NumberStyle style,
      ReadOptions options,
      long expectedRows) {
    this.file = file;
    this.cells = dialect.cells();
    this.header = header;
    // Between commas, a decimal comma can only stand in quotes: the scanner must never meet one.
    this.number =
        new PlainNumber(style.decimalMark() == cells.delimiter() ? '\n' : style.decimalMark());
    this.columns = new ColumnBuilder[dialect.width()];
    this.capacity = (int) Math.min(expectedRows, Limits.mostRows(columns.length));

    BitSet labelled = new BitSet();
    options.labelColumns().stream()
        .mapToInt(handle -> Table.find(header.names(), dialect.width(), handle))
        .filter(c -> c >= 0)
        .forEach(labelled::set);
    Arrays.setAll(
        columns,
        c -> new ColumnBuilder(header.name(c), c, capacity, style, options, labelled.get(c)));
  }

  void add(Line line) {
    // A full line of tabs is a row of empty cells, as a line of commas is.
    if (line.isComment() || (line.isBlank() && cells.count(line) < Math.max(2, header.width()))) {
      interrupt(line);
      return;
    }
    int start = cells.first(line);
    if (rows > 1 && number.scan(line.bytes(), start, line.end()) < 0 && isNoRow(line, start)) {
      return;
    }
    if (rows == capacity) {
      grow();
    }
    if (addCells(line, start)) {
      if (footerLine > 0) {
        throw Phrases.invalid(
            file, "line %d looks like a footer, but more data follow it. Remove it.", footerLine);
      }
      filledRows = rows + 1;
    }
    rows++;
  }

  /** Returns whether any cell holds anything. */
  private boolean addCells(Line line, int start) {
    byte[] bytes = line.bytes();
    int end = line.end();
    boolean filled = false;
    int count = 0;
    for (int p = start; p <= end; count++) {
      int stop =
          count < columns.length && columns[count].takesNumbers() ? number.scan(bytes, p, end) : -1;
      if (stop >= 0 && cells.endsAt(line, stop)) {
        columns[count].set(rows, number.value());
        filled = true;
      } else {
        stop = cells.end(line, p);
        String cell = cells.text(line, p, stop);
        filled |= !cell.isEmpty();
        if (count < columns.length) {
          columns[count].add(rows, cell, line.number());
        } else if (!cell.isEmpty()) {
          throw ragged(line);
        }
      }
      p = cells.next(line, stop);
    }
    if (filled && count < header.width()) {
      throw ragged(line);
    }
    for (; count < columns.length; count++) {
      columns[count].set(rows, Double.NaN);
    }
    return filled;
  }

  private IllegalArgumentException ragged(Line line) {
    return Phrases.invalid(
        file,
        "line %d has %s, but the other rows have %d. It starts with %s.",
        line.number(),
        Phrases.count(cells.count(line), "cell"),
        header.width(),
        Phrases.quote(cells.split(line, 1).get(0)));
  }

  /** Takes note of a footer, or of the header again where two files were joined. */
  private boolean isNoRow(Line line, int start) {
    String cell = cells.text(line, start, cells.end(line, start));
    if (cell.equals(header.name(0))
        && !header.names().isEmpty()
        && cells.split(line, header.names().size()).equals(header.names())) {
      breaks.set(rows);
      repeatedHeader = line.number();
      return true;
    }
    if (cell.isEmpty() || Character.isDigit(cell.charAt(0)) || columns[0].hasLabel(cell)) {
      return false;
    }
    boolean footer =
        TOTALS.matcher(cell).matches() || (!columns[0].holdsLabels() && isProse(line, cell));
    footerLine = footer && footerLine == 0 ? line.number() : footerLine;
    return footer;
  }

  private boolean isProse(Line line, String firstCell) {
    return columns.length > 1
        && cells.split(line, columns.length).stream().skip(1).allMatch(String::isEmpty)
        && !NumberStyle.isMissing(firstCell)
        && !NumberStyle.isNumberInSomeStyle(firstCell)
        && !RowShape.isDate(firstCell);
  }

  /** A blank line or a comment is no row. A row that was commented out leaves a gap. */
  private void interrupt(Line line) {
    if (rows > 0 && firstInterruption == 0) {
      firstInterruption = line.number();
      interruptedAt = rows;
    }
    Line text = line.uncommented();
    if (line.isComment()
        && cells.count(text) == columns.length
        && cells.split(text, columns.length).stream()
                    .filter(NumberStyle::isNumberInSomeStyle)
                    .count()
                * 2
            >= columns.length + 1) {
      breaks.set(rows);
    }
  }

  private void grow() {
    Limits.require(file, rows + 1L, columns.length);
    capacity = (int) Math.min(rows + rows / 2 + 16L, Limits.mostRows(columns.length));
    for (ColumnBuilder column : columns) {
      column.grow(capacity);
    }
  }

  Table build(Remarks remarks) {
    if (filledRows == 0) {
      throw Phrases.invalid(file, "there are no rows of data.");
    }
    if (footerLine > 0) {
      remarks.note(file, "passed over a footer, from line %d on.", footerLine);
    }
    if (repeatedHeader > 0) {
      remarks.note(
          file,
          "the header is repeated, last on line %d. Each repeat starts a segment.",
          repeatedHeader);
    }
    if (firstInterruption > 0 && interruptedAt < filledRows) {
      remarks.note(
          file,
          "passed over blank or comment lines among the rows, first on line %d. To mark trials, use"
              + " a column and --trial.",
          firstInterruption);
    }
    // Without names, an empty column between others is a channel, and keeps their positions.
    int first = 0;
    int last = columns.length - 1;
    while (first < last && columns[first].isBlank()) {
      first++;
    }
    while (last > first && columns[last].isBlank()) {
      last--;
    }
    List<Column> built = new ArrayList<>();
    for (int c = 0; c < columns.length; c++) {
      boolean padding =
          columns[c].isBlank() && (c < first || c > last || !header.names().isEmpty());
      Column column = columns[c].build(filledRows, header.unit(c));
      built.add(
          padding
              ? new Column("", Column.Kind.PADDING, column.values(), List.of(), "", null)
              : column);
    }
    return new Table(file, built, filledRows, breaks, null);
  }
}
