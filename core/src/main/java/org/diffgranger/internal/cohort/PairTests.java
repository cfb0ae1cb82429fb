package org.diffgranger.internal.cohort;

/**
 * The estimates of a {@link Tile}, with the covariance of each pair's lags, and the tests that
 * follow from them. A pair is given by its place in the tile. One thread uses this at a time.
 */
final class PairTests {
  /** A lag whose variance the earlier ones explain up to this share adds no dimension. */
  private static final double DEPENDENT = 1e-10;

  private final LinearModel model;
  private final int width;
  private final int lags;
  private final double[] estimates;

  /** For each stratum, laid out like {@link Tile#products}. */
  private final double[][] covariances;

  /** {@code L⁻¹}, where {@code LLᵀ} is the covariance of the pair last given to {@link #joint}. */
  private final double[][] whitener;

  PairTests(LinearModel model, Tile tile, double[] estimates, double[][] covariances) {
    this.model = model;
    this.estimates = estimates;
    this.covariances = covariances;
    width = tile.width();
    lags = tile.lags();
    whitener = new double[lags][lags];
  }

  double estimate(int pair, int lag) {
    return estimates[lag * width + pair];
  }

  /** The estimate of {@code Σ_k direction[k]·Δ_k}. */
  double estimate(int pair, double[] direction) {
    double sum = 0;
    for (int k = 0; k < lags; k++) {
      sum += direction[k] * estimate(pair, k);
    }
    return sum;
  }

  Statistic edge(int pair, int lag) {
    int at = (Tile.productCount(lag) + lag) * width + pair;
    return student(
        estimate(pair, lag), covariances[0][at], covariances.length > 1 ? covariances[1][at] : 0);
  }

  Statistic along(int pair, double[] direction) {
    return student(
        estimate(pair, direction),
        form(0, pair, direction, direction),
        covariances.length > 1 ? form(1, pair, direction, direction) : 0);
  }

  Statistic strongestEdge(int pair) {
    Statistic strongest = Statistic.NOTHING;
    for (int k = 0; k < lags; k++) {
      Statistic edge = edge(pair, k);
      strongest = edge.chiSquared() > strongest.chiSquared() ? edge : strongest;
    }
    return strongest;
  }

  /** Hotelling's test of all the pair's lags, or nothing if T² is at most {@code floor}. */
  Statistic joint(int pair, double floor) {
    double squared = 0;
    int dimensions = 0;
    for (int k = 0; k < lags; k++) {
      if (whiten(pair, k)) {
        double whitened = estimate(pair, whitener[k]);
        squared += whitened * whitened;
        dimensions++;
      }
    }
    return squared > floor
        ? new Statistic(squared, capped(jointDegrees(pair, dimensions)), dimensions)
        : Statistic.NOTHING;
  }

  /** Welch and Satterthwaite's degrees of freedom, from each stratum's part of the variance. */
  private Statistic student(double estimate, double first, double second) {
    double variance = first + second;
    if (!(variance > 0)) {
      return Statistic.NOTHING;
    }
    double degrees = model.degrees(0);
    if (covariances.length > 1) {
      degrees =
          variance * variance / (first * first / degrees + second * second / model.degrees(1));
    }
    return new Statistic(estimate * estimate / variance, capped(degrees), 1);
  }

  /**
   * When a small group varies little by chance, the statistic is too large and Welch's rule raises
   * its degrees of freedom as well. So they may not exceed those for equal variances. With equal
   * groups they never do.
   */
  private double capped(double degrees) {
    return Math.min(degrees, model.overallDegrees());
  }

  /** Fills one row of the whitener by Gram–Schmidt, or with zeros if the lag adds nothing. */
  private boolean whiten(int pair, int lag) {
    double[] row = whitener[lag];
    for (int l = 0; l < lag; l++) {
      row[l] = 0;
    }
    row[lag] = 1;
    double variance = covariance(pair, lag, lag);
    double left = variance;
    for (int earlier = 0; earlier < lag; earlier++) {
      double along = 0;
      for (int l = 0; l <= earlier; l++) {
        along += whitener[earlier][l] * covariance(pair, lag, l);
      }
      for (int l = 0; l <= earlier; l++) {
        row[l] -= along * whitener[earlier][l];
      }
      left -= along * along;
    }
    double scale = variance > 0 && left > DEPENDENT * variance ? 1 / Math.sqrt(left) : 0;
    for (int l = 0; l <= lag; l++) {
      row[l] *= scale;
    }
    return scale > 0;
  }

  /**
   * Krishnamoorthy and Yu's (2004) {@code (p + p²) / Σ_g (tr M_g² + (tr M_g)²)/ν_g}, where {@code
   * M_g} is a stratum's whitened covariance. At one lag it is Welch's rule.
   */
  private double jointDegrees(int pair, int dimensions) {
    if (covariances.length == 1) {
      return model.degrees(0);
    }
    double sum = 0;
    for (int g = 0; g < covariances.length; g++) {
      double trace = 0;
      double traceOfSquare = 0;
      for (int k = 0; k < lags; k++) {
        for (int l = 0; l <= k; l++) {
          double entry = form(g, pair, whitener[k], whitener[l]);
          trace += k == l ? entry : 0;
          traceOfSquare += (k == l ? 1 : 2) * entry * entry;
        }
      }
      sum += (traceOfSquare + trace * trace) / model.degrees(g);
    }
    return dimensions * (dimensions + 1) / sum;
  }

  /** Over all strata, for {@code l ≤ k}. */
  private double covariance(int pair, int k, int l) {
    int at = (Tile.productCount(k) + l) * width + pair;
    return covariances[0][at] + (covariances.length > 1 ? covariances[1][at] : 0);
  }

  /** {@code aᵀVb} for one stratum's covariance {@code V}. */
  private double form(int stratum, int pair, double[] a, double[] b) {
    double[] packed = covariances[stratum];
    double sum = 0;
    int at = pair;
    for (int k = 0; k < lags; k++) {
      for (int l = 0; l < k; l++, at += width) {
        sum += packed[at] * (a[k] * b[l] + a[l] * b[k]);
      }
      sum += packed[at] * a[k] * b[k];
      at += width;
    }
    return sum;
  }
}
