package org.diffgranger.internal.fit;

import java.util.List;
import java.util.OptionalDouble;
import org.diffgranger.Backend;
import org.diffgranger.Convergence;
import org.diffgranger.Fit;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.Settings;
import org.diffgranger.Solution;
import org.diffgranger.SolutionPath;
import org.diffgranger.internal.estimator.Estimate;
import org.diffgranger.internal.estimator.Problem;
import org.diffgranger.internal.linalg.SparseColumns;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;

/** Takes one fit through its steps: series, moments, estimator, edges. */
public final class Fitter {
  /** A variance needs two rows, and the own-lag regression uses up another. */
  private static final int FEWEST_ROWS = 3;

  private final Settings settings;
  private final Workers workers;
  private final List<String> channels;
  private final ScaledPair pair;
  private final int lags;
  private final Backend backend;

  public Fitter(Series first, Series second, Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
    channels = commonChannels(first, second);
    lags = settings.lags().orElse(1);
    SeriesData one = SeriesData.of(first);
    SeriesData two = SeriesData.of(second);
    SeriesMoments.requireRows(one, lags, FEWEST_ROWS, "The first series");
    SeriesMoments.requireRows(two, lags, FEWEST_ROWS, "The second series");
    MemoryNeed.require(channels.size(), lags);
    backend = Backend.current();
    pair = ScaledPair.of(one, two, settings.raw(), channels, workers);
  }

  public Fit fit() {
    Problem problem = problem(pair);
    Estimate estimate = Estimators.of(problem).estimate();
    Edges edges = new Edges(pair, channels, settings.threshold());
    return new FitResult(
        channels,
        lags,
        pair.first().predictedRows(lags),
        pair.second().predictedRows(lags),
        edges.of(estimate.columns()),
        estimate.stage1().map(point -> point.estimate()),
        estimate.stage1().stream().mapToDouble(point -> point.nu()).findAny(),
        estimate.lambda(),
        estimate.eta(),
        OptionalDouble.empty(),
        new Convergence(estimate.violations()),
        estimate.curves(),
        estimate.warnings(),
        settings,
        backend);
  }

  public SolutionPath path(double[] penalties) {
    SolutionPath fitted = Estimators.of(problem(pair)).path(penalties);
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

  private Problem problem(ScaledPair data) {
    workers.progress("Moments", 0, 1);
    return new Problem(PairMoments.of(data, lags, workers), settings, workers);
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
