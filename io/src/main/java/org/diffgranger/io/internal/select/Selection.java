package org.diffgranger.io.internal.select;

import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a recording that make one side of a comparison.
 *
 * @param label a short name for the side
 * @param description which rows these are, in words
 * @param rows by their place in the file, from 0
 * @param starts further rows at which a segment starts
 * @param trialTimes for each row of the file, the rows since its marker; null if no markers chose
 *     the rows
 */
public record Selection(
    Recording recording,
    String label,
    String description,
    BitSet rows,
    BitSet starts,
    int @Nullable [] trialTimes) {
  Selection(Recording recording, String label, String description, BitSet rows) {
    this(recording, label, description, rows, new BitSet(), null);
  }

  /** Every row, under the file's name. */
  public static Selection all(Recording recording) {
    BitSet rows = new BitSet();
    rows.set(0, recording.table().rows());
    return new Selection(
        recording,
        String.valueOf(Path.of(recording.table().file()).getFileName()),
        "all rows",
        rows);
  }

  public Selection labelled(String newLabel) {
    return new Selection(recording, newLabel, description, rows, starts, trialTimes);
  }

  /** How a message names this side. */
  String where() {
    return recording.table().file() + (description.equals("all rows") ? "" : ", " + description);
  }
}
