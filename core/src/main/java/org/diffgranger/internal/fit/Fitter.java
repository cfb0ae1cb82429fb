package org.diffgranger.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.diffgranger.Backend;
import org.diffgranger.Convergence;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.Settings;
import org.diffgranger.Solution;
import org.diffgranger.SolutionPath;
import org.diffgranger.internal.estimator.Estimate;
import org.diffgranger.internal.estimator.Problem;
import org.diffgranger.internal.inference.EdgeTests;
import org.diffgranger.internal.linalg.SparseColumns;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.order.LagOrder;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;

/** Takes one fit through its steps: series, lag order, moments, estimator or tests, edges. */
public final class Fitter {
  /** A variance needs two rows, and the own-lag regression uses up another. */
  private static final int FEWEST_ROWS = 3;

  private final Settings settings;
  private final Workers workers;
  private final List<String> channels;
  private final ScaledPair pair;
  private final LagOrder order;
  private final Backend backend;

  public Fitter(Series first, Series second, Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
    channels = commonChannels(first, second);
    int lags = settings.lags().orElse(1);
    SeriesData one = SeriesData.of(first);
    SeriesData two = SeriesData.of(second);
    SeriesMoments.requireRows(one, lags, FEWEST_ROWS, "The first series");
    SeriesMoments.requireRows(two, lags, FEWEST_ROWS, "The second series");
    requireMemory(lags);
    backend = Backend.current();
    pair = ScaledPair.of(one, two, settings.raw(), channels, workers);
    order =
        settings.lags().isPresent()
            ? LagOrder.given(lags)
            : LagOrder.choose(pair, this::fitsInMemory, workers);
  }

  public Fit fit() {
    Edges edges = new Edges(pair, channels, settings.threshold());
    if (settings.fdr().isEmpty()) {
      Estimate estimate = Estimators.of(problem()).estimate();
      return result(estimate, edges.of(estimate.columns()), OptionalDouble.empty());
    }
    EdgeTests tests =
        new EdgeTests(pair, moments(), settings.fdr().getAsDouble(), settings.block(), workers);
    Estimate estimate =
        new Estimate(
            tests.discoveries(),
            Optional.empty(),
            List.of(),
            List.of(),
            Map.of(),
            List.of(),
            tests.warnings());
    return result(
        estimate,
        edges.of(estimate.columns(), (row, target) -> Optional.of(tests.test(row, target))),
        OptionalDouble.of(tests.globalPValue()));
  }

  public SolutionPath path(double[] penalties) {
    SolutionPath fitted = Estimators.of(problem()).path(penalties);
    Edges edges = new Edges(pair, channels, settings.threshold());
    return new SolutionPath(
        fitted.solutions().stream()
            .map(
                s ->
                    new Solution(
                        s.penalty(),
                        edges.inDataUnits((SparseColumns) s.estimate()),
                        s.violation()))
            .toList(),
        fitted.earlyEnd());
  }

  private PairMoments moments() {
    workers.progress("Moments", 0, 1);
    return PairMoments.of(pair, order.lags(), workers);
  }

  private Problem problem() {
    return new Problem(moments(), settings, workers);
  }

  private Fit result(Estimate estimate, List<Edge> edges, OptionalDouble globalPValue) {
    return new FitResult(
        channels,
        order.lags(),
        pair.first().predictedRows(order.lags()),
        pair.second().predictedRows(order.lags()),
        edges,
        estimate.stage1().map(point -> point.estimate()),
        estimate.stage1().stream().mapToDouble(point -> point.nu()).findAny(),
        estimate.lambda(),
        estimate.eta(),
        globalPValue,
        new Convergence(estimate.violations()),
        Stream.concat(order.curves().stream(), estimate.curves().stream()).toList(),
        Stream.concat(order.warnings().stream(), estimate.warnings().stream()).toList(),
        settings,
        backend);
  }

  private void requireMemory(int lags) {
    int d = channels.size();
    MemoryNeed.require(d, lags);
    if (settings.fdr().isPresent()) {
      // The tests keep several numbers for each of the m·d edges.
      double m = (double) d * lags;
      MemoryNeed.require(
          "Testing the edges of " + d + " channels", m * (9 * m + 14.0 * d), m * (4 * m + 4.0 * d));
    }
  }

  private boolean fitsInMemory(int lags) {
    try {
      requireMemory(lags);
      return true;
    } catch (InvalidInputException tooLarge) {
      return false;
    }
  }

  private static List<String> commonChannels(Series first, Series second) {
    List<String> one = first.channels();
    List<String> two = second.channels();
    if (one.size() != two.size()) {
      throw new InvalidInputException(
          "The first series has "
              + one.size()
              + " channels, but the second has "
              + two.size()
              + ".");
    }
    for (int i = 0; first.hasNames() && second.hasNames() && i < one.size(); i++) {
      if (!one.get(i).equals(two.get(i))) {
        throw new InvalidInputException(
            "Channel "
                + (i + 1)
                + " is \""
                + one.get(i)
                + "\" in the first series, but \""
                + two.get(i)
                + "\" in the second.");
      }
    }
    return first.hasNames() ? one : two;
  }
}
