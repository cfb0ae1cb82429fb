package org.diffgranger.internal.baseline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.NoSolutionException;
import org.diffgranger.Tuning;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;
import org.diffgranger.internal.estimator.Estimate;
import org.diffgranger.internal.estimator.Estimation;
import org.diffgranger.internal.estimator.Estimator;
import org.diffgranger.internal.estimator.Problem;
import org.diffgranger.internal.lasso.SparsePath;
import org.diffgranger.internal.lasso.SparseSolution;
import org.diffgranger.internal.linalg.SparseColumns;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.selection.ColumnFit;

/** {@code Δ = A(first) − A(second)}, with each {@code A} from a lasso or a Dantzig selector. */
public final class BaselineEstimator implements Estimator {
  private final Estimation settings;
  private final int predictors;
  private final SeriesFit first;
  private final SeriesFit second;

  public BaselineEstimator(Problem problem) {
    settings = problem.settings();
    predictors = problem.moments().predictors();
    first =
        new SeriesFit(problem.moments().first(), "the first series", settings, problem.workers());
    second =
        new SeriesFit(problem.moments().second(), "the second series", settings, problem.workers());
  }

  @Override
  public Estimate estimate() {
    List<TuningCurve> curves = new ArrayList<>();
    if (settings.eta().isPresent()) {
      double[] eta = {settings.eta().getAsDouble()};
      SparsePath one = first.path(eta);
      SparsePath two = second.path(eta);
      Optional<NoSolutionException> failure = earliestEnd(one, two);
      if (failure.isPresent()) {
        throw failure.get();
      }
      return estimate(ColumnFit.at(one.last(), 0), ColumnFit.at(two.last(), 0), curves);
    }
    return settings.tuning() == Tuning.EBIC
        ? estimate(first.byEbic(), second.byEbic(), curves)
        : estimate(first.byAbic(curves), second.byAbic(curves), curves);
  }

  @Override
  public SparsePath path(double[] penalties) {
    SparsePath one = first.path(penalties);
    SparsePath two = second.path(penalties);
    List<SparseSolution> solutions = new ArrayList<>();
    for (int k = 0; k < Math.min(one.solutions().size(), two.solutions().size()); k++) {
      SparseSolution a = one.solutions().get(k);
      SparseSolution b = two.solutions().get(k);
      List<SparseVector> delta = difference(a.estimate().columnList(), b.estimate().columnList());
      solutions.add(
          new SparseSolution(
              penalties[k],
              new SparseColumns(predictors, delta),
              Math.max(a.violation(), b.violation())));
    }
    return new SparsePath(solutions, earliestEnd(one, two));
  }

  private Estimate estimate(ColumnFit one, ColumnFit two, List<TuningCurve> curves) {
    return new Estimate(
        difference(one.columns(), two.columns()),
        Optional.empty(),
        List.of(),
        Stream.concat(one.penalties().stream(), two.penalties().stream()).toList(),
        Map.of("first", one.violation(), "second", two.violation()),
        curves,
        one.stalled() + two.stalled() > 0
            ? List.of(
                new Warning(
                    "path-ended",
                    "The search for eta ended early, where a solve did not converge. The result"
                        + " uses converged solutions only. A looser tolerance lets the search go"
                        + " on."))
            : List.of());
  }

  private List<SparseVector> difference(List<SparseVector> one, List<SparseVector> two) {
    return IntStream.range(0, one.size())
        .mapToObj(
            j -> {
              double[] column = one.get(j).toDense(predictors);
              SparseVector other = two.get(j);
              for (int e = 0; e < other.size(); e++) {
                column[other.indices()[e]] -= other.values()[e];
              }
              return SparseVector.of(column);
            })
        .toList();
  }

  private static Optional<NoSolutionException> earliestEnd(SparsePath one, SparsePath two) {
    return Stream.of(one, two)
        .min(SparsePath.byEnd(path -> path.solutions().size(), SparsePath::earlyEnd))
        .flatMap(SparsePath::earlyEnd);
  }
}
