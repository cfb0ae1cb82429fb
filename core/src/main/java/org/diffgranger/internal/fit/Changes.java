package org.diffgranger.internal.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.diffgranger.BandChange;
import org.diffgranger.Edge;
import org.diffgranger.GainSpectrum;
import org.diffgranger.OpenChange;
import org.diffgranger.PairChange;
import org.diffgranger.internal.inference.BandTests;
import org.diffgranger.internal.inference.Coupling;
import org.diffgranger.internal.inference.Discovery;
import org.diffgranger.internal.inference.EdgeStatistics;
import org.diffgranger.internal.inference.Location;

/** Turns the tests' findings on the fitted scale into what users see, as {@link Edges} does. */
record Changes(Edges names, EdgeStatistics statistics) {
  /** The pairs whose likeliest change passes the threshold. */
  List<Location.Pair> strongestFirst(List<Location.Pair> pairs) {
    return pairs.stream()
        .filter(pair -> passes(pair.evidence().likeliest().estimate()))
        .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair(pair).deltaStd())))
        .toList();
  }

  PairChange pair(Location.Pair pair) {
    Edge edge = edge(pair.evidence().likeliest(), pair.to());
    return new PairChange(
        edge.from(),
        edge.to(),
        edge.lag(),
        edge.deltaStd(),
        pair.evidence().pValue(),
        pair.qValue());
  }

  List<Edge> edges(List<Discovery> located) {
    return located.stream()
        .filter(found -> passes(estimate(found)))
        .map(
            found ->
                names.edge(
                    found.source(), found.target(), estimate(found), Optional.of(test(found))))
        .sorted(Edges.STRONGEST_FIRST)
        .toList();
  }

  /** The surest first. */
  List<OpenChange> open(List<Discovery> open) {
    return open.stream()
        .filter(found -> passes(estimate(found)))
        .sorted(Comparator.comparingDouble(Discovery::pValue))
        .map(
            found ->
                new OpenChange(
                    name(found.target()),
                    found.candidates().stream()
                        .map(source -> candidate(source, found.target()))
                        .toList(),
                    found.pValue(),
                    test(found).qValue()))
        .toList();
  }

  /** The largest first. */
  List<BandChange> bands(List<BandTests.Change> changes) {
    return changes.stream()
        .map(
            c -> {
              double factor = Math.pow(toStandard(c.pair()), 2);
              return new BandChange(
                  name(c.pair().from()),
                  name(c.pair().to()),
                  c.band(),
                  factor * c.change(),
                  factor * c.standardError(),
                  c.pValue(),
                  c.qValue());
            })
        .sorted(Comparator.comparingDouble(change -> -Math.abs(change.change())))
        .toList();
  }

  GainSpectrum spectrum(Coupling pair, double hertz) {
    return new GainSpectrum(
        name(pair.from()), name(pair.to()), hertz, side(pair, 0.5), side(pair, -0.5));
  }

  /** {@code M ± Δ/2}. */
  private List<Double> side(Coupling pair, double half) {
    return IntStream.range(0, pair.mean().getDimension())
        .mapToObj(
            k -> toStandard(pair) * (pair.mean().getEntry(k) + half * pair.delta().getEntry(k)))
        .toList();
  }

  private OpenChange.Candidate candidate(Discovery.Source source, int target) {
    Edge edge = edge(source, target);
    return new OpenChange.Candidate(edge.from(), edge.lag(), edge.deltaStd(), source.weight());
  }

  private Edge edge(Discovery.Source source, int target) {
    return names.edge(source.row(), target, source.estimate(), Optional.empty());
  }

  private double estimate(Discovery found) {
    return statistics.estimate(found.source(), found.target());
  }

  private Edge.Test test(Discovery found) {
    return statistics.test(found.source(), found.target());
  }

  private boolean passes(double estimate) {
    return Math.abs(estimate) > names.threshold();
  }

  private double toStandard(Coupling pair) {
    return names.units().toStandard(pair.from(), pair.to());
  }

  private String name(int channel) {
    return names.channels().get(channel);
  }
}
