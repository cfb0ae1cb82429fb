package org.diffgranger.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.jspecify.annotations.Nullable;

/**
 * Tells the names from the titles above them, the units below them and the data. It finds the first
 * clean row of data and looks upward. A damaged row stays in the data, where it is an error.
 */
final class HeaderFinder {
  private static final int NONE = -1;
  private static final Pattern UNIT =
      Pattern.compile(
          "[\\[(].*[\\])]|(?i:units?:?|a\\.?u\\.?|sec|deg|percent|bpm|mmhg)|%|-+|\u00b0.?"
              + "|[fpnu\u00b5\u03bcmk]?(?:V|Hz|Pa)|[fpnu\u00b5\u03bcmck][sgmT]");
  private static final Pattern CODE_ROW =
      Pattern.compile("(?i).*:|transform\\w*|factors?|t?codes?|units?");

  private final String file;
  private final List<Line> sample;
  private final Dialect dialect;
  private final RowShape shape;
  private final @Nullable Boolean stated;
  private final Remarks remarks;

  /** The lines down to the first clean row of data, then as many more as are asked for. */
  private final List<Row> rows = new ArrayList<>();

  /** A line of the sample. {@code cells} lacks the empty ones at its end. */
  private record Row(Line line, List<String> cells, List<String> numbers, int misfits) {
    boolean isSkipped() {
      return cells.isEmpty() || line.isComment();
    }

    boolean isWords() {
      return misfits > 0 && numbers.isEmpty();
    }
  }

  HeaderFinder(
      String file, List<Line> sample, Dialect dialect, ReadOptions options, Remarks remarks) {
    this.file = file;
    this.sample = sample;
    this.dialect = dialect;
    this.shape = new RowShape(dialect, options.missing());
    this.stated = options.header();
    this.remarks = remarks;
  }

  Header find() {
    int clean = 0;
    while (clean < sample.size() - 1 && !isCleanData(row(clean))) {
      clean++;
    }
    int names = wordsAbove(clean);
    int start = names + 1;
    if (names == NONE) {
      while (start < clean && isTitle(row(start))) {
        start++;
      }
      names = commentAbove(start);
      if (names == NONE && numbersAreNames(row(start))) {
        names = start++;
      } else if (names == NONE) {
        requireNoBrokenHeader(start);
      }
    }
    List<String> units = List.of();
    for (int i = start;
        names != NONE && i < sample.size() && (row(i).isSkipped() || isLegend(row(i)));
        i++) {
      if (!row(i).isSkipped()) {
        start = i + 1;
        units = row(i).cells.stream().anyMatch(HeaderFinder::isUnit) ? row(i).cells : units;
      }
    }
    int kept = Boolean.FALSE.equals(stated) ? NONE : names;
    notePassedOver(start, kept);
    if (names != NONE && start < sample.size() && mayBeCodes(row(start))) {
      remarks.warn(
          "code-row",
          file,
          "line %d holds only single digits, above rows of fractions. It was read as data. If it"
              + " holds codes, leave it out with --skip 1.",
          row(start).line.number());
    }
    List<String> found = kept == NONE ? List.of() : asNames(row(kept));
    return new Header(found, units, Math.max(found.size(), shape.width()), start);
  }

  private boolean isCleanData(Row row) {
    return !row.isSkipped()
        && row.cells.size() >= shape.width()
        && row.misfits == 0
        && !row.numbers.isEmpty();
  }

  /** In a file without a line of words for names: whether a line is no row, not even a bad one. */
  private boolean isTitle(Row row) {
    return row.isSkipped()
        || row.isWords()
        || (row.cells.size() < shape.width() && (row.misfits > 0 || row.numbers.isEmpty()));
  }

  /** Units, descriptions, or codes like the "Transform:,5,5,2" of the FRED-MD files. */
  private static boolean isLegend(Row row) {
    boolean units =
        row.cells.stream().anyMatch(HeaderFinder::isUnit)
            && row.cells.stream()
                .allMatch(cell -> cell.isEmpty() || cell.equals("1") || isUnit(cell))
            && row.numbers.size() <= row.misfits;
    return row.isWords()
        || units
        || (row.misfits == 1 && CODE_ROW.matcher(row.cells.get(0)).matches());
  }

  private boolean mayBeCodes(Row row) {
    return shape.isFractional()
        && row.numbers.size() >= 3
        && row.numbers.stream().allMatch(cell -> cell.matches("[1-9]"));
  }

