package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Evoked;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.diffgranger.internal.cohort.Entry.Signal;
import org.diffgranger.internal.cohort.Roster.Member;
import org.diffgranger.internal.order.LagOrder;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.spectrum.FrequencySet;
import org.diffgranger.internal.spectrum.InBand;
import org.diffgranger.internal.spectrum.StopBands;

/**
 * What a few recordings settle before all are read. One that fails here is left to the {@link
 * Survey} to report.
 *
 * <p>The choice of one order can decide a cohort's result. So automatic lags test the pairs at
 * every order that the people and the rows allow. The edges need one order, which is the median
 * {@link LagOrder} of a few pairs of recordings: a person's two states, or else neighbours in the
 * list. The two of a pair are treated alike, so the choice is blind to the labels.
 *
 * @param channels those of the first recording that can be read; empty if none can
 * @param lags the order of the edges and the band changes
 * @param orders those of the pairs, rising. They include {@code lags}
 */
record Preview(List<String> channels, int lags, List<Integer> orders, List<Warning> warnings) {
  /** Each further order dilutes the others, and adds a dimension to a covariance across people. */
  private static final int HIGHEST = 6;

  /** An odd number has a median, and this many cost little beside the cohort. */
  private static final int PAIRS = 7;

  /** The most predictors that an order above 1 may be chosen to have. */
  private static final int MOST_PREDICTORS = 2000;

  /** The work grows as their cube, so orders above the chosen one stop at this many. */
  private static final int MOST_SPARE_PREDICTORS = 800;

  /** What one pair of recordings says, and the highest order that its rows allow. */
  private record Vote(LagOrder best, int highest) {}

  /** {@code model} is empty if the cohort will be refused anyway. */
  static Preview of(
      Roster roster, CohortSettings settings, Optional<LinearModel> model, Workers workers) {
    List<String> channels = firstChannels(roster);
    int lags = settings.lags().orElse(settings.bands().isEmpty() ? 1 : 2);
    Preview given = new Preview(channels, lags, List.of(lags), List.of());
    return settings.lags().isPresent() || channels.isEmpty() || model.isEmpty()
        ? given
        : given.chosen(
            roster, model.orElseThrow().mostDimensions(HIGHEST), settings.evoked(), workers);
  }

  /** The place of {@link #lags} among the orders. */
  int main() {
    return orders.indexOf(lags);
  }

  private static List<String> firstChannels(Roster roster) {
    for (Member member : roster.people().stream().limit(Survey.MOST_UNREADABLE).toList()) {
      for (Entry entry : member.entries()) {
        try {
          return entry.source().get().channels();
        } catch (InvalidInputException unreadable) {
          // The next one will do.
        }
      }
    }
    return List.of();
  }

  /** The orders up to {@code limit}, and at least to {@link #lags}. */
  private Preview chosen(Roster roster, int limit, Evoked evoked, Workers workers) {
    Reducer reducer =
        new Reducer(channels, List.of(1), 0, new TrialAverages(evoked, false), workers);
    int tried = Math.min(limit + 1, MOST_PREDICTORS / channels.size());
    int each = 2 / roster.statesEach();
    int available = roster.people().size() / each;
    int count = Math.min(PAIRS, available);
    List<Vote> votes = new ArrayList<>();
    new Batches(count, workers.threads(), workers)
        .pass(
            "Choosing the lags",
            pair -> {
              int start = each * (int) ((long) pair * available / count);
              return vote(
                  roster.people().subList(start, start + each), reducer, tried, workers.serial());
            },
            (batch, first) -> batch.forEach(vote -> vote.ifPresent(votes::add)));
    if (votes.isEmpty()) {
      return this;
    }
    votes.sort(Comparator.comparingInt(vote -> vote.best().lags()));
    LagOrder median = votes.get((votes.size() - 1) / 2).best();
    int main = Math.max(lags, Math.min(limit, median.lags()));
    int highest =
        votes.stream()
            .mapToInt(Vote::highest)
            .reduce(Math.min(limit, MOST_SPARE_PREDICTORS / channels.size()), Math::min);
    return new Preview(
        channels,
        main,
        IntStream.rangeClosed(1, Math.max(main, highest)).boxed().toList(),
        median.lags() > main ? List.of(capped(main)) : median.warnings());
  }

  private Optional<Vote> vote(List<Member> people, Reducer reducer, int tried, Workers workers) {
    List<SeriesData> two = new ArrayList<>();
    try {
      for (Roster.State state : people.stream().flatMap(m -> m.states().stream()).toList()) {
        Entry entry = state.entries().get(0);
        Signal signal = entry.source().get();
        if (!reducer.matches(signal)) {
          return Optional.empty();
        }
        two.add(reducer.check(entry, signal).data());
      }
    } catch (InvalidInputException e) {
      return Optional.empty();
    }
    FrequencySet kept = StopBands.find(two.get(0)).intersect(StopBands.find(two.get(1)));
    if (kept.share() == 0) {
      return Optional.empty();
    }
    InBand band =
        InBand.of(ScaledPair.of(two.get(0), two.get(1), false, channels, workers), kept, workers);
    return Optional.of(
        new Vote(LagOrder.choose(band, order -> order <= tried, workers), LagOrder.highest(band)));
  }

  private static Warning capped(int lags) {
    return Warning.of(
        "lags-capped",
        Problems.format(
            "More than %d lags would predict the recordings better, but %s. A change at a longer"
                + " lag may be missed, or show at a shorter one.",
            lags,
            lags < HIGHEST
                ? "there are too few people to test more together"
                : "automatic lags test no more"),
        Map.of("lags", (double) lags),
        new Advice("To test more", "lags", String.valueOf(2 * lags)));
  }
}
