package org.diffgranger.internal.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.diffgranger.internal.series.Sources;

/**
 * Finds channels whose residuals at {@code p} lags can be predicted from lag {@code p + 1}. The fit
 * estimates only a difference and has no residuals, so these are those of least squares.
 *
 * @param badRows spikes and padding, which are passed over
 */
record Residuals(Profile data, BitSet badRows) {

  /** With this many, a gain that is worth a lag lies far above chance. */
  private static final int ENOUGH_ROWS = 4000;

  /** Beyond this, least squares would not be cheap beside the fit. */
  private static final int MOST_PREDICTORS = 1500;

  /**
   * A long recording makes any gain significant. A smaller share of the error is not worth a lag.
   */
  private static final double WORTH_A_LAG = 0.03;

  /** The own partial autocorrelation that marks a smooth signal. Others can stem from a VAR(p). */
  private static final double SMOOTH = -0.5;

  /** A filter that keeps less of the spectrum than this leaves coloured residuals at any order. */
  private static final double LEAST_SHARE_KEPT = 0.8;

  /** The channels whose residuals at this order call for another lag. */
  List<String> autocorrelated(int lags) {
    if (data.kept().share() < LEAST_SHARE_KEPT) {
      return List.of();
    }
    long predictors = data.channels() * (lags + 1L);
    int[] rows =
        data.spreadRows(
            (int) Math.min(data.rows(), Math.max(ENOUGH_ROWS, 3 * predictors)), lags + 1, badRows);
    return rows.length >= 2 * predictors + 20 && predictors <= MOST_PREDICTORS
        ? byAllChannels(data, lags, rows)
        : byOwnPast(data, lags, rows);
  }

  /** A likelihood-ratio test for each channel, at a level of 1 in 1,000 over all of them. */
  private static List<String> byAllChannels(Profile data, int lags, int[] rows) {
    int d = data.channels();
    int predictors = d * (lags + 1);
    Sources sources = new Sources(d);
    // Lags 1 to p + 1, and then the present.
    double[][] lower =
        Regressions.factor(
                predictors + d,
                rows.length,
                i -> data.unit(sources.channel(i), rows, sources.lag(i) % (lags + 2)))
            .orElse(new double[0][]);
    double x = Math.log(1000.0 * d);
    double chiSquareBound = d + 2 * Math.sqrt(d * x) + 2 * x;
    double freedom = rows.length - predictors - 1;
    List<String> found = new ArrayList<>();
    for (int i = predictors; i < lower.length; i++) {
      double left = squares(lower[i], predictors, i + 1);
      double ratio = freedom * Math.log1p(squares(lower[i], predictors - d, predictors) / left);
      if (left > 1e-9 && ratio > chiSquareBound && ratio - d > WORTH_A_LAG * freedom) {
        found.add(data.name(i - predictors));
      }
    }
    return found;
  }

  /** Where least squares is out of reach, looks for smoothness in most channels. */
  private static List<String> byOwnPast(Profile data, int lags, int[] rows) {
    List<String> found = new ArrayList<>();
    for (int c = 0; c < data.channels() && rows.length >= 20L * (lags + 1); c++) {
      if (partialAutocorrelation(data, c, lags + 1, rows) < SMOOTH) {
        found.add(data.name(c));
      }
    }
    return 2 * found.size() > data.channels() ? found : List.of();
  }

  /** Burg's recursion: the correlation of the forward and backward errors of the order below. */
  private static double partialAutocorrelation(Profile data, int channel, int lag, int[] rows) {
    double[][] forward = new double[lag + 1][];
    double[][] backward = new double[lag + 1][];
    for (int k = 0; k <= lag; k++) {
      forward[k] = data.unit(channel, rows, k);
      backward[k] = forward[k].clone();
    }
    double reflection = 0;
    for (int order = 1; order <= lag; order++) {
      reflection =
          2
              * Profile.dot(forward[0], backward[1])
              / (Profile.dot(forward[0], forward[0]) + Profile.dot(backward[1], backward[1]));
      for (int k = 0; k + order <= lag; k++) {
        for (int i = 0; i < rows.length; i++) {
          backward[k][i] = backward[k + 1][i] - reflection * forward[k][i];
          forward[k][i] -= reflection * backward[k + 1][i];
        }
      }
    }
    return reflection;
  }

  private static double squares(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i] * values[i];
    }
    return sum;
  }
}
