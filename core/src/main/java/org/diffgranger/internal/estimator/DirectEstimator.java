package org.diffgranger.internal.estimator;

import java.util.List;
import java.util.Optional;
import org.diffgranger.Tuning;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.contrast.SupportScorer;
import org.diffgranger.internal.dtrace.DTraceSolver;
import org.diffgranger.internal.lasso.LassoBatch;
import org.diffgranger.internal.lasso.SparsePath;
import org.diffgranger.internal.lasso.YuleWalker;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.selection.ColumnChoice;
import org.diffgranger.internal.selection.NuChoice;

/**
 * The estimator of Wang, Ma and Shojaie, Section 2: Δ_Ω by the D-trace lasso of equation (9), then
 * each column of Δ by the lasso of equation (11).
 */
public final class DirectEstimator implements Estimator {
  private final Problem problem;
  private final YuleWalker equation;

  private record Stage1(
      DTraceSolver.Point point,
      Optional<List<ColumnChoice>> columns,
      List<TuningCurve> curves,
      List<Warning> warnings) {}

  public DirectEstimator(Problem problem) {
    DTraceSolver.prepare(problem.moments().predictors());
    this.problem = problem;
    this.equation = new YuleWalker(problem.moments());
  }

  @Override
  public Estimate estimate() {
    Stage1 stage1 = stage1();
    Estimate stage2 =
        stage1.columns.isPresent() && problem.settings().lambda().isEmpty()
            ? ColumnStage.refitted(stage1.columns.get(), problem)
            : ColumnStage.estimate(lassos(stage1.point.estimate()), 1, problem);
    return stage2.withStage1(stage1.point, stage1.curves, stage1.warnings);
  }

  @Override
  public SparsePath path(double[] penalties) {
    return lassos(stage1().point.estimate()).path(penalties, problem.workers());
  }

  private Stage1 stage1() {
    if (problem.settings().nu().isPresent()) {
      problem.workers().progress("Stage 1", 0, 1);
      try (DTraceSolver solver = solver()) {
        return new Stage1(
            solver.solve(problem.settings().nu().getAsDouble()),
            Optional.empty(),
            List.of(),
            List.of());
      }
    }
    NuChoice choice = problem.settings().tuning() == Tuning.EBIC ? nuByEbic() : nuByAbic();
    return new Stage1(choice.point(), choice.columns(), List.of(choice.curve()), choice.warnings());
  }

  private NuChoice nuByEbic() {
    Contrast contrast = problem.contrast();
    PairMoments moments = problem.moments();
    int rows = Math.min(moments.first().stackedRows(), moments.second().stackedRows());
    try (DTraceSolver solver = solver()) {
      return NuChoice.byEbic(
          solver,
          deltaOmega -> ColumnChoice.byEbic(lassos(deltaOmega), contrast, problem.workers()),
          rows,
          new SupportScorer(contrast, 0).costOfEdge(),
          problem.workers());
    }
  }

  private NuChoice nuByAbic() {
    try (DTraceSolver solver = solver()) {
      return NuChoice.byAbic(solver, problem.moments().stackedRows(), problem.workers());
    }
  }

  private DTraceSolver solver() {
    List<double[][]> sigmas = problem.moments().sigmas(problem.workers());
    return new DTraceSolver(
        sigmas.get(0), sigmas.get(1), problem.settings().tolerance(), problem.workers());
  }

  private LassoBatch lassos(SparseSymmetric deltaOmega) {
    return equation.lassos(deltaOmega, problem.settings().tolerance(), problem.workers());
  }
}
