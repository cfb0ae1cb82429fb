package org.diffgranger.io.internal.brainvision;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.diffgranger.io.internal.array.Signals;
import org.diffgranger.io.internal.table.Marker;
import org.diffgranger.io.internal.table.Phrases;

/** Turns the entries of a .vmrk file into segments and conditions. */
final class MarkerFile {
  private MarkerFile() {}

  /**
   * One entry.
   *
   * @param row counted from 0
   * @param length in rows; 0 for a point
   * @param channel counted from 1; 0 for all
   */
  private record Entry(String type, String description, long row, long length, long channel) {
    boolean is(String wanted) {
      return type.equalsIgnoreCase(wanted);
    }

    /** The recorder writes the others by itself, and they should not end a condition. */
    boolean isEvent() {
      return !is("New Segment") && !is("Time 0") && !is("SyncStatus") && !is("DC Correction");
    }
  }

  /** Returns the rows that are a trial's time zero. */
  static NavigableSet<Long> apply(String file, Sections sections, double rate, Signals signals) {
    List<Entry> markers = new ArrayList<>();
    sections.section("Marker Infos").forEach((key, entry) -> markers.add(parse(file, key, entry)));
    NavigableSet<Long> timeZeros = new TreeSet<>();
    Map<String, Set<String>> types = new HashMap<>();
    for (Entry marker : markers) {
      if (marker.is("New Segment")) {
        signals.startSegment(marker.row);
      } else if (marker.is("Time 0")) {
        timeZeros.add(marker.row);
      }
      types.computeIfAbsent(marker.description, text -> new HashSet<>()).add(marker.type);
    }
    // Data that were cut into trials have a "Time 0" in each, at the marker that they were cut by.
    boolean trials =
        markers.stream().anyMatch(marker -> marker.isEvent() && timeZeros.contains(marker.row));
    for (Entry marker : markers) {
      String label = marker.description;
      if (label.isEmpty() || types.getOrDefault(label, Set.of()).size() > 1) {
        label = label.isEmpty() ? marker.type : marker.type + "/" + label;
      }
      String verdict = marker.is("Bad Interval") ? marker.type : marker.description;
      if (!Marker.isEvent(verdict)) {
        signals.mark(
            new Marker(
                marker.row / rate,
                marker.length / rate,
                verdict,
                signals.name(marker.channel - 1)));
      } else if (marker.isEvent() && !trials) {
        signals.mark(label, marker.row, marker.length);
      } else if (marker.isEvent() && timeZeros.contains(marker.row)) {
        signals.markSegment(label, marker.row);
      }
    }
    return timeZeros;
  }

  /** A type, a description, a position from 1, a size, which is 1 for a point, and a channel. */
  private static Entry parse(String file, String key, String entry) {
    List<String> fields = Sections.fields(entry, 5);
    if (!fields.get(2).matches("-?\\d{1,12}") || !fields.get(3).matches("(-?\\d{1,12})?")) {
      throw Phrases.invalid(
          file,
          "the marker %s has no whole position and size: %s.",
          Phrases.quote(key),
          Phrases.quote(entry));
    }
    long size = fields.get(3).isEmpty() ? 0 : Long.parseLong(fields.get(3));
    return new Entry(
        fields.get(0),
        fields.get(1),
        Long.parseLong(fields.get(2)) - 1,
        size > 1 ? size : 0,
        fields.get(4).matches("\\d{1,9}") ? Long.parseLong(fields.get(4)) : 0);
  }
}
