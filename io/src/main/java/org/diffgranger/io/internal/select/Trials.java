package org.diffgranger.io.internal.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.io.internal.table.Description.Trial;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** The trials of a recording, as its format or a column gives them. */
final class Trials {
  private final String file;
  private final List<Trial> all;
  private final BitSet starts = new BitSet();

  /** For each row of the file, the rows since its trial's time zero. */
  private final int[] times;

  /** Where the format has no trials, they start at the {@code changes} of a column. */
  Trials(Table table, BitSet changes, RowOrder order, @Nullable TimeAxis axis) {
    int[] rows = order.rows();
    boolean reversed = rows.length == 0 || rows[0] > rows[rows.length - 1];
    List<Trial> stated = table.description().trials();
    file = table.file();
    all =
        reversed
            ? List.of()
            : stated.isEmpty() ? ofColumn(changes, table.rows(), order, axis) : stated;
    times = new int[all.isEmpty() ? 0 : table.rows()];
    int position = 0;
    for (Trial trial : all) {
      int time = (int) -Math.round(trial.zero());
      for (int first = position;
          position < rows.length && rows[position] < trial.end();
          position++) {
        starts.set(rows[position], position == first);
        times[rows[position]] = time++;
      }
    }
  }

  /** A time that starts again in each trial counts from its zero. */
  private static List<Trial> ofColumn(
      BitSet changes, int rows, RowOrder order, @Nullable TimeAxis axis) {
    int second = changes.nextSetBit(1);
    boolean restarts =
        second > 0
            && axis != null
            && (axis.scale() == TimeAxis.Scale.SECONDS || axis.scale() == TimeAxis.Scale.UNSTATED)
            && axis.times()[second] < axis.times()[second - 1];
    List<Trial> trials = new ArrayList<>();
    for (int start = 0, end; second > 0 && start < rows; start = end) {
      int next = changes.nextSetBit(start + 1);
      end = next < 0 ? rows : next;
      double zero = axis != null && restarts ? -axis.times()[start] / order.step() : Double.NaN;
      trials.add(new Trial(start, end, zero, Double.NaN, false));
    }
    return trials;
  }

  List<Trial> all() {
    return all;
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  boolean startsAt(int row) {
    return starts.get(row);
  }

  /** For each row of the file, the rows since its trial's time zero; null without trials. */
  int @Nullable [] times() {
    return all.isEmpty() ? null : times;
  }

  /** The rows of each trial that lie in the window. */
  BitSet within(Window window, double hertz, Remarks remarks) {
    long first = window.first(hertz);
    long end = window.end(hertz);
    BitSet rows = new BitSet();
    IntStream.range(0, times.length)
        .filter(row -> times[row] >= first && times[row] < end)
        .forEach(rows::set);
    boolean unstated = all.stream().anyMatch(trial -> Double.isNaN(trial.zero()));
    IntSummaryStatistics span = Arrays.stream(times).summaryStatistics();
    String extent =
        Phrases.format(
            "%s run from %s s to %s s",
            unstated ? "it gives no time zero, so its trials" : "its trials",
            Phrases.rounded(span.getMin() / hertz),
            Phrases.rounded((span.getMax() + 1.0) / hertz));
    if (rows.isEmpty() || (unstated && first < 0)) {
      throw Phrases.invalid(file, "%s, and have no window %s.", extent, window);
    }
    if (unstated || first < span.getMin() || end > span.getMax() + 1L) {
      remarks.note(file, "%s.", extent);
    }
    return rows;
  }
}
