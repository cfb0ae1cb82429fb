package org.diffgranger.simulations.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.diffgranger.io.internal.output.Csv;

/** Rows under a header, as Markdown or CSV. A cell is shown by its {@code toString}. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  public Table(String... header) {
    this(List.of(header));
  }

  public Table(List<String> header) {
    rows.add(List.copyOf(header));
  }

  /** A number with this many decimals, in any locale. */
  public static String fixed(double value, int decimals) {
    String text = String.format(Locale.ROOT, "%." + decimals + "f", value);
    return text.matches("-[0.]+") ? text.substring(1) : text;
  }

  /** A share as a percentage with one decimal. */
  public static String percent(double share) {
    return fixed(100 * share, 1) + "%";
  }

  public Table row(Object... cells) {
    return row(List.of(cells));
  }

  public Table row(List<?> cells) {
    if (cells.size() != rows.get(0).size()) {
      throw new IllegalArgumentException(cells + " does not fit under " + rows.get(0));
    }
    rows.add(cells.stream().map(String::valueOf).toList());
    return this;
  }

  public String markdown() {
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(1, Collections.nCopies(rows.get(0).size(), "---"));
    return lines.stream()
        .map(
            cells ->
                cells.stream()
                    .map(cell -> cell.replace("|", "\\|"))
                    .collect(Collectors.joining(" | ", "| ", " |")))
        .collect(Collectors.joining("\n"));
  }

  /** Reads back the rows that {@link #markdown} wrote under this header, if a page has them. */
  static List<List<String>> rowsUnder(List<String> header, String page) {
    return page.lines()
        .map(
            line ->
                Arrays.stream(line.split("^\\| | \\|( |$)"))
                    .skip(1)
                    .map(cell -> cell.replace("\\|", "|"))
                    .toList())
        .dropWhile(cells -> !cells.equals(header))
        .skip(2)
        .takeWhile(cells -> cells.size() == header.size())
        .toList();
  }

  public String csv() {
    return Csv.of(rows);
  }
}
