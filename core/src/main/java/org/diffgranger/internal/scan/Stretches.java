package org.diffgranger.internal.scan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.diffgranger.internal.fit.MemoryNeed;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;
import org.jspecify.annotations.Nullable;

/**
 * Gives the scores of any stretch of a layout's blocks. It keeps the moments of one window. A
 * longer stretch has its blocks merged, so memory does not grow with the recording.
 */
final class Stretches implements AutoCloseable {
  /** The most blocks that are scored at once: about four minutes of EEG. */
  static final int WINDOW = 256;

  /** A longer stretch is merged to this many blocks, which only have to tell roughly where. */
  private static final int MERGED = 128;

  private final SeriesData series;
  private final Scaling scaling;
  private final int lags;
  private final Layout layout;
  private final Workers workers;

  private @Nullable BlockMoments kept;
  private int keptFrom;
  private int keptTo;

  Stretches(SeriesData series, Scaling scaling, int lags, Layout layout, Workers workers) {
    this.series = series;
    this.scaling = scaling;
    this.lags = lags;
    this.layout = layout;
    this.workers = workers;
    double d = series.channelCount();
    double m = d * lags;
    double blocks = Math.min(WINDOW, layout.blocks());
    MemoryNeed.require(
        "A scan of " + series.channelCount() + " channels at " + lags + " lags",
        m * (blocks * d + 3 * m),
        blocks * (m + d) * (m + 2 * d));
  }

  /** Where the stretch's own blocks begin and end, in the layout's blocks. */
  static int[] edges(int from, int to) {
    int length = to - from;
    int count = length <= WINDOW ? length : length / ((length - 1) / MERGED + 1);
    return IntStream.rangeClosed(0, count)
        .map(b -> from + (int) ((long) b * length / count))
        .toArray();
  }

  Scores scores(int from, int to) {
    int d = series.channelCount();
    if (to - from > WINDOW) {
      close();
      try (BlockMoments merged = moments(edges(from, to))) {
        return new Scores(merged.of(0, edges(from, to).length - 1), d, workers);
      }
    }
    BlockMoments window = kept;
    if (window == null || from < keptFrom || to > keptTo) {
      close();
      keptTo = Math.min(layout.blocks(), from + WINDOW);
      keptFrom = Math.max(0, keptTo - WINDOW);
      window = moments(edges(keptFrom, keptTo));
      kept = window;
    }
    return new Scores(window.of(from - keptFrom, to - keptFrom), d, workers);
  }

  @Override
  public void close() {
    if (kept != null) {
      kept.close();
      kept = null;
    }
  }

  private BlockMoments moments(int[] edges) {
    int[] cuts = Arrays.stream(edges).map(layout::row).toArray();
    return new BlockMoments(series, scaling, lags, cuts, workers);
  }
}
