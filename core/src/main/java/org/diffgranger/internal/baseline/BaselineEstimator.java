package org.diffgranger.internal.baseline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.NoSolutionException;
import org.diffgranger.Settings;
import org.diffgranger.Tuning;
import org.diffgranger.Warning;
import org.diffgranger.internal.estimator.Estimate;
import org.diffgranger.internal.estimator.Estimator;
import org.diffgranger.internal.estimator.Problem;
import org.diffgranger.internal.lasso.ColumnWalk;
import org.diffgranger.internal.lasso.SparsePath;
import org.diffgranger.internal.lasso.SparseSolution;
import org.diffgranger.internal.linalg.SparseColumns;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.moments.SeriesMoments;

/** {@code Δ = A(first) − A(second)}, with each {@code A} from a lasso or a Dantzig selector. */
public final class BaselineEstimator implements Estimator {
  private final Problem problem;
  private final SeriesFit first;
  private final SeriesFit second;

  public BaselineEstimator(Problem problem) {
    this.problem = problem;
    first = series(problem, problem.moments().first(), "first");
    second = series(problem, problem.moments().second(), "second");
  }

  @Override
  public Estimate estimate() {
    Settings settings = problem.settings();
    if (settings.eta().isPresent()) {
      double[] eta = {settings.eta().getAsDouble()};
      SparsePath one = first.path(eta);
      SparsePath two = second.path(eta);
      Optional<NoSolutionException> failure = earliestEnd(one, two);
      if (failure.isPresent()) {
        throw failure.get();
      }
      return estimate(
          EtaChoice.at(one.last(), List.of(), false), EtaChoice.at(two.last(), List.of(), false));
    }
    return settings.tuning() == Tuning.EBIC
        ? estimate(EtaChoice.byEbic(first), EtaChoice.byEbic(second))
        : estimate(EtaChoice.byAbic(first), EtaChoice.byAbic(second));
  }

  @Override
  public SparsePath path(double[] penalties) {
    SparsePath one = first.path(penalties);
    SparsePath two = second.path(penalties);
    List<SparseSolution> solutions = new ArrayList<>();
    for (int k = 0; k < Math.min(one.solutions().size(), two.solutions().size()); k++) {
      SparseSolution a = one.solutions().get(k);
      SparseSolution b = two.solutions().get(k);
      solutions.add(
          new SparseSolution(
              penalties[k],
              new SparseColumns(
                  problem.moments().predictors(),
                  difference(EtaChoice.columnsOf(a), EtaChoice.columnsOf(b))),
              Math.max(a.violation(), b.violation())));
    }
    return new SparsePath(solutions, earliestEnd(one, two));
  }

  private Estimate estimate(EtaChoice one, EtaChoice two) {
    return new Estimate(
        difference(one.columns(), two.columns()),
        Optional.empty(),
        List.of(),
        Stream.concat(one.eta().stream(), two.eta().stream()).toList(),
        Map.of(first.name, one.violation(), second.name, two.violation()),
        Stream.concat(one.curves().stream(), two.curves().stream()).toList(),
        one.stalled() || two.stalled()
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
              double[] column = one.get(j).toDense(problem.moments().predictors());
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
        .min(
            Comparator.comparingInt((SparsePath path) -> path.solutions().size())
                .thenComparingDouble(path -> -ColumnWalk.advice(path.earlyEnd())))
        .flatMap(SparsePath::earlyEnd);
  }

  private static SeriesFit series(Problem problem, SeriesMoments moments, String name) {
    Settings settings = problem.settings();
    return new SeriesFit(settings.method(), moments, name, settings.tolerance(), problem.workers());
  }
}
