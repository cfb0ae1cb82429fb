package org.diffgranger.io.internal.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/** Makes one name for each column from a header of several rows, such as Close above AAA. */
final class StackedNames {
  private final List<List<String>> rows;
  private final int main;
  private final BitSet used = new BitSet();

  /**
   * Joins as few rows to the main one as will tell the columns apart, nearest first.
   *
   * @param rows the cells of the header's rows, from the top; empty for a row of units
   * @param main the one that has the most different names
   */
  StackedNames(List<List<String>> rows, int main) {
    this.rows = rows;
    this.main = main;
    used.set(main);
    for (int distance = 1; distance < rows.size(); distance++) {
      for (int row : new int[] {main - distance, main + distance}) {
        long before = repeats();
        if (before > 0 && row >= 0 && row < rows.size() && rows.get(row).size() > 1) {
          used.set(row);
          used.set(row, repeats() < before);
        }
      }
    }
  }

  /** The rows that the names come from. */
  BitSet used() {
    return used;
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    for (int c = 0; c < rows.get(main).size() || isNamedBelow(c); c++) {
      int column = c;
      names.add(
          used.stream()
              .mapToObj(row -> cell(row, column))
              .filter(part -> !part.isEmpty())
              .distinct()
              .collect(Collectors.joining(" ")));
    }
    // Below several rows of names, pandas gives the name of the index a row of its own.
    List<String> last = rows.get(rows.size() - 1);
    if (rows.size() > 2 && main < rows.size() - 1 && last.size() == 1) {
      names.set(0, last.get(0));
    }
    return names;
  }

  /** A merged cell is saved in the first of its columns, and holds for the empty ones after it. */
  private String cell(int row, int column) {
    List<String> cells = rows.get(row);
    boolean spans =
        row < main ? !cell(main, column).isEmpty() : row == main && isNamedBelow(column);
    if (!spans) {
      return column < cells.size() ? cells.get(column) : "";
    }
    int filled = Math.min(column, cells.size() - 1);
    while (filled > 0 && cells.get(filled).isEmpty()) {
      filled--;
    }
    return cells.get(filled);
  }

  private boolean isNamedBelow(int column) {
    return main + 1 < rows.size()
        && column < rows.get(main + 1).size()
        && !rows.get(main + 1).get(column).isEmpty();
  }

  private long repeats() {
    List<String> names = names().stream().filter(name -> !name.isEmpty()).toList();
    return names.size() - names.stream().distinct().count();
  }
}
