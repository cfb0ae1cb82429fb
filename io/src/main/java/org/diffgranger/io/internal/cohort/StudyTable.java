package org.diffgranger.io.internal.cohort;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.select.Conditions;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.text.StringTable;

/**
 * The list of a cohort's recordings. What is wrong with a single row is left in that row, so that
 * it is reported together with the faults of the files.
 *
 * @param labels of the first side and the second
 * @param rows those that have one of these labels, or none
 * @param listedFiles those of all rows
 */
public record StudyTable(
    Path file, List<String> labels, List<Row> rows, List<Path> listedFiles, Remarks remarks) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");

  /** "None" can be a category, as of medication, so it is not among these. */
  private static final Pattern MISSING = Pattern.compile("(?i)|na|nan|n/a|#n/a|<na>|null|[-.?]");

  private static final Pattern NAMES_CATEGORIES =
      Pattern.compile("(?i).*(site|cent(er|re)|scanner|batch|hospital|device|study).*");

  /**
   * One recording.
   *
   * @param written its file, as the table has it
   * @param path empty if that is no path
   * @param covariates those that are not missing: Doubles and Strings
   */
  public record Row(
      long line,
      String written,
      Optional<Path> path,
      String subject,
      String label,
      Map<String, Object> covariates) {
    String name() {
      return written.isEmpty() ? "line " + line : written + " (line " + line + ")";
    }
  }

  public static StudyTable read(
      Path file,
      String column,
      List<String> wanted,
      List<String> covariates,
      List<String> categorical) {
    Remarks remarks = new Remarks();
    StringTable table = StringTable.read(file, remarks);
    Sheet sheet = new Sheet(file, table.names(), new Names(table.names()), table.rows(), remarks);
    sheet.requireColumns(
        Stream.of(List.of("file", "subject", column), covariates, categorical)
            .flatMap(List::stream)
            .toList());
    List<String> labels = sheet.labels(column, wanted);
    Sheet kept = sheet.withLabels(column, labels);
    kept.checkSpellings("subject");
    Map<String, Boolean> numeric = new LinkedHashMap<>();
    for (String name : covariates) {
      numeric.put(name, new Names(categorical).indexOf(name) < 0 && kept.isNumeric(name));
    }
    return new StudyTable(
        file,
        labels,
        kept.rows.stream().map(row -> kept.row(row, column, labels, numeric)).toList(),
        sheet.rows.stream().flatMap(row -> sheet.path(row).stream()).toList(),
        remarks);
  }

  private record Sheet(
      Path file, List<String> names, Names index, List<StringTable.Row> rows, Remarks remarks) {
    void requireColumns(List<String> needed) {
      List<String> lacking =
          needed.stream().distinct().filter(name -> index.indexOf(name) < 0).toList();
      if (!lacking.isEmpty()) {
        throw Phrases.invalid(
            file.toString(),
            "there is no column %s. The columns are %s.",
            lacking.stream().map(Phrases::quote).collect(Collectors.joining(" and no column ")),
            Phrases.list(names, 30));
      }
      for (String name : needed) {
        if (names.stream().filter(names.get(index.indexOf(name))::equals).count() > 1) {
          throw Phrases.invalid(file.toString(), "two columns are named %s.", Phrases.quote(name));
        }
      }
    }

    /** The two labels, as the table spells them. "Rest" and "rest" are one label. */
    List<String> labels(String column, List<String> wanted) {
      Map<String, String> byKey = new HashMap<>();
      values(column).forEach(label -> byKey.putIfAbsent(Names.key(label), label));
      List<String> found = byKey.values().stream().sorted(Conditions.ORDER).toList();
      String listing =
          "column %s has %s"
              .formatted(
                  Phrases.quote(column),
                  found.isEmpty() ? "no labels" : "the labels " + Phrases.list(found, 12));
      if (wanted.isEmpty() && found.size() > 2) {
        throw InvalidInputException.of(
            file + ": " + listing + ", but a comparison has two sides.",
            new Advice("To choose one side", "first", found.get(0)),
            new Advice("For the other", "second", found.get(1)));
      }
      if (wanted.isEmpty() && found.size() < 2) {
        throw Phrases.invalid(file.toString(), "%s, but a comparison needs two.", listing);
      }
      List<String> labels = new ArrayList<>();
      for (String label : wanted.isEmpty() ? found : wanted) {
        String spelling = byKey.get(Names.key(label));
        if (spelling == null) {
          throw Phrases.invalid(file.toString(), "%s, but not %s.", listing, Phrases.quote(label));
        }
        labels.add(spelling);
      }
      return List.copyOf(labels);
    }

    Sheet withLabels(String column, List<String> labels) {
      Names sides = new Names(labels);
      Map<Boolean, List<StringTable.Row>> others =
          rows.stream()
              .collect(
                  Collectors.partitioningBy(
                      row ->
                          !value(row, column).isEmpty() && sides.indexOf(cell(row, column)) < 0));
      List<String> left =
          others.getOrDefault(true, List.of()).stream()
              .map(row -> cell(row, "subject") + " (" + cell(row, column) + ")")
              .toList();
      if (!left.isEmpty()) {
        remarks.note(
            file.toString(),
            "left out %s with another label: %s.",
            Phrases.count(left.size(), "row"),
            Phrases.list(left, 20));
      }
      return new Sheet(file, names, index, others.getOrDefault(false, List.of()), remarks);
    }

    /** "S01" and "s01" stay apart, but are seldom meant to. */
    void checkSpellings(String column) {
      Map<String, String> byKey = new HashMap<>();
      List<String> alike = new ArrayList<>();
      for (String value : values(column).stream().distinct().toList()) {
        String other = byKey.putIfAbsent(Names.key(value), value);
        if (other != null) {
          alike.add(Phrases.quote(other) + " and " + Phrases.quote(value));
        }
      }
      if (!alike.isEmpty()) {
        remarks.warn(
            "similar-names",
            file.toString(),
            "in column %s, %s count as different. If they are the same, spell them alike.",
            column,
            Phrases.list(alike, 6));
      }
    }

    boolean isNumeric(String column) {
      List<String> values = values(column);
      if (2 * values.stream().filter(NUMBER.asMatchPredicate()).count() <= values.size()) {
        checkSpellings(column);
        return false;
      }
      if (NAMES_CATEGORIES.matcher(column).matches()
          && values.stream().allMatch(value -> value.matches("\\d+"))
          && values.stream().distinct().count() > 2) {
        remarks.warn(
            "coded-categories",
            file.toString(),
            List.of(new Advice("To take it as categories", "categorical", column)),
            "%s is adjusted for as a quantity, but looks like codes.",
            column);
      }
      return true;
    }

    Row row(StringTable.Row row, String column, List<String> labels, Map<String, Boolean> numeric) {
      Map<String, Object> covariates = new HashMap<>();
      numeric.forEach(
          (name, isNumeric) -> {
            String value = value(row, name);
            if (isNumeric && NUMBER.matcher(value).matches()) {
              covariates.put(name, Double.valueOf(value.replace(',', '.')));
            } else if (!value.isEmpty()) {
              covariates.put(name, value);
            }
          });
      int side = new Names(labels).indexOf(cell(row, column));
      return new Row(
          row.line(),
          cell(row, "file"),
          path(row),
          cell(row, "subject"),
          side < 0 ? "" : labels.get(side),
          covariates);
    }

    Optional<Path> path(StringTable.Row row) {
      String written = cell(row, "file");
      try {
        return written.isEmpty() ? Optional.empty() : Optional.of(file.resolveSibling(written));
      } catch (InvalidPathException e) {
        return Optional.empty();
      }
    }

    private List<String> values(String column) {
      return rows.stream().map(row -> value(row, column)).filter(it -> !it.isEmpty()).toList();
    }

    /** A cell, or the empty string if it is missing. */
    private String value(StringTable.Row row, String column) {
      String cell = cell(row, column);
      return MISSING.matcher(cell).matches() ? "" : cell;
    }

    private String cell(StringTable.Row row, String column) {
      return row.cells().get(index.indexOf(column)).strip();
    }
  }
}
