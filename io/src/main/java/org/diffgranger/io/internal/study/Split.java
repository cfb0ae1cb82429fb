package org.diffgranger.io.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.load.RecordingReader;
import org.diffgranger.io.internal.select.Excerpt;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.jspecify.annotations.Nullable;

/**
 * The parts that are taken from inside a file.
 *
 * @param condition a column of the file, or its annotations; null if the labels are ranges
 * @param labels one or two; or none, for the whole file
 * @param stated false if the labels are those of the study's first file, which all must share
 */
record Split(@Nullable String condition, List<String> labels, boolean stated) {
  static final Split WHOLE = new Split(null, List.of(), true);

  /** Takes the two labels of a file. */
  static Split like(Path file, String condition, RecordingReader reader) {
    List<Excerpt> sides =
        reader.conditions(file, condition, List.of(), new Remarks(), new HashSet<>());
    return new Split(condition, sides.stream().map(Excerpt::label).toList(), false);
  }

  /** One excerpt for each label, or one of the whole file. */
  List<Excerpt> read(Path file, RecordingReader reader, Remarks remarks, Set<String> absent) {
    if (labels.isEmpty()) {
      return List.of(reader.whole(file, remarks, absent));
    }
    if (condition == null) {
      return reader.ranges(file, labels, remarks, absent);
    }
    List<Excerpt> sides =
        reader.conditions(file, condition, stated ? labels : List.of(), remarks, absent);
    List<String> own = sides.stream().map(Excerpt::label).toList();
    if (!stated && !keys(own).equals(keys(labels))) {
      throw Phrases.invalid(
          file.toString(),
          "its conditions are %s, but those of the first file are %s.",
          String.join(" and ", own),
          String.join(" and ", labels));
    }
    return sides;
  }

  /** For one of a person's several runs, which may hold just one of the two conditions. */
  Split narrowed(Path file, RecordingReader reader, Remarks remarks) {
    if (condition == null || labels.size() < 2 || !stated || fault(file, reader) == null) {
      return this;
    }
    List<Split> usable = new ArrayList<>();
    String reason = "";
    for (String label : labels) {
      Split one = new Split(condition, List.of(label), true);
      String fault = one.fault(file, reader);
      if (fault == null) {
        usable.add(one);
      } else {
        reason = fault;
      }
    }
    if (usable.size() != 1) {
      return this;
    }
    remarks.note(
        file.toString(), "it serves for one side only, since %s", reason.replace(file + ": ", ""));
    return usable.get(0);
  }

  private @Nullable String fault(Path file, RecordingReader reader) {
    try {
      read(file, reader, new Remarks(), new HashSet<>());
      return null;
    } catch (InvalidInputException e) {
      return e.problem();
    }
  }

  private static List<String> keys(List<String> labels) {
    return labels.stream().map(label -> Sheet.key(label).replace(" ", "")).toList();
  }
}
