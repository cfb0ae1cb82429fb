package org.diffgranger.io.internal.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.io.internal.select.Conditions;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.text.StringTable.Row;

/** The rows of a study's table that are still in play, and the labels in its columns. */
record Sheet(String file, List<String> names, List<Row> rows, Remarks remarks) {
  /** What labs and BIDS call one column, best first. "id" is absent: it may count the rows. */
  private static final List<List<String>> SYNONYMS =
      Stream.of(
              "file filename filepath path",
              "subject participantid subjectid participant subjid subj sub",
              "session sessionid ses",
              "acquisition acq")
          .map(words -> List.of(words.split(" ")))
          .toList();

  /** "None" can be a category, as of medication, so it is not among these. */
  private static final Pattern MISSING =
      Pattern.compile("(?i)|na|nan|n/a|n\\.a\\.|#n/a|#nv|#null!|<na>|null|[-.?\u2013\u2014]");

  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,30}(\\.\\d{1,30})?");
  private static final Pattern BIDS_PREFIX = Pattern.compile("^(sub|ses|task|run|acq)-");

  /** Sorting labels is slow, and a message shows only the first few. */
  private static final int MOST_LABELS = 1000;

  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** Whether two names mean one column. */
  static boolean isSameColumn(String one, String other) {
    return spellings(one).contains(letters(other));
  }

  private static List<String> spellings(String column) {
    String wanted = letters(column);
    return SYNONYMS.stream().filter(it -> it.contains(wanted)).findAny().orElse(List.of(wanted));
  }

  private static String letters(String name) {
    return Names.key(name).replaceAll("[ _.-]", "");
  }

  /** The position of a column, or −1. */
  int indexOf(String column) {
    List<String> known = names.stream().map(Sheet::letters).toList();
    return IntStream.concat(
            IntStream.of(new Names(names).indexOf(column)),
            spellings(column).stream().mapToInt(known::indexOf))
        .filter(index -> index >= 0)
        .findFirst()
        .orElse(-1);
  }

  void require(List<String> columns) {
    List<String> lacking = columns.stream().distinct().filter(name -> indexOf(name) < 0).toList();
    if (!lacking.isEmpty()) {
      throw Phrases.invalid(
          file,
          "there is no column %s. The columns are %s.",
          lacking.stream().map(Phrases::quote).collect(Collectors.joining(" and no column ")),
          Phrases.list(names, 30));
    }
    for (String column : columns) {
      if (names.lastIndexOf(names.get(indexOf(column))) != indexOf(column)) {
        throw Phrases.invalid(file, "two columns are named %s.", Phrases.quote(column));
      }
    }
  }

  Function<Row, String> cell(String column) {
    int index = indexOf(column);
    return row -> row.cells().get(index).strip();
  }

  /** The different cells of a column that are not missing. */
  Stream<String> values(String column) {
    return rows.stream().map(cell(column)).distinct().filter(cell -> !isMissing(cell));
  }

  /** A column's labels in their order, each as it is first spelt. */
  List<String> labels(String column) {
    Map<String, String> byKey = new HashMap<>();
    values(column).limit(MOST_LABELS).forEach(label -> byKey.putIfAbsent(key(label), label));
    return byKey.values().stream().sorted(Conditions.ORDER).toList();
  }

  /** "Rest" and "rest" are one label, and so are 1, 01 and 1.0. */
  static String key(String label) {
    return NUMBER.matcher(label).matches()
        ? new BigDecimal(label).stripTrailingZeros().toPlainString()
        : Names.key(label);
  }

  /** The column's spelling of a label, which may have or lack a prefix such as "ses-". */
  Optional<String> find(String column, String label) {
    String wanted = key(label.strip());
    String bare = bare(label);
    return values(column)
        .filter(value -> key(value).equals(wanted))
        .findFirst()
        .or(() -> values(column).filter(value -> bare(value).equals(bare)).findFirst());
  }

  private static String bare(String label) {
    return key(BIDS_PREFIX.matcher(Names.key(label)).replaceFirst(""));
  }

  /** Whether the column has the label, or the first of several that commas separate. */
  boolean has(String column, String labels) {
    return find(column, labels).or(() -> find(column, labels.split(",", -1)[0])).isPresent();
  }

  /** The column's spellings of one label, or else of several that commas separate. */
  List<String> resolve(String column, String labels) {
    return (find(column, labels).isPresent()
            ? Stream.of(labels)
            : Arrays.stream(labels.split(",", -1)))
        .map(
            label ->
                find(column, label)
                    .orElseThrow(
                        () ->
                            Phrases.invalid(
                                file, "%s, but not %s.", listing(column), Phrases.quote(label))))
        .toList();
  }

  String listing(String column) {
    List<String> found = labels(column);
    String labels =
        found.size() < MOST_LABELS
            ? Phrases.list(found, 12)
            : String.join(", ", found.subList(0, 12)) + " and very many more";
    return Phrases.format(
        "column %s has %s",
        Phrases.quote(column), found.isEmpty() ? "no labels" : "the labels " + labels);
  }

  Sheet where(Filter filter) {
    List<String> keys = resolve(filter.column(), filter.values()).stream().map(Sheet::key).toList();
    Function<Row, String> cell = cell(filter.column());
    List<Row> kept =
        rows.stream().filter(row -> keys.contains(key(cell.apply(row))) == filter.keeps()).toList();
    remarks.note(
        file, "%s keeps %d of %s.", filter, kept.size(), Phrases.count(rows.size(), "recording"));
    return with(kept);
  }

  Sheet with(List<Row> others) {
    return new Sheet(file, names, others, remarks);
  }

  /** "S01" and "s01" stay apart, but are seldom meant to. */
  void checkSpellings(String column) {
    Map<String, String> byKey = new HashMap<>();
    List<String> alike = new ArrayList<>();
    for (String value : values(column).toList()) {
      String other = byKey.putIfAbsent(bare(value), value);
      if (other != null) {
        alike.add(Phrases.quote(other) + " and " + Phrases.quote(value));
      }
    }
    if (!alike.isEmpty()) {
      remarks.warn(
          "similar-names",
          file,
          "in column %s, %s count as different. If they are the same, spell them alike.",
          column,
          Phrases.list(alike, 6));
    }
  }
}
