package org.diffgranger.io.internal.select;

import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Names;
import org.jspecify.annotations.Nullable;

/** Tells a device's counter, which wraps, from an index that starts again with each trial. */
final class Counters {
  private static final Pattern NAME = Pattern.compile(".*(?:counter|packet|sequence).*|seq|cnt");

  private Counters() {}

  /**
   * The count as it would be if it never wrapped; null if the column is no such counter. Without a
   * telling name, its cycle must be a power of two and the file must not consist of whole cycles.
   */
  static double @Nullable [] unwrapped(Column column, int rows) {
    double[] values = column.values();
    var range = Arrays.stream(values, 0, rows).filter(Double::isFinite).summaryStatistics();
    double least = range.getMin();
    double most = range.getMax();
    double usual = new Steps(values, rows).usual();
    if (!(usual >= 1 && usual % 1 == 0 && least % 1 == 0 && most % 1 == 0 && most < 1L << 40)) {
      return null;
    }
    double cycle = most - least + usual;
    boolean binary = Long.bitCount((long) cycle) == 1 || Long.bitCount((long) cycle - 1) == 1;
    boolean wholeCycles = values[0] == least && values[rows - 1] == most;
    if (!NAME.matcher(Names.key(column.name())).matches() && (!binary || wholeCycles)) {
      return null;
    }
    double[] counts = new double[rows];
    double previous = Double.NaN;
    int wraps = 0;
    for (int row = 0; row < rows; row++) {
      wraps += previous - values[row] > cycle / 2 ? 1 : 0;
      counts[row] = values[row] + wraps * cycle;
      previous = Double.isNaN(values[row]) ? previous : values[row];
    }
    return wraps > 0 ? counts : null;
  }

  /** The rows before which a counter shows that rows were lost; none if it jumps all the time. */
  static BitSet losses(double[] counts) {
    double usual = new Steps(counts, counts.length).usual();
    BitSet losses = new BitSet();
    for (int row = 1; row < counts.length; row++) {
      double step = counts[row] - counts[row - 1];
      losses.set(row, step > usual || step < 0);
    }
    return losses.cardinality() > 0.05 * counts.length ? new BitSet() : losses;
  }
}
