package org.diffgranger.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Limits;

/** The first lines of a file, each split and compared with a row of data when it is asked for. */
final class TopLines {
  private static final Pattern UNIT =
      Pattern.compile(
          "[\\[(].*[\\])]|(?i:units?:?|a\\.?u\\.?|sec|deg|percent|bpm|mmhg)|%|-+|\u00b0.?"
              + "|[fpnu\u00b5\u03bcmk]?(?:V|Hz|Pa)|[fpnu\u00b5\u03bcmck][sgmT]");

  private final List<Line> sample;
  private final Dialect dialect;
  private final RowShape shape;

  /** The lines down to the first clean row of data, then as many more as are asked for. */
  private final List<Row> rows = new ArrayList<>();

  /** A line of the sample. {@code cells} lacks the empty ones at its end. */
  record Row(Line line, List<String> cells, List<String> numbers, int misfits) {
    boolean isSkipped() {
      return cells.isEmpty() || line.isComment();
    }

    boolean isWords() {
      return misfits > 0 && numbers.isEmpty();
    }
  }

  TopLines(List<Line> sample, Dialect dialect, RowShape shape) {
    this.sample = sample;
    this.dialect = dialect;
    this.shape = shape;
  }

  /** The nearest line above this one that is neither blank nor a comment; −1 if there is none. */
  int filledAbove(int below) {
    int above = below - 1;
    while (above >= 0 && row(above).isSkipped()) {
      above--;
    }
    return above;
  }

  /** A line's names by column; empty if there is not one for each. */
  List<String> asNames(Row row) {
    List<String> names = row.cells;
    boolean commasAmongSpaces =
        dialect.cells().delimiter() == ' ' && names.size() > 1 && names.get(0).endsWith(",");
    if (commasAmongSpaces || (names.size() == 1 && shape.width() > 1)) {
      // NumPy writes a header as it was typed, whatever the delimiter of the numbers.
      for (char delimiter : (row.line.isComment() ? ",;\t " : ",;\t").toCharArray()) {
        List<String> other = new Cells(delimiter).split(row.line.uncommented(), Limits.COLUMNS + 1);
        if (other.size() == shape.width() && !other.get(other.size() - 1).isEmpty()) {
          return other;
        }
      }
    }
    if (names.size() == shape.width() - 1
        && names.size() > 1
        && shape.startsWithRowNames()
        && !row.line.isComment()
        && dialect.cells().count(row.line) == names.size()) {
      names = new ArrayList<>(names);
      names.add(0, "");
    } else if (names.size() == shape.width() - 1
        && names.size() > 1
        && dialect.cells().count(row.line) == dialect.width()
        && dialect.width() == shape.width()) {
      // The separator at its end stands before a last column without a name.
      names = new ArrayList<>(names);
      names.add("");
    }
    return names.size() >= shape.width() && names.size() <= dialect.width() ? names : List.of();
  }

  Row row(int index) {
    while (rows.size() <= index) {
      Line line = sample.get(rows.size());
      List<String> cells = dialect.cells().filled(line.uncommented());
      // A mark before every cell is part of the names, as in #1, #2 and #3.
      List<String> marked = line.isComment() ? dialect.cells().filled(line) : List.of();
      if (marked.size() > 1
          && marked.stream()
              .allMatch(
                  cell ->
                      cell.length() > 1
                          && cell.charAt(0) == marked.get(0).charAt(0)
                          && Character.isLetterOrDigit(cell.charAt(1)))) {
        cells = marked;
      }
      RowShape.Match match = shape.match(cells);
      rows.add(new Row(line, cells, match.numbers(), match.misfits()));
    }
    return rows.get(index);
  }

  static boolean isUnit(String cell) {
    return UNIT.matcher(cell).matches();
  }
}
