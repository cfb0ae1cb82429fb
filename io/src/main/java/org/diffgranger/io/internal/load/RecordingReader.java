package org.diffgranger.io.internal.load;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.select.Choice;
import org.diffgranger.io.internal.select.Conditions;
import org.diffgranger.io.internal.select.Excerpt;
import org.diffgranger.io.internal.select.Extraction;
import org.diffgranger.io.internal.select.Ranges;
import org.diffgranger.io.internal.select.Recording;
import org.diffgranger.io.internal.select.Selection;
import org.diffgranger.io.internal.table.Held;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;

/**
 * Reads one recording at a time with the user's options. It is safe to share between threads.
 *
 * @param reading what the user has said about the files
 * @param choice which part of each is wanted
 * @param events tables of events: none, one for all recordings, or one for each of two
 * @param held the recordings that are in memory, by the paths that stand for them
 */
public record RecordingReader(
    ReadOptions reading, Choice choice, List<Path> events, Map<Path, Held> held) {
  /** The reader of the first or second of two recordings, counted from 0. */
  public RecordingReader ofSide(int side) {
    return events.size() == 2
        ? new RecordingReader(reading, choice, List.of(events.get(side)), held)
        : this;
  }

  /** The same reader without some more channels. */
  public RecordingReader excluding(List<String> channels) {
    return new RecordingReader(reading, choice.excluding(channels), events, held);
  }

  /** The file's columns with their roles, and its rows in time order. */
  public Recording open(Path file, Remarks remarks) {
    return new Recording(table(file, reading, remarks), choice, -1, List.of(), remarks);
  }

  /**
   * The rows of each condition in a file.
   *
   * @param labels one entry for each side, in which commas join several; or none for the file's two
   */
  public List<Selection> split(Path file, String column, List<String> labels, Remarks remarks) {
    Table table = table(file, reading.splitBy(column), remarks);
    int index = Conditions.column(table, column);
    Recording recording = new Recording(table, choice, index, labels, remarks);
    return Conditions.split(recording, index, labels, choice, remarks);
  }

  /** Every chosen channel and row. A constant or mostly empty channel is dropped with a warning. */
  public Excerpt whole(Path file, Remarks remarks) {
    return part(file, ":", remarks);
  }

  /** The same for a range of rows, seconds or dates. */
  public Excerpt part(Path file, String range, Remarks remarks) {
    return Extraction.sides(
            List.of(Ranges.select(open(file, remarks), range)), choice, null, remarks)
        .get(0);
  }

  /** All of one file of many: an exclusion that it lacks is added to {@code absent}. */
  public Excerpt whole(Path file, Remarks remarks, Set<String> absent) {
    return Extraction.sides(List.of(Selection.all(open(file, remarks))), choice, absent, remarks)
        .get(0);
  }

  /** Some ranges of one file of many, which is read once. */
  public List<Excerpt> ranges(Path file, List<String> ranges, Remarks remarks, Set<String> absent) {
    Recording recording = open(file, remarks);
    return Extraction.sides(
        ranges.stream().map(it -> Ranges.select(recording, it)).toList(), choice, absent, remarks);
  }

  /** The {@linkplain #split conditions} of one file of many, which is read once. */
  public List<Excerpt> conditions(
      Path file, String column, List<String> labels, Remarks remarks, Set<String> absent) {
    return Extraction.sides(split(file, column, labels, remarks), choice, absent, remarks);
  }

  private Table table(Path file, ReadOptions options, Remarks remarks) {
    if (events.size() > 1) {
      throw new InvalidInputException(
          "There are "
              + events.size()
              + " tables of events. Give one, or one for each of two files.");
    }
    Path listed = events.isEmpty() ? null : events.get(0);
    Held inMemory = held.get(file);
    return inMemory == null
        ? Formats.read(file, listed, options, remarks)
        : Formats.completed(
            inMemory.table(file.toString(), options, remarks), listed, options, remarks);
  }
}
