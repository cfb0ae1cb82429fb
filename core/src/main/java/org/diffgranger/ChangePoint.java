package org.diffgranger;

/**
 * A time at which the network changed. Rows are those of the scanned series, counted from 0 over
 * all its segments.
 *
 * @param row the first row after the change
 * @param earliest the lowest value that {@code row} probably has
 * @param latest the highest
 * @param pValue the p-value for no change between {@code start} and {@code end}. It is a rank among
 *     shuffles, so all clear changes share the lowest one
 * @param size about how far the predictions of the two networks lie apart, as a share of the error
 *     of a prediction
 * @param start the first row of the stretch before the change
 * @param end the row after the last of the stretch that follows it
 */
public record ChangePoint(
    int row, int earliest, int latest, double pValue, double size, int start, int end) {}
