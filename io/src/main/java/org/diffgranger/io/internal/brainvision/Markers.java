package org.diffgranger.io.internal.brainvision;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.diffgranger.io.internal.array.Signals;
import org.diffgranger.io.internal.table.Phrases;

/** Turns the entries of a .vmrk file into segments and conditions. */
final class Markers {
  private Markers() {}

  /**
   * One entry.
   *
   * @param row counted from 0
   * @param length in rows; 0 for a point
   */
  private record Marker(String type, String description, long row, long length) {
    boolean is(String wanted) {
      return type.equalsIgnoreCase(wanted);
    }

    /** The recorder writes the others by itself, and they should not end a condition. */
    boolean isEvent() {
      return !is("New Segment") && !is("Time 0") && !is("SyncStatus") && !is("DC Correction");
    }
  }

  static void apply(String file, Sections sections, Signals signals) {
    List<Marker> markers = new ArrayList<>();
    sections.section("Marker Infos").forEach((key, entry) -> markers.add(parse(file, key, entry)));
    Set<Long> timeZeros = new HashSet<>();
    Map<String, Set<String>> types = new HashMap<>();
    for (Marker marker : markers) {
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
    for (Marker marker : markers) {
      String label = marker.description;
      if (label.isEmpty() || types.getOrDefault(label, Set.of()).size() > 1) {
        label = label.isEmpty() ? marker.type : marker.type + "/" + label;
      }
      if (marker.isEvent() && !trials) {
        signals.mark(label, marker.row, marker.length);
      } else if (marker.isEvent() && timeZeros.contains(marker.row)) {
        signals.markSegment(label, marker.row);
      }
    }
  }

  /** A type, a description, a position from 1, and a size, which is 1 for a point. */
  private static Marker parse(String file, String key, String entry) {
    List<String> fields = Sections.fields(entry, 4);
    if (!fields.get(2).matches("-?\\d{1,12}") || !fields.get(3).matches("(-?\\d{1,12})?")) {
      throw Phrases.invalid(
          file,
          "the marker %s has no whole position and size: %s.",
          Phrases.quote(key),
          Phrases.quote(entry));
    }
    long size = fields.get(3).isEmpty() ? 0 : Long.parseLong(fields.get(3));
    return new Marker(
        fields.get(0), fields.get(1), Long.parseLong(fields.get(2)) - 1, size > 1 ? size : 0);
  }
}
