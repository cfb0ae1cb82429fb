package org.diffgranger.io.internal.select;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.select.Stretches.Stretch;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Description;
import org.diffgranger.io.internal.table.Marker;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** Splits a recording by the labels in a column or by its annotations. */
public final class Conditions {
  private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");
  private static final int MOST_LABELS = 10_000;

  /** Numbers by value, and then words whatever their case, with T2 before T10. */
  public static final Comparator<String> ORDER =
      Comparator.comparing(
              (String label) ->
                  Labels.NUMBER.matcher(label).matches() ? new BigDecimal(label) : null,
              Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparing(
              label ->
                  DIGITS
                      .matcher(Names.key(label))
                      .replaceAll(m -> "0".repeat(18 - m.group().length()) + m.group()))
          .thenComparing(Comparator.naturalOrder());

  private Conditions() {}

  /** The index of the condition column, or −1 if it is the markers that are meant. */
  public static int column(Table table, String name) {
    Description described = table.description();
    boolean marked = !described.markers().isEmpty() || !described.eventColumn().isEmpty();
    if ((table.sampling() != null || marked)
        && new Names(table.names()).indexOf(name) < 0
        && !(name.matches("\\d+") && (!table.named() || table.sampling() == null))) {
      if (Names.key(name).matches("([eb]df )?annotations?|markers?|events?")
          || (marked && Names.key(name).equals(Names.key(described.eventColumn())))) {
        return -1;
      }
      throw Phrases.invalid(
          table.file(),
          marked ? List.of(Remedy.SPLIT_BY_ANNOTATIONS.advice()) : List.of(),
          "there is no signal %s. The signals are %s.",
          Phrases.quote(name),
          Phrases.list(table.names(), 30));
    }
    return table.column(name, "the condition");
  }

  /** The sides. {@code wanted} has the labels of each, or is empty for the file's two. */
  public static List<Selection> split(
      Recording recording, int column, List<String> wanted, Choice choice, Remarks remarks) {
    List<Selection> sides =
        column < 0
            ? byMarkers(recording, wanted, choice.window(), remarks)
            : byColumn(recording, column, wanted, choice.window(), remarks);
    BitSet both = (BitSet) sides.get(0).rows().clone();
    both.and(sides.get(sides.size() - 1).rows());
    if (sides.size() > 1 && !both.isEmpty()) {
      sides.forEach(side -> side.rows().andNot(both));
      remarks.warn(
          "overlap",
          recording.table().file(),
          choice.window() == null
              ? "both annotations cover %s, which neither side uses. To choose the rows yourself,"
                  + " give ranges in seconds instead."
              : "the windows of the two sides overlap in %s, which neither side uses.",
          Phrases.rows(both));
    }
    return sides;
  }

  private static List<Selection> byColumn(
      Recording recording,
      int index,
      List<String> wanted,
      @Nullable Window window,
      Remarks remarks) {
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
    for (List<String> side : labels.sides()) {
      BitSet rows = new BitSet();
      BitSet onsets = new BitSet();
      Predicate<String> matches = labels.matcher(side);
      boolean inside = false;
      for (int row = 0; row < table.rows(); row++) {
        if (row == 0 || values[row] != values[row - 1]) {
          inside = !Double.isNaN(values[row]) && matches.test(column.text(values[row]));
          onsets.set(row, inside);
        }
        rows.set(row, inside);
      }
      String name = column.name().isEmpty() ? source : column.name();
      String joined = String.join(",", side);
      String label = Labels.NUMBER.matcher(side.get(0)).matches() ? name + " = " + joined : joined;
      String description = "rows where " + name + " = " + joined;
      sides.add(
          window == null
              ? new Selection(recording, label, description, rows)
              : Stretches.select(
                  recording,
                  label,
                  description,
                  stretches(recording, rows, onsets),
                  window,
                  remarks));
    }
    long unlabelled = Arrays.stream(values, 0, table.rows()).filter(Double::isNaN).count();
    if (unlabelled > 0 && window == null) {
      remarks.note(
          table.file(),
          "left out %s without a label in %s.",
          Phrases.count(unlabelled, "row"),
          source);
    }
    labels.note(remarks);
    return sides;
  }

  /** Each run of a label is a marker. One in a row that only logs an event marks the next row. */
  private static List<Stretch> stretches(Recording recording, BitSet labelled, BitSet onsets) {
    int[] rows = recording.order().rows();
    if (rows.length > 0 && rows[0] > rows[rows.length - 1]) {
      throw Phrases.invalid(
          recording.table().file(),
          "a window around the labels of a column needs the oldest row first.");
    }
    IntUnaryOperator position =
        row -> {
          int found = Arrays.binarySearch(rows, row);
          return found >= 0 ? found : -found - 1;
        };
    return onsets.stream()
        .mapToObj(
            row ->
                new Stretch(
                    position.applyAsInt(row), position.applyAsInt(labelled.nextClearBit(row))))
        .filter(stretch -> stretch.start() < rows.length)
        .toList();
  }

  private static List<Selection> byMarkers(
      Recording recording, List<String> wanted, @Nullable Window window, Remarks remarks) {
    String file = recording.table().file();
    Markers markers = recording.markers();
    List<Marker> all = markers.labels();
    Labels labels =
        new Labels(file, "the annotations", all.stream().map(Marker::text).toList(), wanted);
    Predicate<String> compared =
        labels.matcher(labels.sides().stream().flatMap(List::stream).toList());
    double[] ends = ends(all, text -> true);
    List<Selection> sides = new ArrayList<>();
    for (List<String> side : labels.sides()) {
      Predicate<String> matches = labels.matcher(side);
      String label = String.join(",", side);
      List<Stretch> stretches = new ArrayList<>();
      int outside = 0;
      for (int m = 0; m < ends.length; m++) {
        Marker marker = all.get(m);
        if (matches.test(marker.text())) {
          Stretch stretch =
              new Stretch(markers.position(marker.onset()), markers.position(ends[m]));
          if (markers.isRecorded(marker.onset())
              || (window == null && stretch.start() < stretch.end())) {
            stretches.add(stretch);
          } else {
            outside++;
          }
          if (marker.duration() == 0 && window == null) {
            remarks.note(
                file, "an annotation without a duration was taken to last until the next one.");
          }
        }
      }
      requireInside(file, label, outside, stretches.size(), remarks);
      sides.add(
          Stretches.select(
              recording, label, "rows annotated " + label, stretches, window, remarks));
      if (window == null && labels.sides().size() > 1) {
        warnOfShortBlocks(sides.get(sides.size() - 1), matches, compared, remarks);
      }
    }
    labels.note(remarks);
    return sides;
  }

  private static void requireInside(
      String file, String label, int outside, int inside, Remarks remarks) {
    String finding =
        Phrases.format(
            "%d of the %d markers of %s lie outside the recording. Check that their onsets are"
                + " seconds since its first row.",
            outside, outside + inside, Phrases.quote(label));
    if (inside == 0) {
      throw Phrases.invalid(file, "%s", finding);
    }
    if (outside > 0) {
      remarks.warn("markers-outside", file, "%s", finding);
    }
  }

  /** Warns if a side has less than half of what it would have, were the other markers not there. */
  private static void warnOfShortBlocks(
      Selection side, Predicate<String> matches, Predicate<String> compared, Remarks remarks) {
    Markers markers = side.recording().markers();
    List<Marker> all = markers.labels();
    double[] ends = ends(all, compared);
    BitSet whole = new BitSet();
    Set<String> others = new TreeSet<>(ORDER);
    double openUntil = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < ends.length; m++) {
      Marker marker = all.get(m);
      if (matches.test(marker.text())) {
        whole.set(markers.position(marker.onset()), markers.position(ends[m]));
        openUntil = marker.duration() > 0 ? openUntil : ends[m];
      } else if (!compared.test(marker.text()) && marker.onset() < openUntil) {
        others.add(marker.text());
      }
    }
    if (!others.isEmpty() && 2L * side.rows().cardinality() < whole.cardinality()) {
      Rate rate = side.recording().rate();
      remarks.warn(
          "short-blocks",
          side.where(),
          List.of(Remedy.IGNORE_MARKERS.with(List.copyOf(others))),
          "other markers (%s) cut its blocks short, to %s of the %s until the next marker of either"
              + " side.",
          Phrases.list(List.copyOf(others), 6),
          rate.span(side.rows().cardinality()),
          rate.span(whole.cardinality()));
    }
  }

  /** A marker without a duration lasts until the next later one that can end it. */
  private static double[] ends(List<Marker> markers, Predicate<String> canEnd) {
    double[] ends = new double[markers.size()];
    double next = Double.POSITIVE_INFINITY;
    double nearest = next;
    for (int m = ends.length - 1; m >= 0; m--) {
      Marker marker = markers.get(m);
      next = nearest > marker.onset() ? nearest : next;
      ends[m] = marker.duration() > 0 ? marker.onset() + marker.duration() : next;
      nearest = canEnd.test(marker.text()) ? marker.onset() : nearest;
    }
    return ends;
  }
}
