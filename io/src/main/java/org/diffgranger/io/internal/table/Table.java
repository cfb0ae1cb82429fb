package org.diffgranger.io.internal.table;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file's content, in the file's own order.
 *
 * @param file the path, for messages
 * @param columns all of them, whether or not they are channels
 * @param rows the number of data rows
 * @param breaks the rows that the format says do not follow on from the row before
 * @param sampling the timing, if the format has one of its own
 * @param statedRate the rate in Hz that a line above a table of text gives; NaN if none does
 * @param description what the file says about its channels and rows
 */
public record Table(
    String file,
    List<Column> columns,
    int rows,
    BitSet breaks,
    @Nullable Sampling sampling,
    double statedRate,
    Description description) {

  public Table described(Description amended) {
    return new Table(file, columns, rows, breaks, sampling, statedRate, amended);
  }

  /**
   * The timing of a signal file.
   *
   * @param rate samples per second
   * @param seconds the time of each row since the first
   */
  public record Sampling(double rate, double[] seconds) {}

  /** Whether the file names its columns. */
  public boolean named() {
    return columns.stream().anyMatch(column -> !column.name().isEmpty());
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** How an option would name a column: by its name, or else by its number. */
  public String handle(int column) {
    String name = columns.get(column).name();
    return name.isEmpty() ? String.valueOf(column + 1) : name;
  }

  /** The position of the column with this name, or else with this number; −1 if there is none. */
  public static int find(List<String> names, int width, String handle) {
    int index = new Names(names).indexOf(handle);
    boolean numbered = handle.matches("\\d{1,9}") && Integer.parseInt(handle) <= width;
    return index < 0 && numbered ? Integer.parseInt(handle) - 1 : index;
  }

  /** Finds the column that the user names or numbers for a role, such as "the time". */
  public int column(String handle, String role) {
    int index = find(names(), columns.size(), handle);
    if (index < 0) {
      throw Phrases.invalid(
          file,
          "there is no column %s to give %s. %s",
          Phrases.quote(handle),
          role,
          named()
              ? "The columns are " + Phrases.list(names(), 30) + "."
              : "The columns have no names: give a number from 1 to " + columns.size() + ".");
    }
    return index;
  }
}
