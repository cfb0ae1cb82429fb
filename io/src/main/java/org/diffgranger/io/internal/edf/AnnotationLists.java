package org.diffgranger.io.internal.edf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Table.Annotation;

/**
 * Collects EDF+'s time-stamped annotation lists. Each is an onset, perhaps byte 21 and a duration,
 * then byte 20, then texts that each end in byte 20, then byte 0. The first list of a record starts
 * with an empty text, and its onset is the record's own.
 */
final class AnnotationLists {
  private static final Pattern STAMP =
      Pattern.compile("([+-]\\d{1,15}(?:\\.\\d*)?)(?:\u0015(\\d{1,15}(?:\\.\\d*)?)?)?");

  private final String file;
  private final List<Annotation> annotations = new ArrayList<>();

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
        String[] parts = new String(bytes, start, end - start, UTF_8).split("\u0014", -1);
        Matcher stamp = STAMP.matcher(parts[0]);
        if (parts.length < 2 || !stamp.matches()) {
          throw Phrases.invalid(
              file,
              "the annotations of record %d are damaged: %s is not an onset.",
              record + 1,
              Phrases.quote(parts[0]));
        }
        double onset = Double.parseDouble(stamp.group(1));
        double duration = stamp.group(2) == null ? 0 : Double.parseDouble(stamp.group(2));
        recordOnset = start == 0 && parts[1].isEmpty() ? onset : recordOnset;
        for (int i = 1; i < parts.length; i++) {
          if (!parts[i].isBlank()) {
            annotations.add(new Annotation(onset, duration, parts[i].strip()));
          }
        }
      }
    }
    return recordOnset;
  }

  /** All annotations in time order, with onsets counted from {@code origin}. */
  List<Annotation> since(double origin) {
    return annotations.stream()
        .map(a -> new Annotation(a.onset() - origin, a.duration(), a.text()))
        .sorted(Comparator.comparingDouble(Annotation::onset))
        .toList();
  }
}
