package org.diffgranger.io.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.diffgranger.Advice;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.TimePeriod;
import org.jspecify.annotations.Nullable;

/**
 * Collects one column. Its first value says whether it holds numbers, dates or labels, and a later
 * cell of another kind is a fault.
 */
final class ColumnBuilder {
  /** Beyond this many, a column's texts are row names, and are not kept. */
  private static final int MOST_LABELS = 10_000;

  /** More different cells than this are no codes for a missing value. */
  private static final int MOST_CODES = 8;

  private static final Pattern START_OF_NUMBER = Pattern.compile("\"?[-+]?[\\d.,]*(?:[eE][-+]?)?");
  private static final Pattern DECORATED_NUMBER =
      Pattern.compile(
          "[-+(<>]?\\p{Sc}? ?[-+]?[.,]?\\d[\\d.,' ]*(?:[eE][-+]?\\d+)?(?:[-+][\\d.e+-]+[ij])?"
              + " ?(?:%|\\p{Sc}|(?<= )\\S{1,4}|(?<=[.,]\\d{1,20})\\p{L}{1,4})?\\)?");
  private static final Pattern MISSING_LABEL = Pattern.compile("(?i)|na|nan|n/a|#n/a|<na>");

  private final String name;
  private final String title;
  private final NumberStyle style;
  private final ReadOptions options;
  private final boolean labelled;
  private final Map<String, Integer> codes = new HashMap<>();
  private final List<String> labels = new ArrayList<>();
  private final Set<String> badCells = new LinkedHashSet<>();
  private double[] values;
  private int flagged;
  private String flaggedExample = "";
  private boolean filled;
  private boolean hasNumbers;
  private int datesOverNumbers;
  private @Nullable DateCells dates;
  private @Nullable String firstText;
  private @Nullable String fault;

  /** {@code labelled} makes every cell a label, as for a condition that may be "none" or "2". */
  ColumnBuilder(
      String name,
      int index,
      int capacity,
      NumberStyle style,
      ReadOptions options,
      boolean labelled) {
    this.name = name;
    this.title = "column " + (index + 1) + (name.isEmpty() ? "" : " (" + name + ")");
    this.style = style;
    this.options = options;
    this.labelled = labelled;
    this.values = new double[capacity];
  }

  /** Whether numbers may go straight to {@link #set}. */
  boolean takesNumbers() {
    return hasNumbers && firstText == null;
  }

  void set(int row, double value) {
    values[row] = value;
  }

  void grow(int capacity) {
    values = Arrays.copyOf(values, capacity);
  }

  /** Whether the column has no name and nothing in any cell. */
  boolean isBlank() {
    return !filled && name.isEmpty();
  }

  boolean holdsNumbers() {
    return hasNumbers;
  }

  /** Whether a cell could be what is left of one of this column's, where the file breaks off. */
  boolean isCutShort(String cell) {
    return hasNumbers
        ? Double.isNaN(style.parse(cell))
            && !cell.isEmpty()
            && START_OF_NUMBER.matcher(cell).matches()
        : dates != null && !cell.isEmpty() && !RowShape.isDate(cell);
  }

  /** How many of its numbers had a flag after them. */
  int flagged() {
    return flagged;
  }

  String flaggedExample() {
    return flaggedExample;
  }

  boolean holdsLabels() {
    return !hasNumbers && !labels.isEmpty();
  }

  boolean hasLabel(String cell) {
    return labelled || codes.containsKey(cell);
  }

  boolean isMissing(String cell) {
    return options.missing().contains(cell)
        || (labelled ? MISSING_LABEL.matcher(cell).matches() : NumberStyle.isMissing(cell));
  }

  void add(int row, String cell, long line) {
    values[row] = Double.NaN;
    filled |= !cell.isEmpty();
    if (isMissing(cell)) {
      return;
    }
    Integer code = codes.get(cell);
    if (code != null) {
      values[row] = code;
    } else if (labelled) {
      double number = style.parse(cell);
      values[row] = code(Double.isNaN(number) ? cell : Phrases.number(number));
      codes.putIfAbsent(codes.size() < 2 * MOST_LABELS ? cell : "", (int) values[row]);
    } else if (dates != null) {
      addDate(dates, row, cell, line);
    } else {
      addNumberOrText(row, cell, line);
    }
  }

