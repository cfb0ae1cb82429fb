package org.diffgranger.internal.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.diffgranger.Method;
import org.diffgranger.TuningCurve;
import org.diffgranger.internal.estimator.Estimation;
import org.diffgranger.internal.lasso.ColumnPaths;
import org.diffgranger.internal.lasso.GramMatrix;
import org.diffgranger.internal.lasso.LassoBatch;
import org.diffgranger.internal.lasso.SparsePath;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.selection.Abic;
import org.diffgranger.internal.selection.ColumnFit;
import org.diffgranger.internal.selection.GridSearch;
import org.diffgranger.internal.solver.Penalties;

/** One baseline on one series: its {@code A} at fixed or tuned penalties. */
final class SeriesFit {
  /** The aBIC's path is deepened by this many penalties at a time: its last ones cost the most. */
  private static final int DEEPENING = 6;

  private final SeriesMoments moments;
  private final String name;

  /** The columns of Θ. */
  private final double[][] theta;

  private final ColumnPaths paths;
  private final Workers workers;

  /** {@code name} is such as "the first series". */
  SeriesFit(SeriesMoments moments, String name, Estimation settings, Workers workers) {
    this.moments = moments;
    this.name = name;
    this.workers = workers;
    theta = Dense.transpose(moments.theta());
    paths =
        settings.method() == Method.LASSO
            ? lassos(settings.tolerance())
            : new DantzigPaths(moments.sigma(), theta, settings.tolerance());
  }

  /**
   * S1 of the paper's section 4.1: minimises {@code |y − Zβ|²/N + η|β|₁} for each target. That is
   * {@code ½βᵀ(2ZᵀZ/N)β − βᵀ(2θ) + η|β|₁}, so stage 2's solver does the work.
   */
  private LassoBatch lassos(double tolerance) {
    double[][] hessian = Dense.scaled(2.0 / moments.rows(), moments.gram());
    for (int i = 0; i < hessian.length; i++) {
      // A predictor that is zero throughout has no gradient, and stays out at any curvature.
      hessian[i][i] = hessian[i][i] > 0 ? hessian[i][i] : 1;
    }
    return new LassoBatch(new GramMatrix(hessian), Dense.scaled(2, theta), tolerance, true);
  }

  /** {@code A} at falling penalties, as far as every target converges. */
  SparsePath path(double[] etas) {
    return paths.path(etas, "Fitting " + name, workers);
  }

  /** A penalty for each target, by {@link EquationEbic}. The estimate is the refit. */
  ColumnFit byEbic() {
    return ColumnFit.of(
        GridSearch.run(
            paths,
            j -> new EquationEbic(moments, j, paths.targets()[j]),
            "Fitting " + name,
            workers),
        (j, beta) -> EquationEbic.refit(moments, j, beta.indices()).coefficients());
  }

  /**
   * One penalty for the series, as in the paper: it minimises {@code a·‖ΣA − Θ‖max + log(a)·|A|₀},
   * with {@code a = n − p + 1}. The curve of that criterion is added to {@code curves}.
   */
  ColumnFit byAbic(List<TuningCurve> curves) {
    double a = moments.stackedRows();
    double etaMax = Dense.maxAbs(paths.targets());
    double[] grid = Arrays.stream(Penalties.FINE_GRID).map(share -> share * etaMax).toArray();
    List<Double> etas = new ArrayList<>();
    List<Double> scores = new ArrayList<>();
    int best = 0;
    boolean pastHope = false;
    SparsePath path;
    do {
      path = path(Arrays.copyOf(grid, Math.min(grid.length, etas.size() + DEEPENING)));
      for (int k = etas.size(); k < path.solutions().size() && !pastHope; k++) {
        List<SparseVector> columns = path.solutions().get(k).estimate().columnList();
        long nonzeros = columns.stream().mapToLong(SparseVector::size).sum();
        etas.add(grid[k]);
        scores.add(Abic.of(a, residual(columns), nonzeros));
        best = scores.get(k) < scores.get(best) ? k : best;
        pastHope = Abic.isPastHope(a, nonzeros, scores.get(best));
      }
    } while (!pastHope && path.earlyEnd().isEmpty() && etas.size() < grid.length);
    curves.add(new TuningCurve("eta", "aBIC of " + name, etas, scores, best));
    return ColumnFit.at(
        path.solutions().get(best), !pastHope && path.earlyEnd().isPresent() ? 1 : 0);
  }

  private double residual(List<SparseVector> columns) {
    double worst = 0;
    for (int j = 0; j < columns.size(); j++) {
      SparseVector beta = columns.get(j);
      double[] miss = Arrays.stream(theta[j]).map(value -> -value).toArray();
      Kernels.ACTIVE.addRows(moments.sigma(), beta.indices(), beta.values(), 0, beta.size(), miss);
      worst = Math.max(worst, Kernels.ACTIVE.maxAbs(miss, 0, miss.length));
    }
    return worst;
  }
}
