package org.diffgranger.internal.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.diffgranger.Advice;
import org.diffgranger.Evoked;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.diffgranger.internal.common.Mentions;
import org.diffgranger.internal.series.SeriesData;

/**
 * A series after the average of its {@link Trials} has been dealt with. A response that is the same
 * in every trial reaches the channels one after another, which a VAR takes for influence.
 *
 * @param series what is to be fitted
 * @param warnings the note that the average was taken out, or why it could not be
 */
public record EvokedRemoval(SeriesData series, List<Warning> warnings) {
  /** The code of the note that the average was taken out. */
  public static final String REMOVED = "evoked-removed";

  /** {@code name} is what the messages call the series, such as "The first series". */
  public static EvokedRemoval of(
      SeriesData series, Evoked choice, String name, List<String> channels) {
    boolean unbroken = series.trialTimes().isEmpty() && series.segmentLengths().length == 1;
    if (choice == Evoked.KEEP || (choice == Evoked.AUTO && unbroken)) {
      return new EvokedRemoval(series, List.of());
    }
    Trials trials =
        new Trials(series, series.trialTimes().orElseGet(() -> Trials.timesInSegments(series)));
    if (choice == Evoked.AUTO && !trials.shareAResponse()) {
      return new EvokedRemoval(series, List.of());
    }
    int count = trials.count();
    Advice keeping = new Advice("To fit the series as it is", "evoked", "keep");
    if (count == 1) {
      throw InvalidInputException.of(
          name + " is one unbroken stretch, so it has no average over trials to take out.",
          keeping);
    }
    List<String> repeating =
        Arrays.stream(trials.repeatingChannels()).mapToObj(channels::get).toList();
    if (!repeating.isEmpty()) {
      String problem =
          name
              + " keeps the average of its trials, because nothing would be left of "
              + Mentions.list(repeating, 6)
              + ". A response that is the same in every trial can look like influence.";
      if (choice == Evoked.REMOVE) {
        throw InvalidInputException.of(problem, Mentions.exclusion(repeating), keeping);
      }
      return new EvokedRemoval(
          series,
          List.of(Warning.of("evoked-kept", problem, Map.of(), Mentions.exclusion(repeating))));
    }
    SeriesData left = trials.withoutAverage();
    if (choice == Evoked.AUTO && 2 * left.rows() < series.rows()) {
      String problem =
          name
              + " keeps the average of its trials, because most of its rows lie in one of them and"
              + " would be used up. A response that is the same in every trial can look like"
              + " influence.";
      Advice removing = new Advice("To take it out all the same", "evoked", "remove");
      return new EvokedRemoval(
          series, List.of(Warning.of("evoked-kept", problem, Map.of(), removing)));
    }
    String note =
        name
            + ": the average of its "
            + count
            + " trials was taken out, since a response that is the same in every trial can look"
            + " like influence. That uses up one trial.";
    return new EvokedRemoval(
        left, List.of(Warning.of(REMOVED, note, Map.of("trials", (double) count), keeping)));
  }

  public boolean isRemoved() {
    return warnings.stream().anyMatch(warning -> warning.code().equals(REMOVED));
  }
}
