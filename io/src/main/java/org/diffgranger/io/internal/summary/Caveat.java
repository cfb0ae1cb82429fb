package org.diffgranger.io.internal.summary;

import java.util.List;
import java.util.Optional;
import org.diffgranger.Warning;

/**
 * A kind of warning that undermines a result, so that the headline states it in place of a count.
 *
 * @param code that of the warning
 * @param pattern the headline, with {@code %s} for "A and B"
 * @param consequence how to take what follows
 */
record Caveat(String code, String pattern, String consequence) {
  /**
   * A warning about fewer of the channels or recordings than this leaves most of the result
   * standing.
   */
  private static final double TELLING_SHARE = 0.25;

  private static final String PROVISIONAL = " What follows is provisional.";

  /** A cause stands before its effects: too few lags, for one, make a change look dense. */
  private static final List<Caveat> GRAVEST_FIRST =
      List.of(
          new Caveat(
              "transposed",
              "The data look transposed, so the comparison of %s may mean nothing.",
              "Each row was taken to be one time." + PROVISIONAL),
          new Caveat(
              "other-units",
              "Different units may undermine this comparison of %s.",
              "Every channel is far larger on one side, so the other hardly counts." + PROVISIONAL),
          new Caveat(
              "may-be-noise",
              "What differs between %s may be noise, not coupling.",
              "The channels' own spectra differ, and no lead or lag between them was seen to"
                  + " change."),
          new Caveat(
              "spikes",
              "Spikes may decide this comparison of %s.",
              "A few extreme values can outweigh all the others." + PROVISIONAL),
          new Caveat(
              "trend",
              "Trends undermine this comparison of %s.",
              "Channels that drift together seem to influence each other." + PROVISIONAL),
          new Caveat(
              "filters-differ",
              "Different filters undermine this comparison of %s.",
              "A filter changes how the past predicts the present, in every channel."
                  + PROVISIONAL),
          new Caveat(
              "filter-ignored",
              "Filtered data undermine this comparison of %s.",
              "These settings count every row as independent, which makes chance look like change."
                  + PROVISIONAL),
          new Caveat(
              "oversampled",
              "The sampling rate is too high for a sound comparison of %s.",
              "The lags span too short a time to show the influences." + PROVISIONAL),
          new Caveat(
              "more-lags",
              "The model has too few lags for a sound comparison of %s.",
              "A change may stand in for one at a longer lag, in another pair." + PROVISIONAL),
          new Caveat(
              "needs-block",
              "The tests are too confident in this comparison of %s.",
              "The p-values are too small, so more findings are false than was asked for."
                  + PROVISIONAL),
          new Caveat(
              "not-sparse",
              "The networks of %s differ widely, not in a few influences.",
              "Read the strongest pairs below as the places where the difference shows most, not as"
                  + " a full list."));

  static Optional<Caveat> gravest(List<Warning> warnings) {
    return GRAVEST_FIRST.stream()
        .filter(caveat -> warnings.stream().anyMatch(caveat::isRaisedBy))
        .findFirst();
  }

  String headline(String sides) {
    return pattern.replace("%s", sides);
  }

  boolean isRaisedBy(Warning warning) {
    return warning.code().equals(code)
        && warning.figures().getOrDefault("shareOfChannels", 1.0) >= TELLING_SHARE
        && warning.figures().getOrDefault("shareOfRecordings", 1.0) >= TELLING_SHARE;
  }
}
