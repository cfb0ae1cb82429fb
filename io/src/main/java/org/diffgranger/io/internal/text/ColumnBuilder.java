package org.diffgranger.io.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * Collects one column. Its first value says whether it holds numbers, dates or labels, and a later
 * cell of another kind is a fault.
 */
final class ColumnBuilder {
  /** Beyond this many, a column's texts are row names, and are not kept. */
  private static final int MOST_LABELS = 10_000;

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
  private double[] values;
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

  boolean holdsLabels() {
    return !hasNumbers && !labels.isEmpty();
  }

  boolean hasLabel(String cell) {
    return labelled || codes.containsKey(cell);
  }

  void add(int row, String cell, long line) {
    values[row] = Double.NaN;
    filled |= !cell.isEmpty();
    if (options.missing().contains(cell)
        || (labelled ? MISSING_LABEL.matcher(cell).matches() : NumberStyle.isMissing(cell))) {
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
      fault =
          place(cell, line)
              + " is not a date or time like those above it. Mend it, or say how dates are written"
              + " with --dates dmy or --dates mdy";
    }
  }

  private void addNumberOrText(int row, String cell, long line) {
    double number = style.parse(cell);
    if (!Double.isNaN(number)) {
      values[row] = number;
      hasNumbers = true;
      return;
    }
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
      return " is infinite. Mend it, or count it as missing with --missing="
          + Phrases.argument(cell);
    }
    return NumberStyle.isNumberInSomeStyle(cell)
        ? " is not written like the file's other numbers. Mend it, or give the decimal mark with"
            + " --decimal point or --decimal comma"
        : " is not a number. Mend it, or count it as missing with --missing="
            + Phrases.argument(cell);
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
      return dates.toColumn(name, rows, fault);
    }
    if (hasNumbers || labels.isEmpty()) {
      return Column.ofNumbers(name, values, unit, firstText);
    }
    return new Column(name, Column.Kind.LABEL, values, List.copyOf(labels), unit, fault);
  }
}
