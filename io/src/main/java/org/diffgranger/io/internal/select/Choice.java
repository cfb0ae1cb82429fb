package org.diffgranger.io.internal.select;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.diffgranger.io.internal.table.ChannelFilter;
import org.diffgranger.io.internal.table.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * Which part of a table the user wants, and what is to be done to it.
 *
 * @param channels the channels to fit, in this order; empty for all
 * @param excluded the channels to leave out
 * @param filter which channels are fitted if none are named, and whether bad data are kept
 * @param transposed whether the channels were in rows; null if the user has not said
 * @param trialAxesGiven whether the user has given the order of three axes
 * @param timeColumn a column, {@link #NONE}, or null to detect it
 * @param trialColumn likewise
 * @param skippedRows ranges of rows to leave out
 * @param window the stretch to keep around each marker or time zero
 * @param ignoredMarkers the markers that neither label nor end a block
 * @param rate in Hz, for a file that gives none; NaN if the user gave none either
 * @param every the step between the rows that are kept
 * @param resampledRate the lower rate that is wanted, in Hz; NaN to keep the rate
 * @param changes by the channel's name, and under the empty name for all other channels
 */
public record Choice(
    List<String> channels,
    List<String> excluded,
    ChannelFilter filter,
    @Nullable Boolean transposed,
    boolean trialAxesGiven,
    @Nullable String timeColumn,
    @Nullable String trialColumn,
    @Nullable String skippedRows,
    @Nullable Window window,
    List<String> ignoredMarkers,
    double rate,
    int every,
    double resampledRate,
    Map<String, Change> changes) {
  /** In place of a column, turns its detection off. */
  public static final String NONE = "none";

  /** What is done to a channel's values. */
  public enum Change {
    NONE("levels"),
    DIFF("differences"),
    LOGDIFF("log differences");

    private final String result;

    Change(String result) {
      this.result = result;
    }
  }

  public Choice excluding(List<String> more) {
    return new Choice(
        channels,
        Stream.concat(excluded.stream(), more.stream()).toList(),
        filter,
        transposed,
        trialAxesGiven,
        timeColumn,
        trialColumn,
        skippedRows,
        window,
        ignoredMarkers,
        rate,
        every,
        resampledRate,
        changes);
  }

  boolean resamples() {
    return !Double.isNaN(resampledRate);
  }

  /** What is done to a channel that is not named. */
  Change usualChange() {
    return changes.getOrDefault("", Change.NONE);
  }

  /** What is done to the rows that were selected, as words to follow their description. */
  String treatment() {
    List<String> exceptions =
        changes.entrySet().stream()
            .filter(entry -> !entry.getKey().isEmpty())
            .map(entry -> entry.getKey() + " as " + entry.getValue().result)
            .toList();
    return (window == null ? "" : ", " + window)
        + (skippedRows == null ? "" : ", without " + skippedRows)
        + (every == 1 ? "" : ", one in " + every)
        + (resamples() ? ", resampled to " + Phrases.rounded(resampledRate) + " Hz" : "")
        + (usualChange() == Change.NONE ? "" : ", as " + usualChange().result)
        + (exceptions.isEmpty() ? "" : ", with " + Phrases.list(exceptions, 6));
  }
}
