package org.diffgranger;

import org.diffgranger.internal.fit.MemoryNeed;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.moments.KeptMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;
import org.jspecify.annotations.Nullable;

/**
 * The second moments of {@code z_t = (x_t, x_{t−1}, …, x_{t−p+1})}, which has {@code m = d·p}
 * entries: equation (5) of the paper. Sums run inside segments. The data are taken as they are,
 * without centring or scaling.
 *
 * <p>This is an immutable value on the Java heap, whose size does not grow with the length of a
 * segment. Keep it in place of a recording, and pool recordings with {@link #plus}.
 */
public final class Moments {
  private final KeptMoments sums;
  private final Matrix sigma;

  private Moments(KeptMoments sums, SeriesMoments loaded) {
    this.sums = sums;
    sigma = new StoredMatrix(loaded.sigma());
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
    MemoryNeed.require("Moments of order " + (long) m, 3 * m * m, 3 * m * m);
    try (SeriesMoments moments =
        SeriesMoments.of(
            data, Scaling.none(data.channelCount()), lags, RunOptions.defaults().workers())) {
      return new Moments(moments.keep(), moments);
    }
  }

  /**
   * Pools two recordings, as if they were segments of one series. Each weighs in by its rows.
   *
   * @param other moments of the same channels and lags
   * @return the moments of both
   * @throws InvalidInputException if the numbers of channels or of lags differ
   */
  public Moments plus(Moments other) {
    if (channels() != other.channels() || lags() != other.lags()) {
      throw new InvalidInputException(
          "Only moments of the same channels and lags can be pooled, but these have "
              + shape()
              + " and the others "
              + other.shape()
              + ".");
    }
    KeptMoments both = sums.plus(other.sums);
    try (SeriesMoments loaded = both.load()) {
      return new Moments(both, loaded);
    }
  }

  /** {@return Σ, the mean of {@code z_t z_tᵀ}; m × m} */
  public Matrix sigma() {
    return sigma;
  }

  /** {@return Θ, the mean of {@code z_t x_{t+1}ᵀ}; m × d} */
  public Matrix theta() {
    return new StoredMatrix(Dense.scaled(1.0 / rows(), sums.cross()));
  }

  /** {@return {@code d}, the number of channels} */
  public int channels() {
    return sums.squares().length;
  }

  /** {@return {@code p}, the number of lags} */
  public int lags() {
    return sums.gram().length / channels();
  }

  /**
   * {@return the number of terms in Θ: the rows with {@code p} rows before them in their segment}
   */
  public int rows() {
    return sums.rows();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Moments moments
        && rows() == moments.rows()
        && sigma.equals(moments.sigma)
        && theta().equals(moments.theta());
  }

  @Override
  public int hashCode() {
    return 31 * rows() + sigma.hashCode();
  }

  @Override
  public String toString() {
    return "Moments of " + rows() + " rows, " + shape();
  }

  /** The moments in ND4J arrays, which the caller closes. */
  SeriesMoments load() {
    return sums.load();
  }

  private String shape() {
    return "d = " + channels() + ", p = " + lags();
  }
}
