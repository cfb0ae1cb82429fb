package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.diffgranger.Advice;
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
 * One lag order for a cohort: the median {@link LagOrder} of a few pairs of recordings. The pairs
 * are a person's two states, or else neighbours in the list, at even steps through it. The two of a
 * pair are treated alike, so the choice is blind to the labels.
 *
 * <p>A long recording supports more lags than a few people can test. Each lag adds {@code d²}
 * tests, and a dimension to every pair's covariance, so the number of people caps the order.
 */
final class LagChoice {

  /** An odd number has a median, and this many cost little beside the cohort. */
  private static final int PAIRS = 7;

  /** Set after the arithmetic cohort had shown that high orders cost the tests their power. */
  private static final int PEOPLE_PER_LAG = 10;

  /** Bands need at least two lags, and a third gives them some shape. */
  private static final int ALWAYS_ALLOWED = 3;

  /** The most predictors that an order above 1 may be chosen to have. */
  private static final int MOST_PREDICTORS = 2000;

  private LagChoice() {}

  static LagOrder of(Roster roster, List<String> channels, Workers workers) {
    int people = roster.people().size();
    int cap = Math.max(ALWAYS_ALLOWED, people / PEOPLE_PER_LAG);
    int highest = Math.min(cap + 1, MOST_PREDICTORS / channels.size());
    int peopleEach = 2 / roster.statesEach();
    int available = people / peopleEach;
    int count = Math.min(PAIRS, available);
    List<LagOrder> orders = new ArrayList<>();
    new Batches(count, workers.threads(), workers)
        .pass(
            "Choosing the lags",
            pair -> {
              int start = peopleEach * (int) ((long) pair * available / count);
              return read(roster.people().subList(start, start + peopleEach), channels, workers)
                  .map(band -> LagOrder.choose(band, lags -> lags <= highest, workers.serial()));
            },
            (batch, first) -> batch.forEach(order -> order.ifPresent(orders::add)));
    orders.sort(Comparator.comparingInt(LagOrder::lags));
    LagOrder median = orders.isEmpty() ? LagOrder.given(1) : orders.get((orders.size() - 1) / 2);
    return median.lags() <= cap
        ? median
        : new LagOrder(cap, List.of(), List.of(capped(cap, people)));
  }

  /** Empty if a recording has a problem, which the {@link Survey} will report. */
  private static Optional<InBand> read(
      List<Member> people, List<String> channels, Workers workers) {
    Reducer reducer = new Reducer(channels, 1, workers);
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
    ScaledPair pair = ScaledPair.of(two.get(0), two.get(1), false, channels, workers.serial());
    return kept.share() > 0
        ? Optional.of(InBand.of(pair, kept, workers.serial()))
        : Optional.empty();
  }

  private static Warning capped(int lags, int people) {
    return Warning.of(
        "lags-capped",
        Problems.format(
            "More than %d lags would predict the recordings better, but would cost the tests too"
                + " much power with %d people. A change at a longer lag may show at a shorter one.",
            lags, people),
        Map.of("lags", (double) lags),
        new Advice("To test more", "lags", String.valueOf(2 * lags)));
  }
}
