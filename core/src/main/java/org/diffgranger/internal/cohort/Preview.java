package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.diffgranger.internal.cohort.Entry.Signal;
import org.diffgranger.internal.cohort.Roster.Member;
import org.diffgranger.internal.order.LagOrder;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.spectrum.StopBands;

/**
 * What a few recordings settle before all are read: the order of the channels, and the lags. A
 * recording that fails here is passed over, because the {@link Survey} will report it.
 *
 * @param channels those of the first recording that can be read; empty if none can
 */
record Preview(List<String> channels, int lags, List<Warning> warnings) {
  /** The lag order is the median choice of at most this many pairs of recordings. */
  private static final int PAIRS = 7;

  /** The most predictors that an order above 1 may be chosen to have. */
  private static final int MOST_PREDICTORS = 2000;

  /** A series that fills no more of the spectrum than this hardly shows a direction. */
  private static final double NARROW = 0.6;

  /** {@code sound} is false if the cohort will be refused anyway. */
  static Preview of(Roster roster, CohortSettings settings, boolean sound, Workers workers) {
    Optional<Signal> first =
        roster.people().stream()
            .flatMap(member -> member.entries().stream())
            .map(Preview::read)
            .filter(Optional::isPresent)
            .findFirst()
            .flatMap(signal -> signal);
    List<String> channels = first.map(Signal::channels).orElse(List.of());
    LagOrder order =
        settings.lags().isEmpty() && sound && first.isPresent()
            ? choose(roster, channels, workers)
            : LagOrder.given(settings.lags().orElse(1));
    int fewest = settings.bands().isEmpty() ? 1 : 2;
    return new Preview(
        channels,
        Math.max(fewest, order.lags()),
        Stream.concat(order.warnings().stream(), first.flatMap(Preview::filtered).stream())
            .toList());
  }

  /**
   * The pairs are a person's two states, or else neighbours in the list, at even steps through it.
   * The choice treats the two of a pair alike, so it is blind to the labels.
   */
  private static LagOrder choose(Roster roster, List<String> channels, Workers workers) {
    int peopleEach = roster.paired() ? 1 : 2;
    int available = roster.people().size() / peopleEach;
    int count = Math.min(PAIRS, available);
    List<LagOrder> orders = new ArrayList<>();
    new Batches(count, workers.threads(), workers)
        .pass(
            "Choosing the lags",
            pair -> {
              int start = peopleEach * (int) ((long) pair * available / count);
              return choose(roster.people().subList(start, start + peopleEach), channels, workers);
            },
            (batch, first) -> batch.forEach(order -> order.ifPresent(orders::add)));
    orders.sort(Comparator.comparingInt(LagOrder::lags));
    return orders.isEmpty() ? LagOrder.given(1) : orders.get((orders.size() - 1) / 2);
  }

  private static Optional<LagOrder> choose(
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
    ScaledPair pair = ScaledPair.of(two.get(0), two.get(1), false, channels, workers.serial());
    return Optional.of(
        LagOrder.choose(pair, lags -> lags * channels.size() <= MOST_PREDICTORS, workers.serial()));
  }

  /** The tests stay valid on filtered series, but what they find is harder to read. */
  private static Optional<Warning> filtered(Signal signal) {
    double share = StopBands.find(signal.data()).share();
    if (share > NARROW) {
      return Optional.empty();
    }
    return Optional.of(
        Warning.of(
            "narrow-band",
            Problems.format(
                "A filter has left about %.0f%% of the spectrum, judging by the first recording."
                    + " That blurs direction: a change from one channel to another can also show"
                    + " from the other to the one, with the opposite sign.",
                100 * share),
            Map.of("share", share)));
  }

  private static Optional<Signal> read(Entry entry) {
    try {
      return Optional.of(entry.source().get());
    } catch (InvalidInputException e) {
      return Optional.empty();
    }
  }
}
