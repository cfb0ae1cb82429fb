package org.diffgranger;

import java.util.Optional;

/**
 * A directed influence that differs between the two series.
 *
 * @param from the channel whose past does the predicting
 * @param to the channel that is predicted
 * @param lag how many steps later the effect arrives, from 1
 * @param delta the first series' coefficient minus the second's, in units of {@code to} per unit of
 *     {@code from}
 * @param deltaStd the same with each channel divided by its pooled standard deviation
 * @param test the edge's test, if the fit controls the false discovery rate
 * @param votes the edge's frequencies, if the fit uses stability selection
 */
public record Edge(
    String from,
    String to,
    int lag,
    double delta,
    double deltaStd,
    Optional<Test> test,
    Optional<Votes> votes) {

  /**
   * The test of one edge, in the units of {@link Edge#delta()}.
   *
   * @param standardError the standard error of the estimate
   * @param lower the lower end of the 95% interval
   * @param upper the upper end of the 95% interval
   * @param pValue the two-sided p-value for no change
   * @param qValue the Benjamini–Hochberg adjustment of that p-value over all possible edges
   */
  public record Test(
      double standardError, double lower, double upper, double pValue, double qValue) {}

  /**
   * How often the subsamples found an edge.
   *
   * @param positive the share of subsamples with a positive estimate
   * @param negative the share of subsamples with a negative estimate
   */
  public record Votes(double positive, double negative) {}
}
