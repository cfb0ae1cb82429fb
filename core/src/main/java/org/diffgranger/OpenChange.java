package org.diffgranger;

import java.util.List;

/**
 * A change in what predicts one channel, whose source the data leave open because neighbouring lags
 * or channels explain it about as well.
 *
 * @param to the channel that is predicted
 * @param candidates the fewest sources that hold 95% of the weight, likeliest first
 * @param pValue the p-value for no change at or near the candidates
 * @param qValue its Benjamini–Hochberg adjustment over all possible edges
 */
public record OpenChange(String to, List<Candidate> candidates, double pValue, double qValue) {
  /**
   * Copies the list.
   *
   * @param to the channel that is predicted
   * @param candidates the possible sources
   * @param pValue the p-value
   * @param qValue its adjustment
   */
  public OpenChange {
    candidates = List.copyOf(candidates);
  }

  /**
   * A source that may have changed.
   *
   * @param from the channel whose past does the predicting
   * @param lag how many steps later the effect arrives
   * @param deltaStd the change in standardised units, if this is the source
   * @param weight the probability that it is the source, given that exactly one is
   */
  public record Candidate(String from, int lag, double deltaStd, double weight) {}
}
