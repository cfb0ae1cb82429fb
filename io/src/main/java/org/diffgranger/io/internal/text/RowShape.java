package org.diffgranger.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.diffgranger.io.internal.table.TimePeriod;

/** What a row of data looks like in this file: which columns hold numbers, and which dates. */
final class RowShape {
  private final int[] numbers;
  private final int[] fractions;
  private final int[] dates;
  private final int[] texts;
  private final List<String> missing;
  private int width = 1;
  private boolean firstColumnRises = true;

  /**
   * How a line compares with a row of data, over the columns that hold numbers or dates.
   *
   * @param numbers the cells that are numbers where numbers belong
   * @param misfits how many cells are neither missing nor what their column holds
   */
  record Match(List<String> numbers, int misfits) {}

  RowShape(Dialect dialect, List<String> missing) {
    this.missing = missing;
    numbers = new int[dialect.width()];
    fractions = new int[dialect.width()];
    dates = new int[dialect.width()];
    texts = new int[dialect.width()];
    long previous = -1;
    // In a short file the first of these lines may be a header.
    for (Line line :
        dialect.body().subList(dialect.body().size() > 1 ? 1 : 0, dialect.body().size())) {
      List<String> row = dialect.cells().split(line, dialect.width());
      for (int c = 0; c < row.size(); c++) {
        tally(c, row.get(c));
      }
      long first = isWhole(row.get(0)) ? Long.parseLong(row.get(0)) : -1;
      firstColumnRises &= first > previous;
      previous = first;
    }
  }

  private void tally(int column, String cell) {
    width = cell.isEmpty() ? width : Math.max(width, column + 1);
    if (NumberStyle.isNumberInSomeStyle(cell)) {
      numbers[column]++;
      fractions[column] += isWhole(cell) ? 0 : 1;
    } else if (isDate(cell)) {
      dates[column]++;
    } else if (!isMissing(cell)) {
      texts[column]++;
    }
  }

  static boolean isWhole(String cell) {
    int first = cell.startsWith("-") ? 1 : 0;
    for (int i = first; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return cell.length() > first && cell.length() <= 18;
  }

  /** The number of cells in a row, without those that trailing separators make. */
  int width() {
    return width;
  }

  boolean holdsDates(int column) {
    return dates[column] > texts[column] + numbers[column];
  }

  /** Whether most columns of numbers hold fractions, so that a row of whole numbers stands out. */
  boolean isFractional() {
    int balance = 0;
    for (int c = 0; c < numbers.length; c++) {
      if (holdsNumbers(c)) {
        balance += fractions[c] >= 0.8 * numbers[c] ? 1 : -1;
      }
    }
    return balance > 0;
  }

  /** Whether the first column could be row names, for which R writes no name. */
  boolean startsWithRowNames() {
    return firstColumnRises || !holdsNumbers(0);
  }

  Match match(List<String> row) {
    List<String> found = new ArrayList<>();
    int misfits = 0;
    for (int c = 0; c < Math.min(row.size(), numbers.length); c++) {
      String cell = row.get(c);
      if (holdsNumbers(c) && NumberStyle.isNumberInSomeStyle(cell)) {
        found.add(cell);
      } else if (!isMissing(cell) && (holdsNumbers(c) || (holdsDates(c) && !isDate(cell)))) {
        misfits++;
      }
    }
    return new Match(found, misfits);
  }

  private boolean holdsNumbers(int column) {
    return numbers[column] > 0 && numbers[column] >= texts[column] + dates[column];
  }

  private boolean isMissing(String cell) {
    return NumberStyle.isMissing(cell) || missing.contains(cell);
  }

  static boolean isDate(String cell) {
    return TimePeriod.parse(cell, true) != null || TimePeriod.parse(cell, false) != null;
  }
}
