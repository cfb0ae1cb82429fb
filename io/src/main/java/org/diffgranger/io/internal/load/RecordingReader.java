package org.diffgranger.io.internal.load;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.diffgranger.io.internal.select.Choice;
import org.diffgranger.io.internal.select.Excerpt;
import org.diffgranger.io.internal.select.Extraction;
import org.diffgranger.io.internal.select.Recording;
import org.diffgranger.io.internal.select.Selection;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;

/**
 * Reads one recording at a time with the user's options. It is safe to share between threads.
 *
 * @param reading what the user has said about the files
 * @param choice which part of each is wanted
 */
public record RecordingReader(ReadOptions reading, Choice choice) {
  /** The file's columns with their roles, and its rows in time order. */
  public Recording open(Path file, Remarks remarks) {
    return new Recording(Formats.read(file, reading, remarks), choice, -1, remarks);
  }

  /** Every chosen channel and row. A constant or mostly empty channel is dropped with a warning. */
  public Excerpt whole(Path file, Remarks remarks) {
    return Extraction.sides(List.of(Selection.all(open(file, remarks))), choice, remarks).get(0);
  }

  /** The same for one file of many: an exclusion that it lacks is added to {@code absent}. */
  public Excerpt whole(Path file, Remarks remarks, Set<String> absent) {
    return Extraction.oneOfMany(Selection.all(open(file, remarks)), choice, absent, remarks);
  }
}
