package org.diffgranger.io.internal.table;

import java.util.regex.Pattern;

/**
 * A labelled moment or stretch. Its text alone says what it is, since the texts of one program
 * travel unchanged through the formats of the others.
 *
 * @param onset seconds since the first row
 * @param duration seconds; 0 if none is given
 * @param text the label
 * @param channel the only channel that it concerns; empty if it concerns all
 */
public record Marker(double onset, double duration, String text, String channel) {
  /** MNE's rule, which BrainVision's "Bad Interval" also meets. */
  private static final Pattern BAD = Pattern.compile("(?is)(comment/)?bad.*");

  /** As MNE, EEGLAB and BrainVision call a join or a cut. */
  private static final Pattern BOUNDARY =
      Pattern.compile("(?i)(comment/)?(((bad|edge)[ _])?boundary|edge|new segment/?)");

  /** A marker of all channels, or of the one that MNE names after {@code @@}. */
  public static Marker of(double onset, double duration, String text) {
    int at = text.indexOf("@@");
    return at > 0
        ? new Marker(onset, duration, text.substring(0, at), text.substring(at + 2))
        : new Marker(onset, duration, text, "");
  }

  public static boolean isBoundary(String text) {
    return BOUNDARY.matcher(text).matches();
  }

  public static boolean isBad(String text) {
    return BAD.matcher(text).matches() && !isBoundary(text);
  }

  /** Whether a text names something that happened, and is no verdict on the data. */
  public static boolean isEvent(String text) {
    return !isBad(text) && !isBoundary(text);
  }
}
