package org.diffgranger;

/**
 * A pair of channels whose influence changed, at whatever lag.
 *
 * @param from the channel whose past does the predicting
 * @param to the channel that is predicted
 * @param lag the lag that most likely changed
 * @param deltaStd the change at that lag, first minus second, in standardised units. Its sign does
 *     not say whether the influence is stronger: a {@link BandChange} does
 * @param pValue the p-value for no change
 * @param qValue the lowest false discovery rate at which the pair is reported
 */
public record PairChange(
    String from, String to, int lag, double deltaStd, double pValue, double qValue) {}
