package org.diffgranger.internal.cohort;

import java.util.List;
import org.diffgranger.Evoked;
import org.diffgranger.InvalidInputException;
import org.diffgranger.internal.noise.EvokedRemoval;
import org.diffgranger.internal.series.SeriesData;

/**
 * Which recordings lose the average of their trials. A response that is too faint to be clear in
 * one recording still shows across people. So once it is clear in someone, {@link Evoked#AUTO}
 * takes the average out of every recording that can spare a trial.
 */
record TrialAverages(Evoked choice, boolean clearInSomeone) {
  /** A recording with this many loses at most a tenth of its rows. */
  private static final int MANY_TRIALS = 10;

  EvokedRemoval of(SeriesData series, String name, List<String> channels) {
    if (clearInSomeone && series.segmentLengths().length >= MANY_TRIALS) {
      try {
        return EvokedRemoval.of(series, Evoked.REMOVE, name, channels);
      } catch (InvalidInputException impossible) {
        // The automatic choice warns of the cause instead.
      }
    }
    return EvokedRemoval.of(series, choice, name, channels);
  }
}
