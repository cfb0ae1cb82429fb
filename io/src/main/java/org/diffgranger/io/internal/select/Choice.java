package org.diffgranger.io.internal.select;

import java.util.List;
import org.diffgranger.io.internal.table.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * Which part of a table the user wants, and what is to be done to it.
 *
 * @param channels the channels to fit, in this order; empty for all
 * @param excluded the channels to leave out
 * @param transposed whether the channels were in rows; null if the user has not said
 * @param timeColumn a column, {@link #NONE}, or null to detect it
 * @param trialColumn likewise
 * @param skippedRows ranges of rows to leave out
 * @param rate in Hz, for a file that gives none; NaN if the user gave none either
 * @param every the step between the rows that are kept
 * @param resampledRate the lower rate that is wanted, in Hz; NaN to keep the rate
 * @param logarithm whether to take logarithms
 * @param difference whether to take differences after that
 */
public record Choice(
    List<String> channels,
    List<String> excluded,
    @Nullable Boolean transposed,
    @Nullable String timeColumn,
    @Nullable String trialColumn,
    @Nullable String skippedRows,
    double rate,
    int every,
    double resampledRate,
    boolean logarithm,
    boolean difference) {
  /** In place of a column, turns its detection off. */
  public static final String NONE = "none";

  Choice withoutResampling() {
    return new Choice(
        channels,
        excluded,
        transposed,
        timeColumn,
        trialColumn,
        skippedRows,
        rate,
        every,
        Double.NaN,
        logarithm,
        difference);
  }

  boolean resamples() {
    return !Double.isNaN(resampledRate);
  }

  /** What is done to the rows that were selected, as words to follow their description. */
  String treatment() {
    return (skippedRows == null ? "" : ", without " + skippedRows)
        + (every == 1 ? "" : ", one in " + every)
        + (resamples() ? ", resampled to " + Phrases.rounded(resampledRate) + " Hz" : "")
        + (logarithm ? ", as log differences" : difference ? ", as differences" : "");
  }
}
