package org.diffgranger.internal.check;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.diffgranger.Advice;
import org.diffgranger.Warning;

/**
 * Finds a result in which too much changed for the assumption that Δ is sparse. Every procedure
 * judges a source while it takes the changes that it has not found to be zero, so in a dense change
 * the sources that it names stand in for many others.
 */
public final class Sparsity {
  /** A change is dense if the average target has this many other sources that changed… */
  private static final double MANY_SOURCES = 3;

  /** …and they are this share of all the pairs. */
  private static final double LARGE_SHARE = 0.05;

  private final int channels;
  private final Set<List<String>> pairs = new HashSet<>();

  public Sparsity(int channels) {
    this.channels = channels;
  }

  /** Counts a change. A pair counts once, and a channel's own past does not count. */
  public void add(String from, String to) {
    if (!from.equals(to)) {
      pairs.add(List.of(from, to));
    }
  }

  public Optional<Warning> check(List<Advice> advice) {
    long possible = (long) channels * (channels - 1);
    if (pairs.size() < Math.max(MANY_SOURCES * channels, LARGE_SHARE * possible)) {
      return Optional.empty();
    }
    double share = (double) pairs.size() / possible;
    return Optional.of(
        Warning.of(
            "not-sparse",
            String.format(
                Locale.ROOT,
                "The change is not sparse: it shows in %d of the %d directed pairs of different"
                    + " channels (%.0f%%). The method assumes that few influences change, so a pair"
                    + " that is named may stand in for others, and their number means little.",
                pairs.size(),
                possible,
                100 * share),
            Map.of("pairs", (double) pairs.size(), "shareOfPairs", share),
            advice.toArray(Advice[]::new)));
  }
}
