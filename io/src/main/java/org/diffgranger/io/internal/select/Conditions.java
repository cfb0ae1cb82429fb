package org.diffgranger.io.internal.select;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Table;
import org.diffgranger.io.internal.table.Table.Annotation;

/** Splits a recording by the labels in a column or by its annotations. */
public final class Conditions {
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,30}(\\.\\d{1,30})?");
  private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");
  private static final int MOST_LABELS = 10_000;

  /** Numbers by value, and then words whatever their case, with T2 before T10. */
  public static final Comparator<String> ORDER =
      Comparator.comparing(
              (String label) -> NUMBER.matcher(label).matches() ? new BigDecimal(label) : null,
              Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparing(
              label ->
                  DIGITS
                      .matcher(Names.key(label))
                      .replaceAll(m -> "0".repeat(18 - m.group().length()) + m.group()))
          .thenComparing(Comparator.naturalOrder());

  private Conditions() {}

  /** The index of the condition column, or −1 if it is the annotations that are meant. */
  public static int column(Table table, String name) {
    Table.Sampling sampling = table.sampling();
    if (sampling != null
        && new Names(table.names()).indexOf(name) < 0
        && (table.named() || !name.matches("\\d+"))) {
      if (Names.key(name).matches("([eb]df )?annotations?|markers?|events?")) {
        return -1;
      }
      throw Phrases.invalid(
          table.file(),
          sampling.annotations().isEmpty()
              ? List.of()
              : List.of(Remedy.SPLIT_BY_ANNOTATIONS.advice()),
          "there is no signal %s. The signals are %s.",
          Phrases.quote(name),
          Phrases.list(table.names(), 30));
    }
    return table.column(name, "the condition");
  }

  /** The two sides. {@code wanted} is empty, or their labels. */
  public static List<Selection> split(
      Recording recording, int column, List<String> wanted, Remarks remarks) {
    Table.Sampling sampling = recording.table().sampling();
    return column < 0 && sampling != null
        ? byAnnotations(recording, sampling, wanted, remarks)
        : byColumn(recording, column, wanted, remarks);
  }

  private static List<Selection> byColumn(
      Recording recording, int index, List<String> wanted, Remarks remarks) {
    Table table = recording.table();
    Column column = table.columns().get(index);
    double[] values = column.values();
    Map<Double, String> texts = new HashMap<>();
    for (int row = 0; row < table.rows() && texts.size() < MOST_LABELS; row++) {
      if (!Double.isNaN(values[row]) && (row == 0 || values[row] != values[row - 1])) {
        texts.computeIfAbsent(values[row] + 0.0, column::text);
      }
    }
    String source = "column " + table.handle(index);
    Labels labels = new Labels(table.file(), source, List.copyOf(texts.values()), wanted);
    List<Selection> sides = new ArrayList<>();
    for (String label : labels.chosen) {
      BitSet rows = new BitSet();
      Predicate<String> matches = labels.matcher(label);
      boolean inside = false;
      for (int row = 0; row < table.rows(); row++) {
        if (row == 0 || values[row] != values[row - 1]) {
          inside = !Double.isNaN(values[row]) && matches.test(column.text(values[row]));
        }
        rows.set(row, inside);
      }
      String name = column.name().isEmpty() ? source : column.name();
      sides.add(
          new Selection(
              recording,
              NUMBER.matcher(label).matches() ? name + " = " + label : label,
              "rows where " + name + " = " + label,
              rows,
              new BitSet()));
    }
    long unlabelled = Arrays.stream(values, 0, table.rows()).filter(Double::isNaN).count();
    if (unlabelled > 0) {
      remarks.note(
          table.file(),
          "left out %s without a label in %s.",
          Phrases.count(unlabelled, "row"),
          source);
    }
    labels.note(remarks);
    return sides;
  }

  private static List<Selection> byAnnotations(
      Recording recording, Table.Sampling sampling, List<String> wanted, Remarks remarks) {
    String file = recording.table().file();
    List<Annotation> annotations = sampling.annotations();
    Labels labels =
        new Labels(
            file, "the annotations", annotations.stream().map(Annotation::text).toList(), wanted);
    List<Selection> sides = new ArrayList<>();
    double[] ends = ends(annotations);
    for (String label : labels.chosen) {
      BitSet rows = new BitSet();
      BitSet starts = new BitSet();
      Predicate<String> matches = labels.matcher(label);
      for (int a = 0; a < ends.length; a++) {
        if (matches.test(annotations.get(a).text())) {
          int from = firstRowFrom(sampling, annotations.get(a).onset());
          rows.set(from, firstRowFrom(sampling, ends[a]));
          starts.set(from);
          if (annotations.get(a).duration() == 0) {
            remarks.note(
                file, "an annotation without a duration was taken to last until the next one.");
          }
        }
      }
      sides.add(new Selection(recording, label, "rows annotated " + label, rows, starts));
    }
    BitSet both = (BitSet) sides.get(0).rows().clone();
    both.and(sides.get(1).rows());
    if (!both.isEmpty()) {
      sides.forEach(side -> side.rows().andNot(both));
      remarks.warn(
          "overlap",
          file,
          "both annotations cover %s, which neither side uses. To choose the rows yourself, give"
              + " ranges in seconds instead.",
          Phrases.rows(both));
    }
    labels.note(remarks);
    return sides;
  }

  /** An annotation without a duration lasts until the next later one. */
  private static double[] ends(List<Annotation> annotations) {
    double[] ends = new double[annotations.size()];
    double next = Double.POSITIVE_INFINITY;
    for (int a = ends.length - 1; a >= 0; a--) {
      Annotation annotation = annotations.get(a);
      if (a + 1 < ends.length && annotations.get(a + 1).onset() > annotation.onset()) {
        next = annotations.get(a + 1).onset();
      }
      ends[a] = annotation.duration() > 0 ? annotation.onset() + annotation.duration() : next;
    }
    return ends;
  }

  /** The row nearest to a time, since onsets are written with few digits. */
  private static int firstRowFrom(Table.Sampling sampling, double seconds) {
    int found = Arrays.binarySearch(sampling.seconds(), seconds - 0.5 / sampling.rate());
    return found >= 0 ? found : -found - 1;
  }

  /** The labels in a file, and the two that are compared. */
  private static final class Labels {
    private final String file;
    private final String source;
    private final boolean exact;
    private final boolean stated;
    private final List<String> chosen;

    Labels(String file, String source, List<String> found, List<String> wanted) {
      this.file = file;
      this.source = source;
      this.stated = !wanted.isEmpty();
      List<String> spellings = found.stream().distinct().sorted(ORDER).toList();
      // "Rest" and "rest" are one label, unless they are what is being compared.
      List<String> pair = stated ? wanted : spellings;
      exact = pair.size() == 2 && loose(pair.get(0)).equals(loose(pair.get(1)));
      Map<String, String> byKey = new HashMap<>();
      spellings.forEach(label -> byKey.putIfAbsent(key(label), label));
      List<String> labels = byKey.values().stream().sorted(ORDER).toList();
      String listing =
          labels.isEmpty()
              ? "there are no labels in " + source
              : "the labels in " + source + " are " + Phrases.list(labels, 20);
      if (!stated && labels.size() != 2) {
        throw Phrases.invalid(
            file,
            labels.size() > 2
                ? List.of(
                    Remedy.CHOOSE_FIRST.with(labels.get(0)),
                    Remedy.CHOOSE_SECOND.with(labels.get(1)))
                : List.of(),
            "%s, but two are needed.%s",
            listing,
            labels.size() > 2 ? "" : " Compare two files, or two ranges of this one.");
      }
      chosen = new ArrayList<>();
      for (String label : stated ? wanted : labels) {
        String known = byKey.get(key(label));
        if (known == null) {
          throw Phrases.invalid(
              file, "there is no condition %s: %s.", Phrases.quote(label), listing);
        }
        chosen.add(known);
      }
      if (chosen.get(0).equals(chosen.get(1))) {
        throw Phrases.invalid(
            file,
            "both sides are the condition %s. Choose two different ones.",
            Phrases.quote(chosen.get(0)));
      }
    }

    Predicate<String> matcher(String label) {
      String wanted = key(label);
      Map<String, Boolean> known = new HashMap<>();
      return text -> known.computeIfAbsent(text, t -> key(t).equals(wanted));
    }

    void note(Remarks remarks) {
      if (!stated) {
        remarks.note(
            file,
            "by the order of the labels in %s, %s is first and %s is second. Name both labels to"
                + " change that.",
            source,
            Phrases.quote(chosen.get(0)),
            Phrases.quote(chosen.get(1)));
      }
    }

    private String key(String label) {
      if (NUMBER.matcher(label.strip()).matches()) {
        return new BigDecimal(label.strip()).stripTrailingZeros().toPlainString();
      }
      return exact ? label : loose(label);
    }

    /** BrainVision writes the marker S1 as "S 1". */
    private static String loose(String label) {
      return Names.key(label).replaceAll("(?<=\\D) +| +(?=\\D)", "");
    }
  }
}
