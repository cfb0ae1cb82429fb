package org.diffgranger.io.internal.table;

/** The largest input that is read. Each check comes before the allocation that it guards. */
public final class Limits {
  public static final int COLUMNS = 100_000;
  public static final int ROWS = 500_000_000;
  public static final int LINE_BYTES = 64 << 20;

  /** A value is held as it was read and as it was selected, and needs room to be moved. */
  private static final int BYTES_PER_VALUE = 3 * Double.BYTES;

  private Limits() {}

  /** The most rows of this width that fit in the heap. */
  public static int mostRows(int columns) {
    return (int)
        Math.min(ROWS, Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE / Math.max(1, columns));
  }

  /** Throws unless a table of this size is within the limits and fits in the heap. */
  public static void require(String file, long rows, long columns) {
    if (columns > COLUMNS) {
      throw Phrases.invalid(
          file,
          "it has %d columns, and the limit is %d. If the channels are in rows, give --transpose.",
          columns,
          COLUMNS);
    }
    if (rows > ROWS) {
      throw Phrases.invalid(file, "it has more rows than the limit of %d.", ROWS);
    }
    if (rows > mostRows((int) columns)) {
      throw Phrases.invalid(
          file,
          "reading %d rows of %d columns needs at least %d MiB, and Java may use %d MiB. Raise that"
              + " with Java's -Xmx option (for the command, in DIFFGRANGER_JAVA_OPTS), or cut the"
              + " file down.",
          rows,
          columns,
          (rows * columns * BYTES_PER_VALUE >> 20) + 1,
          Runtime.getRuntime().maxMemory() >> 20);
    }
  }
}
