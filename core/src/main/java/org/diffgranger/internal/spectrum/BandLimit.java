package org.diffgranger.internal.spectrum;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.SeriesData;
import org.jtransforms.dct.DoubleDCT_1D;

/**
 * Confines a series to a set of frequencies, segment by segment: a cosine transform, zeros outside
 * the set, and the transform back. The transform is orthonormal, so sums of products over the new
 * rows are sums over the transform's rows in the set, as in band-spectrum regression (Engle, 1974).
 * But the new rows are in time order, so a burst stays where it was.
 */
public final class BandLimit {
  /**
   * JTransforms starts threads of its own, which swallow interrupts, on transforms above these
   * lengths. A longer segment is therefore done in overlapping pieces.
   */
  private static final int LONGEST_OF_ANY_LENGTH = 1024;

  private static final int LONGEST_POWER_OF_TWO = 4096;

  /** Neighbouring pieces fade into each other over a piece's length divided by this. */
  private static final int FADES_PER_PIECE = 8;

  private final FrequencySet kept;
  private final Map<Integer, Piece> pieces = new HashMap<>();

  /** What the transforms of one length share. */
  private record Piece(DoubleDCT_1D transform, int[] stopped, double[] values, double[] fadeIn) {}

  private BandLimit(FrequencySet kept) {
    this.kept = kept;
  }

  /**
   * The series less {@code centre}, with nothing left outside {@code kept}. It is multiplied by the
   * root of the set's share, so that a sum of squares over the independent rows stays a variance.
   */
  public static SeriesData project(
      SeriesData series, double[] centre, FrequencySet kept, Workers workers) {
    NativeMatrix channels = NativeMatrix.collected(series.channelCount(), series.rows());
    double factor = Math.sqrt(kept.share());
    workers
        .sizedFor(200.0 * channels.rows() * series.rows())
        .forEachWithState(
            channels.rows(),
            () -> {
              BandLimit limit = new BandLimit(kept);
              double[] scaled = new double[series.rows()];
              double[] limited = new double[series.rows()];
              return i -> {
                series.read(i, 0, scaled.length, scaled);
                Arrays.setAll(scaled, t -> (scaled[t] - centre[i]) * factor);
                int start = 0;
                for (int length : series.segmentLengths()) {
                  limit.segment(scaled, start, length, limited);
                  start += length;
                }
                channels.putRow(i, limited);
              };
            });
    return new SeriesData(channels, series.segmentLengths());
  }

  private void segment(double[] in, int start, int length, double[] out) {
    int size =
        length <= LONGEST_OF_ANY_LENGTH
            ? length
            : Math.min(LONGEST_POWER_OF_TWO, Integer.highestOneBit(length));
    Piece piece = pieces.computeIfAbsent(size, this::piece);
    int end = start + length;
    for (int done = start; done < end; ) {
      int fade = done == start ? 0 : piece.fadeIn.length;
      int from = Math.min(done - fade, end - size);
      System.arraycopy(in, from, piece.values, 0, size);
      piece.transform.forward(piece.values, true);
      for (int k : piece.stopped) {
        piece.values[k] = 0;
      }
      piece.transform.inverse(piece.values, true);
      for (int e = 0, t = done - fade; e < fade; e++, t++) {
        out[t] += piece.fadeIn[e] * (piece.values[t - from] - out[t]);
      }
      System.arraycopy(piece.values, done - from, out, done, from + size - done);
      done = from + size;
    }
  }

  private Piece piece(int size) {
    double[] fadeIn = new double[size / FADES_PER_PIECE];
    Arrays.setAll(fadeIn, t -> (1 - Math.cos(Math.PI * (t + 0.5) / fadeIn.length)) / 2);
    return new Piece(
        new DoubleDCT_1D(size),
        IntStream.range(0, size).filter(k -> !kept.contains(k / (2.0 * size))).toArray(),
        new double[size],
        fadeIn);
  }
}
