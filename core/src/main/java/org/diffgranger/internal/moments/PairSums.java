package org.diffgranger.internal.moments;

import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;

/** The {@link BlockSums} of both series, whole. The caller closes the moments that it gives. */
public record PairSums(BlockSums first, BlockSums second) implements AutoCloseable {
  public static PairSums of(ScaledPair pair, int history) {
    return new PairSums(
        BlockSums.of(pair.first(), pair.firstScaling(), history),
        BlockSums.of(pair.second(), pair.secondScaling(), history));
  }

  /**
   * The moments of the rows that the highest order can predict.
   *
   * @param ahead if another pass over the data is needed, it serves all orders up to this one
   */
  public PairMoments ofSameRows(int lags, int ahead, Workers workers) {
    return PairMoments.of(
        side -> {
          BlockSums sums = side == 0 ? first : second;
          if (!sums.holds(lags)) {
            sums.sumUpTo(ahead, workers);
          }
          return sums.moments(0, sums.blocks(), lags, workers);
        },
        workers);
  }

  @Override
  public void close() {
    first.close();
    second.close();
  }
}
