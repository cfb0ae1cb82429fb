package org.diffgranger.io.internal.select;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.table.Description;
import org.diffgranger.io.internal.table.Marker;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A recording's markers by their roles: labels, bad spans and boundaries. It finds their places as
 * positions, which count the rows in time order.
 */
final class Markers {
  private final String file;
  private final RowOrder order;
  private final @Nullable TimeAxis axis;
  private final double origin;
  private final List<Marker> labels;
  private final List<Marker> bad;
  private final List<Marker> boundaries;
  private boolean checked;

  /** A marker that {@code sides} asks for is a label, whatever it is called. */
  Markers(Table table, RowOrder order, @Nullable TimeAxis axis, List<String> sides, Choice choice) {
    this.file = table.file();
    this.order = order;
    this.axis = axis;
    this.origin = axis == null ? 0 : axis.origin(table.rows());
    Description described = table.description();
    Predicate<String> asked = Labels.among(sides);
    Predicate<String> ignored = Labels.among(choice.ignoredMarkers());
    Predicate<Marker> isLabel =
        marker ->
            asked.test(marker.text())
                || (Marker.isEvent(marker.text()) && !ignored.test(marker.text()));
    List<Marker> own = described.markers().stream().filter(isLabel).toList();
    List<Marker> listed = described.events().stream().filter(isLabel).toList();
    // A table of events has the last word, unless only the recording has the labels asked for.
    boolean useOwn = listed.isEmpty() || askedFor(own, asked) > askedFor(listed, asked);
    labels =
        (useOwn ? own : listed).stream().sorted(Comparator.comparingDouble(Marker::onset)).toList();
    bad =
        described.markers().stream()
            .filter(m -> Marker.isBad(m.text()) && !asked.test(m.text()))
            .toList();
    boundaries = described.markers().stream().filter(m -> Marker.isBoundary(m.text())).toList();
  }

  private static long askedFor(List<Marker> markers, Predicate<String> asked) {
    return markers.stream().map(Marker::text).distinct().filter(asked).count();
  }

  /** The markers that can start or end a condition, in time order. */
  List<Marker> labels() {
    return labels;
  }

  /** The positions that follow a join or a cut. EEGLAB puts it half a row before them. */
  IntStream boundaries() {
    return boundaries.stream()
        .mapToInt(marker -> position(marker.onset() + order.step() / 100))
        .filter(position -> position > 0 && position < order.rows().length);
  }

  /**
   * The rows of the bad spans that concern a fitted channel, by their text. A point has one row.
   */
  Map<String, BitSet> badRows(Predicate<String> isFitted) {
    Map<String, BitSet> spans = new TreeMap<>();
    for (Marker marker : bad) {
      double end = marker.onset() + marker.duration();
      if (marker.channel().isEmpty() || isFitted.test(marker.channel())) {
        int from = position(marker.onset());
        int to = Math.max(position(end), isRecorded(marker.onset()) ? from + 1 : from);
        BitSet rows = spans.computeIfAbsent(marker.text(), text -> new BitSet());
        IntStream.range(from, to).forEach(position -> rows.set(order.rows()[position]));
      }
    }
    return spans;
  }

  /**
   * The position nearest to a time, since onsets have few digits; the count if it is past the end.
   */
  int position(double seconds) {
    double[] times = times();
    double earliest = origin + seconds - (Double.isNaN(order.step()) ? 0 : order.step() / 2);
    int low = 0;
    int high = order.rows().length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (times[order.rows()[middle]] < earliest) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether a row was recorded at this time, which is not so beyond the ends or in a pause. */
  boolean isRecorded(double seconds) {
    int position = position(seconds);
    return position < order.rows().length
        && (times()[order.rows()[position]] - origin - seconds < order.step()
            || (position > 0 && !order.starts().get(position)));
  }

  private double[] times() {
    if (axis == null || axis.scale() == TimeAxis.Scale.COUNT) {
      throw untimed(file);
    }
    int[] rows = order.rows();
    for (int i = 1; !checked && i < rows.length; i++) {
      if (axis.times()[rows[i]] < axis.times()[rows[i - 1]]) {
        throw Phrases.invalid(
            file,
            "its time starts again at row %d, so a marker's onset has no one place.",
            rows[i] + 1);
      }
    }
    checked = true;
    return axis.times();
  }

  static InvalidInputException untimed(String file) {
    return Phrases.invalid(
        file,
        List.of(Remedy.GIVE_RATE.advice()),
        "markers and windows are in seconds, but it gives no sampling rate.");
  }
}
