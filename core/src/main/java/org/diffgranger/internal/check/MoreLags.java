package org.diffgranger.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.common.Mentions;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Workers;

/**
 * One warning for all the series whose {@link Residuals} call for more lags, with an order to try.
 */
final class MoreLags {
  /** The automatic choice goes no higher. */
  private static final int HIGHEST_AUTOMATIC = 12;

  /** From this rate up, that many lags span less than half a cycle of the alpha rhythm. */
  private static final double HIGH_RATE = 250;

  private MoreLags() {}

  static Optional<Warning> check(List<Residuals> series, int lags, boolean automatic) {
    List<Profile> lacking = new ArrayList<>();
    List<String> found = new ArrayList<>();
    List<List<String>> each = autocorrelated(series, lags);
    for (int s = 0; s < each.size(); s++) {
      if (!each.get(s).isEmpty()) {
        lacking.add(series.get(s).data());
        found.addAll(each.get(s));
      }
    }
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Profile first = lacking.get(0);
    List<String> channels = found.stream().distinct().toList();
    List<Advice> advice = new ArrayList<>();
    order(series, lags, automatic)
        .ifPresent(order -> advice.add(new Advice("To fit more lags", "lags", order)));
    if (first.subject().samplingRate().orElse(0) >= HIGH_RATE) {
      advice.add(
          new Advice(
              "If what matters lies below 45 Hz, and to let each lag span more time",
              "resample",
              "100"));
    }
    return Optional.of(
        Warning.of(
            "more-lags",
            Mentions.at(
                Profile.names(lacking),
                "at %d %s, the residuals of %s are autocorrelated, so an edge may stand in for a"
                    + " longer lag.",
                lags,
                lags == 1 ? "lag" : "lags",
                Mentions.list(channels, 6)),
            Map.of(
                "lags",
                (double) lags,
                "shareOfChannels",
                (double) channels.size() / first.channels()),
            advice.toArray(Advice[]::new)));
  }

  /**
   * Each order that is tried costs a factorisation, so the search is left to the fit if it can be.
   */
  private static Optional<String> order(List<Residuals> series, int lags, boolean automatic) {
    if (!automatic && lags < HIGHEST_AUTOMATIC) {
      return Optional.of("auto");
    }
    return IntStream.of(lags + 1, lags + 2, lags + 4, lags + 8)
        .filter(order -> autocorrelated(series, order).stream().allMatch(List::isEmpty))
        .mapToObj(String::valueOf)
        .findFirst();
  }

  /** The two sides of a fit are checked side by side. */
  private static List<List<String>> autocorrelated(List<Residuals> series, int lags) {
    Workers workers = Workers.of(Math.min(2, Runtime.getRuntime().availableProcessors()));
    return NativeRuntime.forBlasCalls(workers)
        .map(series.size(), s -> series.get(s).autocorrelated(lags));
  }
}
