package org.diffgranger;

import org.diffgranger.internal.fit.MemoryNeed;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;

/**
 * The second moments of {@code z_t = (x_t, x_{t−1}, …, x_{t−p+1})}, which has {@code m = d·p}
 * entries. Sums run inside segments. The data are taken as they are, without centring or scaling.
 */
public final class Moments {
  private final SeriesMoments sums;

  private Moments(SeriesMoments sums) {
    this.sums = sums;
  }

  /**
   * Computes the moments, on all cores.
   *
   * @param series the data
   * @param lags {@code p}, at least 1
   * @return the moments
   * @throws InvalidInputException if there are too few rows for the lags, or too little memory
   */
  public static Moments of(Series series, int lags) {
    if (lags < 1) {
      throw new InvalidInputException("lags must be at least 1, but is " + lags + ".");
    }
    SeriesData data = series.data();
    double m = (double) data.channelCount() * lags;
    MemoryNeed.require("Moments of order " + (long) m, 3 * m * m, m * m);
    return new Moments(
        SeriesMoments.of(
            data, Scaling.none(data.channelCount()), lags, RunOptions.defaults().workers()));
  }

  /** {@return Σ, the mean of {@code z_t z_tᵀ}; m × m} */
  public Matrix sigma() {
    return new StoredMatrix(sums.sigma());
  }

  /** {@return Θ, the mean of {@code z_t x_{t+1}ᵀ}; m × d} */
  public Matrix theta() {
    return new StoredMatrix(sums.theta());
  }

  SeriesMoments sums() {
    return sums;
  }
}