  /** In the nearest block of words above a line, the first with the most distinct names. */
  private int wordsAbove(int below) {
    int best = NONE;
    double bestScore = 0;
    for (int i = below - 1; i >= 0; i--) {
      Row row = row(i);
      if (!row.isSkipped() && row.isWords()) {
        double score =
            asNames(row).stream()
                .filter(name -> !name.isEmpty())
                .distinct()
                .mapToDouble(name -> isUnit(name) ? 0.1 : 1)
                .sum();
        if (score > 0 && score >= bestScore) {
          best = i;
          bestScore = score;
        }
      } else if (bestScore > shape.width() / 2.0) {
        break;
      }
    }
    return best;
  }

  /** The nearest comment above a line that has a name for every column. */
  private int commentAbove(int below) {
    for (int i = below - 1; i >= 0; i--) {
      if (row(i).line.isComment()) {
        List<String> names = asNames(row(i));
        RowShape.Match match = shape.match(names);
        if (match.misfits() > match.numbers().size()
            && names.stream().noneMatch(name -> name.endsWith(":") || name.equals("="))
            && !names.stream().allMatch(HeaderFinder::isUnit)) {
          return i;
        }
      }
    }
    return NONE;
  }

  /** Whether the first line with numbers is a header, like the 0,1,2 that pandas writes. */
  private boolean numbersAreNames(Row row) {
    if (asNames(row).isEmpty() || stated != null) {
      return Boolean.TRUE.equals(stated) && !asNames(row).isEmpty();
    }
    List<String> numbers = row.numbers;
    if (numbers.isEmpty()
        || !numbers.stream().allMatch(RowShape::isWhole)
        || numbers.stream().distinct().count() < numbers.size()) {
      return false;
    }
    long first = Long.parseLong(numbers.get(0));
    boolean counting = numbers.size() > 1 && (first == 0 || first == 1);
    for (int i = 0; i < numbers.size(); i++) {
      counting &= Long.parseLong(numbers.get(i)) == first + i;
    }
    boolean corner = row.cells.get(0).isEmpty() || row.misfits > 0;
    boolean standsOut = shape.isFractional();
    if ((counting && (corner || standsOut || numbers.size() >= 5))
        || (row.misfits > 0
            && (standsOut || shape.holdsDates(0) || row.misfits > numbers.size()))) {
      remarks.note(
          file,
          "the numbers on line %d were taken as names. If they are data, give --header no.",
          row.line.number());
      return true;
    }
    if (standsOut && numbers.size() > 1 && !shape.holdsDates(0)) {
      throw Phrases.invalid(
          file,
          "line %d holds whole numbers above rows of fractions, so it may be names or data. Give"
              + " --header yes or --header no.",
          row.line.number());
    }
    return false;
  }

  /** Several cells of the wrong count just above the data are a broken header, not a title. */
  private void requireNoBrokenHeader(int start) {
    int above = start - 1;
    while (above >= 0 && row(above).isSkipped()) {
      above--;
    }
    int count = above < 0 || Boolean.FALSE.equals(stated) ? 0 : row(above).cells.size();
    if (count > 1 && (2 * count > shape.width() || dialect.cells().delimiter() != ' ')) {
      throw Phrases.invalid(
          file,
          "line %d has %d names, but the rows below it have %d cells. Mend the line, or give"
              + " --header no to pass over it.",
          row(above).line.number(),
          count,
          shape.width());
    }
  }

  private void notePassedOver(int start, int names) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < start; i++) {
      if (i != names && !row(i).isSkipped()) {
        lines.add(String.valueOf(row(i).line.number()));
      }
    }
    if (!lines.isEmpty()) {
      remarks.note(
          file,
          "passed over %s %s, above the data.",
          lines.size() == 1 ? "line" : "lines",
          Phrases.list(lines, 8));
    }
  }

  /** A line's names by column; empty if there is not one for each. */
  private List<String> asNames(Row row) {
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
    }
    return names.size() >= shape.width() && names.size() <= dialect.width() ? names : List.of();
  }

  private Row row(int index) {
    while (rows.size() <= index) {
      Line line = sample.get(rows.size());
      List<String> cells = dialect.cells().filled(line.uncommented());
      RowShape.Match match = shape.match(cells);
      rows.add(new Row(line, cells, match.numbers(), match.misfits()));
    }
    return rows.get(index);
  }

  private static boolean isUnit(String cell) {
    return UNIT.matcher(cell).matches();
  }
}
