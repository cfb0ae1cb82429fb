package org.diffgranger.io.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Description;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;

/** Takes the lines below the header. A plain number goes from bytes to its array directly. */
final class TableBuilder {
  /** In a narrower table, a time and a word could as well be a row with a bad cell. */
  private static final int FEWEST_COLUMNS_FOR_EVENTS = 4;

  private final String file;
  private final Cells cells;
  private final Header header;
  private final PlainNumber number;
  private final ColumnBuilder[] columns;
  private final Interruptions interruptions;
  private final LineTally shortRows = new LineTally();
  private final LineTally longRows = new LineTally();
  private final LineTally events = new LineTally();
  private final LineTally brokenOff = new LineTally();
  private final int fullWidth;
  private int capacity;
  private int rows;

  /** The rows up to the last one that is more than separators. */
  private int filledRows;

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
    this.columns = new ColumnBuilder[Math.max(dialect.width(), header.names().size())];
    this.fullWidth = Math.max(header.width(), header.names().size());
    this.capacity = (int) Math.min(expectedRows, Limits.mostRows(columns.length));

    BitSet labelled = new BitSet();
    options.labelColumns().stream()
        .mapToInt(handle -> Table.find(header.names(), columns.length, handle))
        .filter(c -> c >= 0)
        .forEach(labelled::set);
    Arrays.setAll(
        columns,
        c -> new ColumnBuilder(header.name(c), c, capacity, style, options, labelled.get(c)));
    this.interruptions = new Interruptions(cells, header, columns);
  }

  /** Whether the table has ended, so that the rest of the file need not be read. */
  boolean isComplete() {
    return interruptions.ended();
  }

  void add(Line line) {
    // A full line of tabs is a row of empty cells, as a line of commas is.
    if (line.isComment() || (line.isBlank() && cells.count(line) < Math.max(2, header.width()))) {
      interruptions.skip(line, rows);
      return;
    }
    int start = cells.first(line);
    if (rows > 1
        && (interruptions.isOpen() || number.scan(line.bytes(), start, line.end()) < 0)
        && interruptions.takes(line, rows)) {
      return;
    }
    if (line.unended() && rows > 1 && isBrokenOff(line)) {
      brokenOff.add(line.number());
      return;
    }
    if (rows == capacity) {
      grow();
    }
    addCells(line, start);
  }

  private void addCells(Line line, int start) {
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
        if (count == 1 && isEvent(line, cell)) {
          events.add(line.number());
          return;
        }
        if (count < columns.length) {
          columns[count].add(rows, cell, line.number());
        } else if (!cell.isEmpty()) {
          requireOnlyWordsBeyond(line);
          break;
        }
      }
      p = cells.next(line, stop);
    }
    endRow(line, count, filled);
  }

  private void endRow(Line line, int count, boolean filled) {
    // Between spaces, nothing shows which cell is the missing one.
    boolean unaligned = count < header.width() && cells.delimiter() == ' ';
    for (int c = unaligned ? 0 : count; c < columns.length; c++) {
      columns[c].set(rows, Double.NaN);
    }
    if (filled) {
      if (count < fullWidth) {
        shortRows.add(line.number());
      }
      interruptions.row(rows);
      filledRows = rows + 1;
    } else {
      interruptions.blank(rows);
    }
    rows++;
  }

  /** Whether the line is a time and then words alone, where the first channel's number belongs. */
  private boolean isEvent(Line line, String second) {
    if (columns.length < FEWEST_COLUMNS_FOR_EVENTS
        || !columns[1].holdsNumbers()
        || second.length() < 2
        || !Character.isLetter(second.charAt(0))
        || columns[1].isMissing(second)) {
      return false;
    }
    List<String> row = cells.filled(line);
    return row.size() == 2
        || (row.size() < header.width()
            && row.stream().skip(2).noneMatch(NumberStyle::isNumberInSomeStyle));
  }

  /** Words after a row's last cell are a remark. A number there means that the cells have moved. */
  private void requireOnlyWordsBeyond(Line line) {
    List<String> row = cells.filled(line);
    if (row.stream().skip(columns.length).anyMatch(NumberStyle::isNumberInSomeStyle)) {
      throw Phrases.invalid(
          file,
          "line %d has %s, but the other rows have %d. It starts with %s.",
          line.number(),
          Phrases.count(cells.count(line), "cell"),
          fullWidth,
          Phrases.quote(row.get(0)));
    }
    longRows.add(line.number());
  }

  private boolean isBrokenOff(Line line) {
    List<String> row = cells.split(line, columns.length + 1);
    return row.size() < header.width()
        || (row.size() <= columns.length
            && columns[row.size() - 1].isCutShort(row.get(row.size() - 1)));
  }

  private void grow() {
    Limits.require(file, rows + 1L, columns.length);
    capacity = (int) Math.min(rows + rows / 2 + 16L, Limits.mostRows(columns.length));
    for (ColumnBuilder column : columns) {
      column.grow(capacity);
    }
  }

  /** {@code statedRate} is what the lines above the data say, in Hz, or NaN. */
  Table build(double statedRate, Remarks remarks) {
    if (filledRows == 0) {
      throw Phrases.invalid(file, "there are no rows of data.");
    }
    report(remarks);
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
    return new Table(
        file, built, filledRows, interruptions.breaks(), null, statedRate, Description.NONE);
  }

  private void report(Remarks remarks) {
    interruptions.report(file, filledRows, remarks);
    shortRows.report(file, "the last cells are left out on %s, and count as empty.", remarks);
    longRows.report(file, "passed over words after the last cell, on %s.", remarks);
    events.report(file, "passed over events without values, on %s.", remarks);
    brokenOff.report(file, "the file breaks off inside %s, which was left out.", remarks);
    List<ColumnBuilder> flagged = Arrays.stream(columns).filter(c -> c.flagged() > 0).toList();
    if (!flagged.isEmpty()) {
      remarks.note(
          file,
          "read %s without the flag that follows, as in %s.",
          Phrases.count(flagged.stream().mapToLong(ColumnBuilder::flagged).sum(), "number"),
          Phrases.quote(flagged.get(0).flaggedExample()));
    }
  }
}