  private void addDate(DateCells dateCells, int row, String cell, long line) {
    if (dateCells.add(row, cell)) {
      datesOverNumbers++;
      return;
    }
    datesOverNumbers -= Double.isNaN(style.parse(cell)) ? 0 : 1;
    if (fault == null) {
      fault = place(cell, line) + " is not a date or time like those above it";
      badCells.clear();
    }
    noteBad(cell);
  }

  private void addNumberOrText(int row, String cell, long line) {
    String bare = NumberStyle.unflagged(cell);
    double number = style.parse(bare);
    if (!Double.isNaN(number)) {
      if (bare.length() < cell.length() && flagged++ == 0) {
        flaggedExample = cell;
      }
      values[row] = number;
      hasNumbers = true;
      return;
    }
    noteBad(cell);
    if (firstText == null) {
      firstText = place(cell, line) + complaint(cell);
      dates = hasNumbers ? null : DateCells.startingWith(cell, options.dayFirst());
      if (dates != null) {
        addDate(dates, row, cell, line);
        return;
      }
      if (NumberStyle.isInfinite(cell)
          || NumberStyle.isNumberInSomeStyle(cell)
          || (cell.length() < 64 && DECORATED_NUMBER.matcher(cell).matches())) {
        fault = firstText;
      }
    }
    values[row] = hasNumbers ? Double.NaN : code(cell);
  }

  private String place(String cell, long line) {
    String where =
        options.transposed()
            ? "cell " + line + " of data row " + title.substring("column ".length())
            : "line " + line + ", " + title;
    return where + ": " + Phrases.quote(cell);
  }

  private static String complaint(String cell) {
    if (NumberStyle.isInfinite(cell)) {
      return " is infinite";
    }
    return NumberStyle.isNumberInSomeStyle(cell)
        ? " is not written like the file's other numbers"
        : " is not a number";
  }

  private void noteBad(String cell) {
    if (badCells.size() <= MOST_CODES) {
      badCells.add(cell);
    }
  }

  /** The setting with which every bad cell of a column of numbers would be read, if any. */
  private List<Advice> numberRemedies() {
    Character stated = options.decimalMark();
    // Stating the mark that was detected lets the other one group thousands.
    char mark = stated == null ? style.decimalMark() : stated == '.' ? ',' : '.';
    NumberStyle mended = new NumberStyle(mark, true);
    if (!badCells.isEmpty()
        && badCells.stream().noneMatch(cell -> Double.isNaN(mended.parse(cell)))
        && (stated == null || !hasNumbers || badCells.size() > MOST_CODES)) {
      return List.of(mark == '.' ? Remedy.DECIMAL_POINT.advice() : Remedy.DECIMAL_COMMA.advice());
    }
    return hasNumbers ? countAsMissing() : List.of();
  }

  private List<Advice> dateRemedies() {
    Boolean dayFirst = options.dayFirst();
    if (dayFirst != null
        && badCells.stream().allMatch(cell -> TimePeriod.parse(cell, !dayFirst) != null)) {
      return List.of(dayFirst ? Remedy.MONTH_FIRST.advice() : Remedy.DAY_FIRST.advice());
    }
    return countAsMissing();
  }

  /** A comma would split the code in two. */
  private List<Advice> countAsMissing() {
    return badCells.isEmpty()
            || badCells.size() > MOST_CODES
            || badCells.stream().anyMatch(cell -> cell.contains(","))
        ? List.of()
        : List.of(Remedy.COUNT_AS_MISSING.with(List.copyOf(badCells)));
  }

  private int code(String label) {
    Integer code = codes.get(label);
    if (code == null) {
      if (labels.size() >= (labelled ? 100 * MOST_LABELS : MOST_LABELS)) {
        fault = labelled ? title + " has more than " + labels.size() + " different labels" : fault;
        return 0;
      }
      code = labels.size();
      codes.put(label, code);
      labels.add(label);
    }
    return code;
  }

  Column build(int rows, String unit) {
    // Spreadsheets turn a number like 1.5 into a date. Then it is the date that is at fault.
    if (dates != null && datesOverNumbers > 0) {
      return dates.toColumn(name, rows, fault, fault == null ? List.of() : dateRemedies());
    }
    if (hasNumbers || labels.isEmpty()) {
      return Column.ofNumbers(name, values, unit, firstText).advising(numberRemedies());
    }
    return new Column(
        name, Column.Kind.LABEL, values, List.copyOf(labels), unit, fault, numberRemedies());
  }
}
