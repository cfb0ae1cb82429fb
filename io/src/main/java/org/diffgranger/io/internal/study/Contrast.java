package org.diffgranger.io.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.text.StringTable.Row;
import org.jspecify.annotations.Nullable;

/**
 * What a study compares. There are one or two pairs of labels: the first gives the sides, and the
 * second each person's states. A pair comes from a column of the table, or, last, from inside the
 * files.
 *
 * @param sheet the rows that take part
 * @param split without labels if it has a condition and the user named none
 */
record Contrast(Sheet sheet, List<Factor> factors, Split split) {
  private static final Pattern MARKS = Pattern.compile("(?i)annotations?|markers?");
  private static final Pattern RANGE = Pattern.compile(".*(:|\\.\\.).*");

  static Contrast of(Sheet table, Plan plan) {
    String condition = conditionInFiles(table, plan);
    List<String> columns = new ArrayList<>();
    for (String name : named(plan.by, plan.within, plan.condition)) {
      boolean inFiles =
          condition != null
              && (Sheet.isSameColumn(name, condition)
                  || (name.equals(plan.within) && table.indexOf(name) < 0));
      if (!inFiles && columns.stream().noneMatch(it -> Sheet.isSameColumn(it, name))) {
        columns.add(name);
      }
    }
    if (plan.by != null && plan.within != null && Sheet.isSameColumn(plan.by, plan.within)) {
      throw Phrases.invalid(
          table.file(), "%s cannot hold both the groups and the states.", Phrases.quote(plan.by));
    }
    List<Filter> filters =
        plan.filters.stream()
            .filter(
                it ->
                    condition == null || !it.keeps() || !Sheet.isSameColumn(it.column(), condition))
            .toList();
    table.require(
        Stream.of(
                List.of("file", "subject"),
                columns,
                filters.stream().map(Filter::column).toList(),
                plan.covariates,
                plan.categorical)
            .flatMap(List::stream)
            .toList());
    Sheet sheet = table;
    for (Filter filter : filters) {
      sheet = sheet.where(filter);
    }

    Optional<String> labelled =
        columns.stream()
            .filter(column -> plan.labels.stream().allMatch(label -> table.has(column, label)))
            .findFirst();
    boolean inside =
        labelled.isEmpty()
            && !plan.labels.isEmpty()
            && (condition != null || plan.labels.stream().allMatch(RANGE.asMatchPredicate()));
    Split split =
        new Split(
            condition,
            inside ? plan.labels : condition == null ? List.of() : filtered(plan, condition),
            true);
    requireOneOrTwoPairs(table, columns, split);
    List<Factor> factors = new ArrayList<>();
    for (String column : columns) {
      boolean owner = !inside && column.equals(labelled.orElse(columns.get(0)));
      List<String> chosen = filtered(plan, column);
      Factor factor =
          Factor.of(
              sheet,
              column,
              owner && !plan.labels.isEmpty()
                  ? plan.labels
                  : chosen.size() == 2 ? chosen : List.of(),
              labels -> remedy(column, labels, owner));
      factors.add(factor);
      sheet = factor.keep(sheet);
    }
    return new Contrast(sheet, factors, split);
  }

  /** Gives a row's side in each of the factors; the empty string where it has none. */
  Function<Row, List<String>> labels() {
    List<Function<Row, String>> sides = factors.stream().map(it -> it.side(sheet)).toList();
    return row -> sides.stream().map(side -> side.apply(row)).toList();
  }

  /** A condition that is a column of the table labels whole files. */
  private static @Nullable String conditionInFiles(Sheet table, Plan plan) {
    return Stream.concat(
            named(plan.condition).stream(),
            Stream.concat(
                    named(plan.within, plan.by).stream(), plan.filters.stream().map(Filter::column))
                .filter(MARKS.asMatchPredicate()))
        .filter(name -> table.indexOf(name) < 0)
        .findFirst()
        .orElse(null);
  }

  private static List<String> named(@Nullable String... names) {
    return Stream.of(names).filter(Objects::nonNull).toList();
  }

  /** The labels that a filter keeps of a column, in the filter's order. */
  private static List<String> filtered(Plan plan, String column) {
    return plan.filters.stream()
        .filter(filter -> filter.keeps() && Sheet.isSameColumn(filter.column(), column))
        .flatMap(filter -> Stream.of(filter.values().split(",", -1)).map(String::strip))
        .toList();
  }

  private static void requireOneOrTwoPairs(Sheet table, List<String> columns, Split split) {
    int inside = split.condition() != null && split.labels().isEmpty() ? 2 : split.labels().size();
    int pairs = columns.size() + inside / 2;
    if (pairs == 0) {
      throw Phrases.invalid(
          table.file(),
          List.of(
              new Advice("To name the column with the groups or the states", "by", ""),
              new Advice("If both states are inside each file", "condition", "")),
          "nothing says what to compare. The columns are %s.",
          Phrases.list(table.names(), 30));
    }
    if (pairs > 2 || inside > 2) {
      throw Phrases.invalid(
          table.file(),
          "at most two groups in two states can be compared, and this asks for more.");
    }
  }

  private static List<Advice> remedy(String column, List<String> labels, boolean owner) {
    return owner
        ? List.of(
            new Advice("To choose one side", "first", labels.get(0)),
            new Advice("For the other", "second", labels.get(1)))
        : List.of(
            new Advice(
                "To choose two", "where", column + "=" + labels.get(0) + "," + labels.get(1)));
  }
}
