package org.diffgranger.internal.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.diffgranger.Convergence;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.InvalidInputException;
import org.diffgranger.internal.estimator.Estimation;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.SeriesPair;

/**
 * Stability selection: subsample {@code i} of {@code K} holds rows {@code i, i + K, …}, and gets a
 * fit of its own. An edge is kept if more than half of the fits find it with one sign, and its
 * estimate is the mean over those fits.
 */
public record Stability(Fitter fitter, int count) {
  private record Place(String from, String to, int lag) {}

  public Fit vote(SeriesPair series, Sampling sampling, Workers workers) {
    Sampling each = sampling;
    List<Fit> fits = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      workers.progress("Subsamples", i, count);
      try {
        fits.add(fitter.fit(series.every(count, i), each, workers.silent()));
      } catch (InvalidInputException e) {
        throw e.within("In subsample " + (i + 1) + " of " + count + ": ");
      }
      // An order that is chosen from the data is chosen once, so that all vote on the same edges.
      each = each.withLags(OptionalInt.of(fits.get(0).lags()));
    }
    Map<String, Double> violations = new HashMap<>();
    fits.forEach(
        fit ->
            fit.convergence()
                .byStage()
                .forEach((stage, value) -> violations.merge(stage, value, Math::max)));
    Estimation settings = fitter.settings();
    Fit one = fits.get(0);
    return new FitResult(
        new Scope(
            one.channels(),
            one.lags(),
            fits.stream().mapToInt(Fit::firstRows).sum(),
            fits.stream().mapToInt(Fit::secondRows).sum(),
            one.samplingRate(),
            one.passband(),
            FitSettings.of(sampling, settings, OptionalInt.of(count), Optional.empty()),
            one.backend()),
        winners(fits),
        Optional.empty(),
        settings.nu(),
        settings.lambda().isPresent() ? one.lambda() : List.of(),
        settings.eta().isPresent() ? one.eta() : List.of(),
        OptionalDouble.empty(),
        new Convergence(violations),
        one.tuningCurves().stream().filter(curve -> curve.parameter().equals("lags")).toList(),
        fits.stream().flatMap(fit -> fit.warnings().stream()).distinct().toList(),
        Optional.empty());
  }

  private static List<Edge> winners(List<Fit> fits) {
    Map<Place, List<Edge>> found = new LinkedHashMap<>();
    for (Fit fit : fits) {
      for (Edge edge : fit.edges()) {
        found
            .computeIfAbsent(
                new Place(edge.from(), edge.to(), edge.lag()), place -> new ArrayList<>())
            .add(edge);
      }
    }
    List<Edge> winners = new ArrayList<>();
    found.forEach(
        (place, edges) -> {
          List<Edge> positive = edges.stream().filter(edge -> edge.delta() > 0).toList();
          List<Edge> negative = edges.stream().filter(edge -> edge.delta() < 0).toList();
          List<Edge> majority = positive.size() > negative.size() ? positive : negative;
          if (2 * majority.size() > fits.size()) {
            winners.add(
                new Edge(
                    place.from,
                    place.to,
                    place.lag,
                    majority.stream().mapToDouble(Edge::delta).average().orElseThrow(),
                    majority.stream().mapToDouble(Edge::deltaStd).average().orElseThrow(),
                    Optional.empty(),
                    Optional.of(
                        new Edge.Votes(
                            (double) positive.size() / fits.size(),
                            (double) negative.size() / fits.size()))));
          }
        });
    winners.sort(Edges.STRONGEST_FIRST);
    return winners;
  }
}
