package org.diffgranger.io.internal.text;

import org.diffgranger.io.internal.table.Remarks;

/** Counts the lines that have some quirk, for one note about them all. */
final class LineTally {
  private long count;
  private long first;

  void add(long line) {
    first = count++ == 0 ? line : first;
  }

  /** Notes them, if there are any. The {@code %s} of the pattern says which lines they are. */
  void report(String file, String pattern, Remarks remarks) {
    if (count > 0) {
      remarks.note(
          file, pattern, "line " + first + (count > 1 ? " and " + (count - 1) + " more" : ""));
    }
  }
}
