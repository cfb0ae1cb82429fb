package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.diffgranger.Band;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.diffgranger.internal.cohort.Entry.Signal;
import org.diffgranger.internal.order.LagOrder;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.spectrum.FrequencySet;
import org.diffgranger.internal.spectrum.StopBands;
import org.jspecify.annotations.Nullable;

/**
 * What a few recordings settle before all are read: the order of the channels, the lags, and
 * whether the study is filtered. A recording that fails here is left to the {@link Survey} to
 * report.
 *
 * @param channels those of the first recording that can be read; empty if none can
 */
record Preview(List<String> channels, int lags, List<Warning> warnings) {
  /** A series that fills no more of the spectrum than this hardly shows a direction. */
  private static final double NARROW = 0.6;

  /** {@code sound} is false if the cohort will be refused anyway. */
  static Preview of(Roster roster, CohortSettings settings, boolean sound, Workers workers) {
    Signal first = firstReadable(roster);
    LagOrder order = LagOrder.given(settings.lags().orElse(1));
    if (first == null || !sound) {
      return new Preview(first == null ? List.of() : first.channels(), order.lags(), List.of());
    }
    if (settings.lags().isEmpty()) {
      order = LagChoice.of(roster, first.channels(), workers);
    }
    List<Warning> warnings = new ArrayList<>(order.warnings());
    warnings.addAll(aboutFilter(first, settings.bands()));
    int fewest = settings.bands().isEmpty() ? 1 : 2;
    return new Preview(first.channels(), Math.max(fewest, order.lags()), warnings);
  }

  private static @Nullable Signal firstReadable(Roster roster) {
    for (Roster.Member member : roster.people().stream().limit(Survey.MOST_UNREADABLE).toList()) {
      for (Entry entry : member.entries()) {
        try {
          return entry.source().get();
        } catch (InvalidInputException unreadable) {
          // The next one will do.
        }
      }
    }
    return null;
  }

  /** The tests stay valid on filtered series, but what they find is harder to read. */
  private static List<Warning> aboutFilter(Signal signal, List<Band> bands) {
    FrequencySet kept = StopBands.find(signal.data());
    List<Warning> warnings = new ArrayList<>();
    if (kept.share() <= NARROW) {
      warnings.add(
          Warning.of(
              "narrow-band",
              Problems.format(
                  "A filter has left about %.0f%% of the spectrum, judging by the first recording."
                      + " A real change then shows in further edges too, above all in the opposite"
                      + " direction. The false discovery rate does not allow for these echoes.",
                  100 * kept.share()),
              Map.of("share", kept.share())));
    }
    List<String> removed =
        bands.stream()
            .filter(band -> signal.rate().isPresent() && !kept.isAll())
            .filter(band -> !kept.covers(band, signal.rate().orElseThrow()))
            .map(Band::name)
            .toList();
    if (!removed.isEmpty()) {
      warnings.add(
          new Warning(
              "band-filtered-out",
              "A filter has removed most of "
                  + Problems.list(removed)
                  + ", judging by the first recording. A change of gain there is an"
                  + " extrapolation."));
    }
    return warnings;
  }
}
