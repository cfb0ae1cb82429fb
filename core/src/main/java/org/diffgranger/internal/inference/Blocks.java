package org.diffgranger.internal.inference;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;

/**
 * The predicted rows of both series, cut into blocks, of which only neighbours may be related. No
 * block crosses a segment's end: a segment of {@code L} rows gives {@code ⌊L/size⌋} even blocks,
 * and at least one. So a trial shorter than twice the size is one block.
 *
 * @param firstEnds where each block ends, counting the first series' predicted rows
 */
record Blocks(int size, int[] firstEnds, int[] secondEnds) {
  /** Fewer blocks in a series say next to nothing about a variance. */
  static final int FEWEST = 10;

  static Blocks of(ScaledPair pair, int lags, int size) {
    return new Blocks(size, ends(pair.first(), lags, size), ends(pair.second(), lags, size));
  }

  /** Throws if there are too few blocks of a size that the user chose. */
  static Blocks required(ScaledPair pair, int lags, int size) {
    Blocks blocks = of(pair, lags, size);
    if (!blocks.areEnough()) {
      int fitting = Math.min(pair.first().rows(), pair.second().rows()) / FEWEST;
      while (fitting > 0 && !of(pair, lags, fitting).areEnough()) {
        fitting -= Math.max(1, fitting / 20);
      }
      String problem =
          "There are too few blocks: "
              + blocks.describe()
              + ", and each needs at least "
              + FEWEST
              + ". ";
      throw fitting > 0
          ? InvalidInputException.of(
              problem + "A block may have at most " + fitting + " rows.",
              new Advice("To have enough", "block", String.valueOf(fitting)))
          : new InvalidInputException(problem + "The series are too short for any block.");
    }
    return blocks;
  }

  int count() {
    return firstEnds.length + secondEnds.length;
  }

  Student student() {
    return Student.welch(
        firstEnds.length, firstEnds.length - 1.0, secondEnds.length, secondEnds.length - 1.0);
  }

  /**
   * A sum of {@code B} terms is at most {@code √B} times the root of their squares, which puts a
   * floor under the p-value with which an edge can enter.
   */
  boolean canDiscover(double tests, double rate) {
    return student().pValue(Math.sqrt(count())) <= rate / tests;
  }

  List<Warning> warnings(double tests, double rate) {
    if (canDiscover(tests, rate)) {
      return List.of();
    }
    return List.of(
        Warning.of(
            "few-blocks",
            String.format(
                Locale.ROOT,
                "There are too few blocks to discover a lone edge among %.0f, however strong: %s."
                    + " Finding no edge says little. Use a smaller block, more data, or fewer"
                    + " channels or lags.",
                tests,
                describe()),
            Map.of("block", (double) size, "blocks", (double) count())));
  }

  boolean areEnough() {
    return Math.min(firstEnds.length, secondEnds.length) >= FEWEST;
  }

  private String describe() {
    return "a block of "
        + size
        + (size == 1 ? " row gives " : " rows gives ")
        + firstEnds.length
        + " in the first series and "
        + secondEnds.length
        + " in the second";
  }

  private static int[] ends(SeriesData series, int lags, int size) {
    IntStream.Builder ends = IntStream.builder();
    int start = 0;
    for (int length : series.segmentLengths()) {
      int rows = Math.max(0, length - lags);
      int count = Math.min(rows, Math.max(1, length / size));
      for (long block = 1; block <= count; block++) {
        ends.add(start + (int) (block * rows / count));
      }
      start += rows;
    }
    return ends.build().toArray();
  }
}
