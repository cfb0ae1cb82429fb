package org.diffgranger.internal.estimator;

import java.util.List;
import java.util.Optional;
import org.diffgranger.Tuning;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.contrast.SupportScorer;
import org.diffgranger.internal.dtrace.DTraceSolver;
import org.diffgranger.internal.lasso.LassoBatch;
import org.diffgranger.internal.lasso.SparsePath;
import org.diffgranger.internal.lasso.YuleWalker;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.selection.ColumnChoice;
import org.diffgranger.internal.selection.NuChoice;

/**
 * The estimator of Wang, Ma and Shojaie, Section 2: Δ_Ω by the D-trace lasso of equation (9), then
 * each column of Δ by the lasso of equation (11).
 */
public final class DirectEstimator implements Estimator {
  private final Problem problem;
  private final YuleWalker equation;

  public DirectEstimator(Problem problem) {
    DTraceSolver.prepare(problem.moments().predictors());
    this.problem = problem;
    this.equation = new YuleWalker(problem.moments());
  }

  @Override
  public Estimate estimate() {
    NuChoice stage1 = stage1();
    return ColumnStage.estimate(
        Optional.of(stage1),
        stage1.columns().isPresent() && problem.settings().lambda().isEmpty()
            ? ColumnStage.refitted(stage1.columns().get(), problem)
            : ColumnStage.fit(lassos(stage1.point().estimate()), 1, problem));
  }

  @Override
  public SparsePath path(double[] penalties) {
    return lassos(stage1().point().estimate()).path(penalties, problem.workers());
  }

  private NuChoice stage1() {
    PairMoments moments = problem.moments();
    Workers workers = problem.workers();
    if (problem.settings().nu().isPresent()) {
      workers.progress("Stage 1", 0, 1);
      try (DTraceSolver solver = solver()) {
        DTraceSolver.Point point = solver.solve(problem.settings().nu().getAsDouble());
        return new NuChoice(point, Optional.empty(), Optional.empty(), List.of());
      }
    }
    if (problem.settings().tuning() == Tuning.ABIC) {
      try (DTraceSolver solver = solver()) {
        return NuChoice.byAbic(solver, moments.stackedRows(), workers);
      }
    }
    Contrast contrast = problem.contrast();
    try (DTraceSolver solver = solver()) {
      return NuChoice.byEbic(
          solver,
          deltaOmega -> ColumnChoice.byEbic(lassos(deltaOmega), contrast, workers),
          Math.min(moments.first().stackedRows(), moments.second().stackedRows()),
          new SupportScorer(contrast, 0).costOfEdge(),
          workers);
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
