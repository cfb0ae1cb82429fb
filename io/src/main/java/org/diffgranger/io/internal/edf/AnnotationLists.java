package org.diffgranger.io.internal.edf;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Marker;
import org.diffgranger.io.internal.table.Phrases;

/**
 * Collects EDF+'s time-stamped annotation lists. Each is an onset, perhaps byte 21 and a duration,
 * then byte 20, then texts that each end in byte 20, then byte 0. The first list of a record starts
 * with an empty text, and its onset is the record's own.
 */
final class AnnotationLists {
  private static final Pattern STAMP =
      Pattern.compile("[+-]\\d{1,15}(?:\\.\\d*)?(?:\u0015(?:\\d{1,15}(?:\\.\\d*)?)?)?");

  private final String file;
  private final List<Marker> annotations = new ArrayList<>();

  AnnotationLists(String file) {
    this.file = file;
  }

  /** Takes one signal's bytes of a record. Returns the record's onset, or NaN if they give none. */
  double add(byte[] bytes, long record) {
    double recordOnset = Double.NaN;
    int end;
    for (int start = 0; start < bytes.length; start = end + 1) {
      end = start;
      while (end < bytes.length && bytes[end] != 0) {
        end++;
      }
      if (end > start) {
        String[] parts = LegacyText.decode(bytes, start, end - start).split("\u0014", -1);
        if (parts.length >= 2 && STAMP.matcher(parts[0]).matches()) {
          double onset = addList(parts);
          recordOnset = start == 0 && parts[1].isEmpty() ? onset : recordOnset;
        } else if (start >= 2 && bytes[start - 2] == 0) {
          // The lists are over, and the recorder has not cleared the rest of its buffer.
          break;
        } else {
          throw Phrases.invalid(
              file,
              "the annotations of record %d are damaged: %s is not an onset.",
              record + 1,
              Phrases.quote(parts[0]));
        }
      }
    }
    return recordOnset;
  }

  /** Returns the first onset. Some recorders omit the 0 after the list that keeps the time. */
  private double addList(String[] parts) {
    boolean runsOn = parts.length > 3 && parts[1].isEmpty() && STAMP.matcher(parts[2]).matches();
    int first = runsOn ? 2 : 0;
    String[] stamp = parts[first].split("\u0015", -1);
    double duration = stamp.length > 1 && !stamp[1].isEmpty() ? Double.parseDouble(stamp[1]) : 0;
    for (int i = first + 1; i < parts.length; i++) {
      if (!parts[i].isBlank()) {
        annotations.add(Marker.of(Double.parseDouble(stamp[0]), duration, parts[i].strip()));
      }
    }
    return Double.parseDouble(parts[0].split("\u0015", -1)[0]);
  }

  /** All annotations, with onsets counted from {@code origin}. */
  List<Marker> since(double origin) {
    return annotations.stream()
        .map(a -> new Marker(a.onset() - origin, a.duration(), a.text(), a.channel()))
        .toList();
  }
}
