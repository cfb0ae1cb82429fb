package org.diffgranger.internal.series;

import org.diffgranger.internal.linalg.NativeMatrix;

/**
 * The order of the sources, which are the rows of Δ and the entries of {@code z_t}: all channels at
 * lag 1, then all at lag 2, and so on. Rows and channels count from 0, and lags from 1.
 */
public record Sources(int channels) {
  public int row(int channel, int lag) {
    return (lag - 1) * channels + channel;
  }

  public int channel(int row) {
    return row % channels;
  }

  public int lag(int row) {
    return row / channels + 1;
  }

  /** The rows of one channel, at lags 1 to {@code lags}. */
  public int[] rowsOf(int channel, int lags) {
    int[] rows = new int[lags];
    for (int lag = 1; lag <= lags; lag++) {
      rows[lag - 1] = row(channel, lag);
    }
    return rows;
  }

  /** The rows of a matrix that belong to one lag. */
  public NativeMatrix atLag(NativeMatrix matrix, int lag) {
    return matrix.block(row(0, lag), 0, channels, matrix.columns());
  }
}
