package org.diffgranger.io.internal.study;

import java.text.Normalizer;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.diffgranger.Advice;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.text.StringTable.Row;

/** Reads the columns that are adjusted for, each as numbers or as categories. */
final class Covariates {
  private static final Pattern NUMBER =
      Pattern.compile("[+\u2212-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");

  /** What statistics packages and questionnaires write for no answer. */
  private static final Pattern CODE = Pattern.compile("-?(9+(\\.9+)?|99+[5-8]|88+|77+)|-[1-8]");

  private static final Pattern NAMES_CATEGORIES =
      Pattern.compile("(?i).*(site|cent(er|re)|scanner|batch|hospital|device|study).*");

  private final Sheet sheet;
  private final Set<String> missing;

  /** Each gives a Double or a String, which is empty if the value is missing. */
  private final Map<String, Function<Row, Object>> columns = new LinkedHashMap<>();

  /**
   * The user's {@code codes} are also those of the recordings, where 0 may be one. Here it is not.
   */
  Covariates(Sheet sheet, Plan plan, List<String> codes) {
    this.sheet = sheet;
    missing =
        codes.stream()
            .map(Covariates::key)
            .filter(it -> !it.equals("0"))
            .collect(Collectors.toSet());
    for (String name : plan.covariates) {
      Function<Row, String> text = sheet.cell(name).andThen(this::unlessMissing);
      List<String> values = sheet.rows().stream().map(text).filter(it -> !it.isEmpty()).toList();
      List<Double> numbers =
          values.stream().filter(NUMBER.asMatchPredicate()).map(Covariates::number).toList();
      if (2 * numbers.size() > values.size()
          && plan.categorical.stream().noneMatch(it -> sheet.indexOf(it) == sheet.indexOf(name))) {
        checkForCategories(name, numbers);
        checkForCodes(name, numbers, text);
        columns.put(name, text.andThen(it -> NUMBER.matcher(it).matches() ? number(it) : it));
      } else {
        sheet.checkSpellings(name);
        columns.put(name, text::apply);
      }
    }
  }

  /** The values that a row has. */
  Map<String, Object> of(Row row) {
    Map<String, Object> values = new HashMap<>();
    columns.forEach((name, value) -> values.put(name, value.apply(row)));
    values.values().removeIf(""::equals);
    return values;
  }

  /** Numbers may be typed in full-width digits. */
  private String unlessMissing(String cell) {
    String plain = Normalizer.normalize(cell, Normalizer.Form.NFKC);
    if (Sheet.isMissing(plain) || (!missing.isEmpty() && missing.contains(key(plain)))) {
      return "";
    }
    return NUMBER.matcher(plain).matches() ? plain : cell;
  }

  private static String key(String cell) {
    return NUMBER.matcher(cell).matches() ? Phrases.number(number(cell)) : Sheet.key(cell);
  }

  private static Double number(String cell) {
    return Double.valueOf(cell.replace(',', '.').replace('\u2212', '-'));
  }

  private void checkForCategories(String column, List<Double> numbers) {
    if (NAMES_CATEGORIES.matcher(column).matches()
        && numbers.stream().allMatch(value -> value >= 0 && value == Math.rint(value))
        && numbers.stream().distinct().count() > 2) {
      sheet
          .remarks()
          .warn(
              "coded-categories",
              sheet.file(),
              List.of(new Advice("To take it as categories", "categorical", column)),
              "%s is adjusted for as a quantity, but looks like codes.",
              column);
    }
  }

  /**
   * A number is suspect if it is spelt as codes are, and lies further from the other values than
   * their whole range, or is negative where they stay well above zero.
   */
  private void checkForCodes(String column, List<Double> numbers, Function<Row, String> text) {
    Map<Boolean, List<Double>> spelt =
        numbers.stream()
            .distinct()
            .collect(Collectors.partitioningBy(it -> CODE.matcher(Phrases.number(it)).matches()));
    DoubleSummaryStatistics others =
        spelt.getOrDefault(false, List.of()).stream().mapToDouble(it -> it).summaryStatistics();
    double range = others.getMax() - others.getMin();
    double floor =
        others.getMin() > range / 4
            ? Math.max(0, others.getMin() - range)
            : others.getMin() - range;
    List<String> codes =
        spelt.getOrDefault(true, List.of()).stream()
            .filter(it -> range > 0 && (it < floor || it > others.getMax() + range))
            .map(Phrases::number)
            .toList();
    if (!codes.isEmpty()) {
      List<String> people =
          sheet.rows().stream()
              .filter(row -> codes.contains(key(text.apply(row))))
              .map(sheet.cell("subject"))
              .distinct()
              .toList();
      sheet
          .remarks()
          .warn(
              "missing-code",
              sheet.file(),
              List.of(StudyTable.without(people)),
              "%s is %s for %s, and from %s to %s for the others. That looks like a code for a"
                  + " missing value, but is adjusted for as a number.",
              column,
              String.join(" or ", codes),
              Phrases.list(people, 12),
              Phrases.rounded(others.getMin()),
              Phrases.rounded(others.getMax()));
    }
  }
}
