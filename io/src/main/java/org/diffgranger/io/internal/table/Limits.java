package org.diffgranger.io.internal.table;

import org.diffgranger.InvalidInputException;

/** The largest input that is read. Each check comes before the allocation that it guards. */
public final class Limits {
  public static final int COLUMNS = 100_000;
  public static final int ROWS = 500_000_000;
  public static final int LINE_BYTES = 64 << 20;

  /** The longest list of names, conditions or markers that is looked at. */
  public static final int LABELS = 1_000_000;

  /** A column that grows is held twice while it is moved, and the collector needs room too. */
  private static final int COPIES = 3;

  private static final int BYTES_PER_VALUE = COPIES * Double.BYTES;

  private Limits() {}

  /** The most rows of this width that fit in the heap. */
  public static int mostRows(int columns) {
    return (int)
        Math.min(ROWS, Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE / Math.max(1, columns));
  }

  /** Throws unless a table of this size is within the limits and fits in the heap. */
  public static void require(String file, long rows, long columns) {
    requireSize(file, rows, columns);
    requireHeap(file, rows, columns);
  }

  /** The same for samples that stay in their file. Only the time of each row is on the heap. */
  public static void requireStored(String file, long rows, long columns) {
    requireSize(file, rows, columns);
    requireHeap(file, rows, 1);
  }

  private static void requireSize(String file, long rows, long columns) {
    if (columns > COLUMNS) {
      String problem =
          Phrases.format("%s: it has %d columns, and the limit is %d.", file, columns, COLUMNS);
      throw rows >= 1 && rows <= COLUMNS
          ? InvalidInputException.of(problem, Remedy.TRANSPOSE.advice())
          : InvalidInputException.of(problem);
    }
    if (rows > ROWS) {
      throw Phrases.invalid(file, "it has more rows than the limit of %d.", ROWS);
    }
  }

  private static void requireHeap(String file, long rows, long columns) {
    if (rows > mostRows((int) columns)) {
      throw tooLarge(
          file,
          Phrases.format(
              "reading %d rows of %d columns needs at least %d MiB",
              rows, columns, (rows * columns * BYTES_PER_VALUE >> 20) + 1));
    }
  }

  /** Throws unless so many bytes, unpacked from a compressed file, leave room for their table. */
  public static void requireUnpacked(String file, long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory() / COPIES) {
      throw tooLarge(
          file,
          Phrases.format(
              "it unpacks to at least %d MiB. Reading that needs %d MiB",
              bytes >> 20, COPIES * (bytes >> 20) + COPIES));
    }
  }

  /** The exception for a file that has used the heap up while it was read. */
  public static InvalidInputException outOfMemory(String file) {
    return tooLarge(file, "it is damaged, or unpacks to more than there is room for");
  }

  private static InvalidInputException tooLarge(String file, String need) {
    return Phrases.invalid(
        file,
        "%s, and Java may use %d MiB. Raise that with Java's -Xmx option (for the command, in"
            + " DIFFGRANGER_JAVA_OPTS), or cut the file down.",
        need,
        Runtime.getRuntime().maxMemory() >> 20);
  }
}
