package org.diffgranger.io.internal.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.text.StringTable.Row;

/**
 * A column that puts rows on two sides: the groups, or the states.
 *
 * @param sides their names; one of several labels has commas between them
 * @param sideByKey the name of the side that each label belongs to
 */
record Factor(String column, List<String> sides, Map<String, String> sideByKey) {
  /**
   * @param wanted the two sides' labels; empty to take the column's two, in their order
   * @param remedy how to choose two of these labels
   */
  static Factor of(
      Sheet sheet,
      String column,
      List<String> wanted,
      Function<List<String>, List<Advice>> remedy) {
    List<String> given = wanted.isEmpty() ? sheet.labels(column) : wanted;
    if (given.size() != 2) {
      throw Phrases.invalid(
          sheet.file(),
          given.size() > 2 ? remedy.apply(given) : List.of(),
          "%s, but a comparison needs two.",
          sheet.listing(column));
    }
    List<String> sides = new ArrayList<>();
    Map<String, String> sideByKey = new HashMap<>();
    for (String side : given) {
      List<String> labels = sheet.resolve(column, side).stream().distinct().toList();
      String name = String.join(",", labels);
      sides.add(name);
      for (String label : labels) {
        if (sideByKey.put(Sheet.key(label), name) != null) {
          throw new InvalidInputException(
              "Both sides have the label " + Phrases.quote(label) + ".");
        }
      }
    }
    return new Factor(column, sides, sideByKey);
  }

  /** Gives the name of a row's side, or the empty string. */
  Function<Row, String> side(Sheet sheet) {
    Map<String, String> known = new HashMap<>();
    return sheet
        .cell(column)
        .andThen(
            cell -> known.computeIfAbsent(cell, it -> sideByKey.getOrDefault(Sheet.key(it), "")));
  }

  /**
   * Leaves out the rows with another label, or with one such as n/a. An empty cell may be an
   * oversight, so its row stays and is reported.
   */
  Sheet keep(Sheet sheet) {
    Function<Row, String> side = side(sheet);
    Function<Row, String> label = sheet.cell(column);
    Function<Row, String> subject = sheet.cell("subject");
    List<Row> kept = new ArrayList<>();
    List<String> left = new ArrayList<>();
    for (Row row : sheet.rows()) {
      if (label.apply(row).isEmpty() || !side.apply(row).isEmpty()) {
        kept.add(row);
      } else {
        left.add(subject.apply(row) + " (" + label.apply(row) + ")");
      }
    }
    if (!left.isEmpty()) {
      sheet
          .remarks()
          .note(
              sheet.file(),
              "left out %s with another label: %s.",
              Phrases.count(left.size(), "row"),
              Phrases.list(left, 20));
    }
    return sheet.with(kept);
  }
}
