package org.diffgranger;

/**
 * A pair of channels whose {@linkplain GainSpectrum power gain} differs in a band of frequencies.
 *
 * @param from the channel whose past does the predicting
 * @param to the channel that is predicted
 * @param band the band
 * @param change the first side's mean gain over the band minus the second's, in standardised units.
 *     Above 0, {@code from} drives {@code to} more strongly on the first side
 * @param standardError the standard error of the change
 * @param pValue the two-sided p-value for no change
 * @param qValue the lowest false discovery rate at which the change is reported
 */
public record BandChange(
    String from,
    String to,
    Band band,
    double change,
    double standardError,
    double pValue,
    double qValue) {}
