package org.diffgranger.internal.fit;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.diffgranger.Convergence;
import org.diffgranger.Fit;
import org.diffgranger.Matrix;
import org.diffgranger.Settings;
import org.diffgranger.internal.estimator.Estimate;
import org.diffgranger.internal.estimator.Estimator;
import org.diffgranger.internal.estimator.Problem;
import org.diffgranger.internal.lasso.SparsePath;
import org.diffgranger.internal.lasso.SparseSolution;
import org.diffgranger.internal.linalg.MatrixStorage;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.SeriesPair;

/** Takes one estimator through its steps: {@link Sample}, {@link Estimator}, {@link Edges}. */
public final class Fitter {
  private Fitter() {}

  /** {@code asMatrix} publishes stage 1's sparse estimate without a dense copy. */
  public static Fit fit(
      SeriesPair series,
      Settings settings,
      Function<MatrixStorage, Matrix> asMatrix,
      Workers workers) {
    Sample sample = new Sample(series, settings, workers);
    Estimate estimate = Estimators.of(new Problem(sample.moments(), settings, workers)).estimate();
    return new FitResult(
        sample.scope(),
        sample.edges().of(estimate.columns()),
        estimate.stage1().map(point -> asMatrix.apply(point.estimate())),
        estimate.stage1().stream().mapToDouble(point -> point.nu()).findAny(),
        estimate.lambda(),
        estimate.eta(),
        OptionalDouble.empty(),
        new Convergence(estimate.violations()),
        sample.curves(estimate.curves()),
        sample.warnings(estimate.warnings()),
        Optional.empty());
  }

  /** The penalised solutions in the data's units. */
  public static SparsePath path(
      SeriesPair series, Settings settings, double[] penalties, Workers workers) {
    Sample sample = new Sample(series, settings, workers);
    SparsePath fitted =
        Estimators.of(new Problem(sample.moments(), settings, workers)).path(penalties);
    Edges edges = sample.edges();
    return new SparsePath(
        fitted.solutions().stream()
            .map(
                s ->
                    new SparseSolution(s.penalty(), edges.inDataUnits(s.estimate()), s.violation()))
            .toList(),
        fitted.earlyEnd());
  }
}
