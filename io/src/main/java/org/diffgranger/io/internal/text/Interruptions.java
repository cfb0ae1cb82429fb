package org.diffgranger.io.internal.text;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;

/**
 * Deals with the lines below the header that are no rows: blank lines, comments, words, the header
 * again where files were joined, and whatever follows the table's end.
 */
final class Interruptions {
  private static final Pattern TOTALS =
      Pattern.compile("(?i)(grand )?(totals?|sum|mean|average):?");

  private final Cells cells;
  private final Header header;
  private final ColumnBuilder[] columns;
  private final BitSet breaks = new BitSet();
  private final LineTally remarksAmongRows = new LineTally();
  private long blankLines;
  private long firstSkipped;
  private int firstSkippedAt;
  private long repeatedHeader;
  private boolean ended;

  /** What has come since the last row. */
  private boolean afterBlank;

  private boolean afterHeader;

  /** The first line of words since the last row, or 0. */
  private long firstWords;

  private boolean wordsAfterBlank;

  Interruptions(Cells cells, Header header, ColumnBuilder[] columns) {
    this.cells = cells;
    this.header = header;
    this.columns = columns;
  }

  /** The rows that do not follow on from the one before. */
  BitSet breaks() {
    return breaks;
  }

  /** Whether the table is over, so that no further line need be read. */
  boolean ended() {
    return ended;
  }

  /** Whether the last line was no row, so that the next needs a closer look. */
  boolean isOpen() {
    return afterBlank || afterHeader || firstWords > 0;
  }

  /** Takes a blank line or a comment. A row that was commented out leaves a gap. */
  void skip(Line line, int rows) {
    if (rows > 0 && firstSkipped == 0) {
      firstSkipped = line.number();
      firstSkippedAt = rows;
    }
    if (!line.isComment()) {
      blank(rows);
      return;
    }
    List<String> row = cells.split(line.uncommented(), columns.length + 1);
    if (row.size() >= header.width()
        && row.size() <= columns.length
        && 2 * row.stream().filter(NumberStyle::isNumberInSomeStyle).count() > row.size()) {
      breaks.set(rows);
    }
  }

  /** Takes a line without content. Where every other line is one, they mean nothing. */
  void blank(int rows) {
    afterBlank |= rows > 1 && ++blankLines <= rows / 2;
  }

  /** Takes note that a row has come, after {@code rows} others. */
  void row(int rows) {
    if (firstWords > 0) {
      remarksAmongRows.add(firstWords);
      breaks.set(rows);
    }
    afterBlank = false;
    afterHeader = false;
    firstWords = 0;
  }

  /** Takes the line if it is no row of this table. */
  boolean takes(Line line, int rows) {
    String first = cells.split(line, 1).stream().findFirst().orElse("");
    boolean likeHeader = !header.line().isEmpty() && first.equals(header.line().get(0));
    if (!isOpen()
        && !likeHeader
        && (first.isEmpty() || Character.isDigit(first.charAt(0)) || columns[0].hasLabel(first))) {
      return false;
    }
    List<String> row = cells.filled(line);
    if (row.isEmpty()) {
      return false;
    }
    if (firstWords == 0 && row.equals(header.line())) {
      breaks.set(rows);
      repeatedHeader = line.number();
      afterHeader = true;
      return true;
    }
    boolean words = TOTALS.matcher(first).matches() || isProse(row);
    if (afterHeader && (words || isHeader(row))) {
      return true;
    }
    ended =
        !words
            && (wordsAfterBlank
                || (isOpen() && (isHeader(row) || (afterBlank && row.size() > columns.length))));
    if (words || ended) {
      firstWords = firstWords > 0 ? firstWords : line.number();
      wordsAfterBlank |= afterBlank;
    }
    return words || ended;
  }

  /** Whether it has words in the first cell, where none belong, and nothing else. */
  private boolean isProse(List<String> row) {
    String first = row.get(0);
    boolean alone = row.size() == 1 || (cells.delimiter() == ' ' && isHeader(row) && !isOpen());
    return columns.length > 1
        && alone
        && (afterBlank || !columns[0].holdsLabels())
        && !NumberStyle.isMissing(first)
        && !NumberStyle.isNumberInSomeStyle(first)
        && !RowShape.isDate(first);
  }

  /** Whether it has words, and no number, where the rows have numbers. */
  private boolean isHeader(List<String> row) {
    int words = 0;
    for (int c = 0; c < Math.min(row.size(), columns.length); c++) {
      if (columns[c].holdsNumbers() && !columns[c].isMissing(row.get(c))) {
        if (NumberStyle.isNumberInSomeStyle(row.get(c))) {
          return false;
        }
        words++;
      }
    }
    return words > 0;
  }

  void report(String file, int rows, Remarks remarks) {
    if (ended) {
      remarks.note(
          file,
          "read the first table, of %s, and passed over everything from line %d on, where a second"
              + " table or a footer begins.",
          Phrases.count(rows, "row"),
          firstWords);
    } else if (firstWords > 0) {
      remarks.note(file, "passed over a footer, from line %d on.", firstWords);
    }
    remarksAmongRows.report(
        file, "passed over words among the rows, on %s. A segment starts after them.", remarks);
    if (repeatedHeader > 0) {
      remarks.note(
          file,
          "the header is repeated, last on line %d. Each repeat starts a segment.",
          repeatedHeader);
    }
    if (firstSkipped > 0 && firstSkippedAt < rows) {
      remarks.note(
          file,
          "passed over blank or comment lines among the rows, first on line %d. They start no"
              + " segment: to mark trials, add a column called trial.",
          firstSkipped);
    }
  }
}
