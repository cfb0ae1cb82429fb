package org.diffgranger.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import org.diffgranger.Convergence;
import org.diffgranger.Fit;
import org.diffgranger.Matrix;
import org.diffgranger.Method;
import org.diffgranger.Settings;
import org.diffgranger.Tuning;
import org.diffgranger.Warning;
import org.diffgranger.internal.baseline.BaselineEstimator;
import org.diffgranger.internal.estimator.DirectEstimator;
import org.diffgranger.internal.estimator.Estimate;
import org.diffgranger.internal.estimator.Estimation;
import org.diffgranger.internal.estimator.Estimator;
import org.diffgranger.internal.estimator.JointEstimator;
import org.diffgranger.internal.estimator.Problem;
import org.diffgranger.internal.fit.PassbandChoice.Use;
import org.diffgranger.internal.inference.UncertainSources;
import org.diffgranger.internal.lasso.SparsePath;
import org.diffgranger.internal.lasso.SparseSolution;
import org.diffgranger.internal.linalg.MatrixStorage;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.SeriesPair;

/**
 * One estimator, with its own settings. The steps are {@link Sample}, {@link Estimator}, {@link
 * Edges}.
 *
 * @param asMatrix publishes stage 1's sparse estimate without a dense copy
 */
public record Fitter(Estimation settings, Function<MatrixStorage, Matrix> asMatrix) {
  public Fit fit(SeriesPair series, Sampling sampling, Workers workers) {
    Use use = use(settings.lambda().isPresent() || settings.eta().isPresent());
    Settings asked = FitSettings.of(sampling, settings, OptionalInt.empty(), Optional.empty());
    try (Sample sample = new Sample(series, sampling, use, MemoryNeed::require, workers)) {
      return solve(sample, use, workers, problem -> fit(sample, problem, asked));
    }
  }

  private Fit fit(Sample sample, Problem problem, Settings asked) {
    Estimate estimate = estimator(problem).estimate();
    List<Warning> warnings = new ArrayList<>(estimate.warnings());
    if (!settings.isBaseline() && settings.tuning() == Tuning.EBIC && settings.lambda().isEmpty()) {
      warnings.addAll(
          UncertainSources.check(estimate.columns(), problem.contrast(), problem.workers()));
    }
    return new FitResult(
        sample.scope(asked),
        sample.edges().of(estimate.columns()),
        estimate.stage1().map(point -> asMatrix.apply(point.estimate())),
        estimate.stage1().stream().mapToDouble(point -> point.nu()).findAny(),
        estimate.lambda(),
        estimate.eta(),
        OptionalDouble.empty(),
        new Convergence(estimate.violations()),
        sample.curves(estimate.curves()),
        sample.warnings(warnings),
        Optional.empty());
  }

  /** The penalised solutions in the data's units. */
  public SparsePath path(
      SeriesPair series, Sampling sampling, double[] penalties, Workers workers) {
    Use use = use(true);
    try (Sample sample = new Sample(series, sampling, use, MemoryNeed::require, workers)) {
      SparsePath fitted =
          solve(sample, use, workers, problem -> estimator(problem).path(penalties));
      Edges edges = sample.edges();
      return new SparsePath(
          fitted.solutions().stream()
              .map(
                  s ->
                      new SparseSolution(
                          s.penalty(), edges.inDataUnits(s.estimate()), s.violation()))
              .toList(),
          fitted.earlyEnd());
    }
  }

  private Estimator estimator(Problem problem) {
    return switch (settings.method()) {
      case DIRECT -> new DirectEstimator(problem);
      case JOINT -> new JointEstimator(problem);
      case LASSO, DANTZIG -> new BaselineEstimator(problem);
    };
  }

  /** The joint estimator rests on the contrast even when its penalty is fixed. */
  private Use use(boolean lastPenaltyFixed) {
    boolean tuned =
        !lastPenaltyFixed || (settings.method() == Method.DIRECT && settings.nu().isEmpty());
    if (settings.tuning() == Tuning.EBIC) {
      return tuned || settings.method() == Method.JOINT ? Use.ROWS_IN_BAND : Use.NONE;
    }
    return tuned ? Use.ALL_ROWS : Use.NONE;
  }

  /** The direct estimator's stages stay the paper's: a pass band changes only their tuning. */
  private <T> T solve(Sample sample, Use use, Workers workers, Function<Problem, T> task) {
    boolean inBand = use == Use.ROWS_IN_BAND && !sample.kept().isAll();
    boolean both = inBand && settings.method() == Method.DIRECT;
    try (PairMoments counted = inBand ? sample.moments() : sample.plainMoments();
        PairMoments stages = both ? sample.plainMoments() : counted;
        Problem problem = new Problem(stages, counted, settings, workers)) {
      return task.apply(problem);
    }
  }
}
