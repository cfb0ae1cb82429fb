package org.diffgranger.internal.inference;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.diffgranger.internal.run.Tuned;
import org.diffgranger.internal.series.Sources;

/**
 * The discoveries, sorted by how far they can be located. The pairs and the edges each spend an
 * {@link ErrorBudget} of their own.
 *
 * @param pairs the pairs of channels that changed
 * @param edges the discoveries whose source and lag are known; all lie in those pairs
 * @param open the other discoveries
 */
public record Location(List<Pair> pairs, List<Discovery> edges, List<Discovery> open) {

  /** A pair of channels, with the discovery that speaks most clearly for it. */
  public record Pair(int from, int to, Discovery evidence, double qValue) {}

  private record Claim(Discovery discovery, double error) {}

  /** {@code tests} is the number of possible edges. */
  static Location of(List<Discovery> discoveries, int channels, double tests, double rate) {
    double[] unchanged =
        ErrorBudget.localRates(
            discoveries.stream().mapToDouble(Discovery::pValue).toArray(), tests);
    List<Pair> pairs = pairs(discoveries, unchanged, channels, rate);
    Set<Integer> changed = new HashSet<>();
    pairs.forEach(pair -> changed.add(pair.to * channels + pair.from));

    List<Claim> claims = new ArrayList<>();
    for (int k = 0; k < unchanged.length; k++) {
      Discovery found = discoveries.get(k);
      boolean eligible =
          found.weight() >= Tuned.LEAST_WEIGHT.get()
              && changed.contains(
                  found.target() * channels + new Sources(channels).channel(found.source()));
      claims.add(
          new Claim(
              found,
              eligible
                  ? ErrorBudget.error(unchanged[k], found.weight())
                  : Double.POSITIVE_INFINITY));
    }
    double[] qValues = qValues(claims);
    List<Discovery> edges = new ArrayList<>();
    List<Discovery> open = new ArrayList<>();
    for (int k = 0; k < qValues.length; k++) {
      (qValues[k] <= rate ? edges : open).add(discoveries.get(k));
    }
    return new Location(pairs, edges, open);
  }

  private static List<Pair> pairs(
      List<Discovery> discoveries, double[] unchanged, int channels, double rate) {
    // Two discoveries on one pair may stand in for the same neighbour, so only the safer counts.
    Map<Integer, Claim> safest = new LinkedHashMap<>();
    for (int k = 0; k < unchanged.length; k++) {
      Discovery found = discoveries.get(k);
      if (found.channelWeight() >= Tuned.LEAST_WEIGHT.get()) {
        safest.merge(
            found.target() * channels + new Sources(channels).channel(found.likeliest().row()),
            new Claim(found, ErrorBudget.error(unchanged[k], found.channelWeight())),
            (one, other) -> other.error < one.error ? other : one);
      }
    }
    List<Claim> claims = List.copyOf(safest.values());
    double[] qValues = qValues(claims);
    return IntStream.range(0, qValues.length)
        .filter(k -> qValues[k] <= rate)
        .mapToObj(
            k -> {
              Discovery found = claims.get(k).discovery;
              return new Pair(
                  new Sources(channels).channel(found.likeliest().row()),
                  found.target(),
                  found,
                  Math.max(qValues[k], found.pValue()));
            })
        .toList();
  }

  private static double[] qValues(List<Claim> claims) {
    return ErrorBudget.qValues(claims.stream().mapToDouble(Claim::error).toArray());
  }
}
