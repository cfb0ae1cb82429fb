package org.diffgranger.internal.scan;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;
import org.diffgranger.internal.series.SeriesData;

/** The blocks into which a series is cut. None crosses the end of a segment that can fill it. */
final class Layout {
  /** Ten blocks can be dealt to two sides in 252 ways, which is about what a p-value needs. */
  static final int FEWEST_ON_A_SIDE = 5;

  /** A long shortest stretch lengthens the blocks, so that several such stretches fit a window. */
  private static final int MOST_ON_A_SIDE = 30;

  /** A year of quarters. A block also spans its lags twice, to depend little on the one before. */
  private static final int FEWEST_ROWS = 4;

  /**
   * A filter makes neighbouring blocks alike, the more so with each lag. With this many independent
   * rows for each lag, series behind a brick-wall filter keep the level.
   */
  private static final int INDEPENDENT_ROWS = 7;

  /** From this rate on, a second has enough rows for a block. */
  private static final double FAST = 50;

  /** Blocks of a second are shortened until there are this many. */
  private static final int FEWEST_SECONDS = 20;

  /** About a second of EEG, for a series that does not give its rate. */
  private static final int MOST_ROWS = 128;

  private final int[] cuts;
  private final int blockRows;
  private final int side;

  /** {@code share} is that of the frequencies which a filter has left. */
  Layout(SeriesData series, OptionalDouble rate, double share, int lags, OptionalInt shortest) {
    int fewest =
        (int) Math.min(Integer.MAX_VALUE / 64, Math.max(FEWEST_ROWS, lags * rowsPerLag(share)));
    int rows = usualRows(series.rows(), rate.orElse(0));
    if (shortest.isPresent()) {
      int asked = shortest.getAsInt();
      if (asked < FEWEST_ON_A_SIDE * fewest) {
        throw InvalidInputException.of(
            "A stretch of %s is too short to scan at %s."
                .formatted(length(asked, rate), order(lags)),
            new Advice("For the shortest that works", "shortest", "" + FEWEST_ON_A_SIDE * fewest));
      }
      rows = Math.max(Math.min(rows, asked / FEWEST_ON_A_SIDE), asked / MOST_ON_A_SIDE);
    }
    blockRows = Math.max(fewest, rows);
    side = Math.max(FEWEST_ON_A_SIDE, (shortest.orElse(1) - 1) / blockRows + 1);
    cuts = cut(series.segmentLengths(), lags);
    if (blocks() < 2 * side || series.rows() < 2L * shortest()) {
      throw tooShort(series, rate, order(lags) + (share < 1 ? " behind its filter" : ""));
    }
  }

  /** The highest order for which these blocks are long enough. */
  int highestOrder(double share) {
    return (int) (blockRows / rowsPerLag(share));
  }

  private static double rowsPerLag(double share) {
    return share < 1 ? INDEPENDENT_ROWS / share : 2;
  }

  int blocks() {
    return cuts.length - 1;
  }

  /** The first row of a block; for the block after the last, the number of rows. */
  int row(int block) {
    return cuts[block];
  }

  int blockRows() {
    return blockRows;
  }

  /** The fewest blocks between two changes. */
  int side() {
    return side;
  }

  /** The same in rows. */
  int shortest() {
    return side * blockRows;
  }

  /** Without a clock, the blocks and their number both grow as the root of the rows. */
  private static int usualRows(int rows, double rate) {
    return (int)
        Math.round(
            rate >= FAST
                ? Math.min(rate, rows / FEWEST_SECONDS)
                : Math.min(MOST_ROWS, Math.sqrt(rows) / 2));
  }

  /** Less than half a block joins the block before it, or else the next segment. */
  private int[] cut(int[] segments, int lags) {
    IntStream.Builder ends = IntStream.builder().add(0);
    int start = 0;
    int waiting = 0;
    for (int length : segments) {
      for (int end = blockRows; 2L * (length - end) >= blockRows; end += blockRows) {
        ends.add(start + end);
      }
      start += length;
      waiting += Math.max(0, length - lags);
      if (2 * waiting >= blockRows) {
        ends.add(start);
        waiting = 0;
      }
    }
    int[] all = ends.build().toArray();
    all[all.length - 1] = all.length > 1 ? start : 0;
    return all;
  }

  private InvalidInputException tooShort(SeriesData series, OptionalDouble rate, String setting) {
    int segments = series.segmentLengths().length;
    return new InvalidInputException(
        "The series is too short to scan at %s: it has %s%s, and needs at least %s, to have %s on"
                .formatted(
                    setting,
                    length(series.rows(), rate),
                    segments == 1
                        ? ""
                        : " in %d segments, which fill %d blocks of %d rows"
                            .formatted(segments, blocks(), blockRows),
                    segments == 1 ? length(2L * shortest(), rate) : 2 * side + " such blocks",
                    segments == 1 ? shortest() + " rows" : side)
            + " each side of a change.");
  }

  private static String order(int lags) {
    return lags + (lags == 1 ? " lag" : " lags");
  }

  private static String length(long rows, OptionalDouble rate) {
    return rows
        + " rows"
        + (rate.orElse(0) >= 1
            ? String.format(Locale.ROOT, " (%.2f s)", rows / rate.orElseThrow())
            : "");
  }
}
