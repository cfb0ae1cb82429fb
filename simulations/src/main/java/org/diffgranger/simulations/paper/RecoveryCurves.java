package org.diffgranger.simulations.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.diffgranger.ColumnLasso;
import org.diffgranger.DTrace;
import org.diffgranger.DiffGranger;
import org.diffgranger.Matrix;
import org.diffgranger.Method;
import org.diffgranger.Moments;
import org.diffgranger.NoSolutionException;
import org.diffgranger.Series;
import org.diffgranger.Solution;
import org.diffgranger.SolutionPath;
import org.diffgranger.Tuning;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.series.Sources;
import org.diffgranger.simulations.design.Design;

/**
 * One replicate of Simulation I or II: true positives against edges, for each method and lag. With
 * {@code s} true edges in a lag, its curve is read at 0, {@code s/4}, …, {@code 6s} edges, by
 * linear interpolation between the penalties of a fine path.
 */
final class RecoveryCurves {
  static final List<Method> METHODS = List.of(Method.DIRECT, Method.LASSO, Method.DANTZIG);
  static final int STEPS_PER_S = 4;
  static final int POINTS = 6 * STEPS_PER_S + 1;

  /** Positions in a replicate. The curves follow, as {@link #position} says. */
  static final int REDRAWS = 0;

  static final int NU_RAISED = 1;
  static final int STAGE1_NONZEROS = 2;
  static final int SECOND_NORM = 3;
  private static final int CURVES = 4;

  /** Each penalty is this share of the one before. */
  private static final double STEP = 0.985;

  /** A path is extended by this many penalties at a time, until it has edges enough. */
  private static final int STRETCH = 24;

  private final Design design;
  private final Series first;
  private final Series second;
  private final double[] values;

  private RecoveryCurves(Design design, int n, SplittableRandom seeds) {
    this.design = design;
    first = Series.of(design.first().simulate(n, seeds.nextLong()));
    second = Series.of(design.second().simulate(n, seeds.nextLong()));
    values = new double[position(Method.DIRECT, design.lags() + 1, 0)];
  }

  static int position(Method method, int lag, int point) {
    return CURVES + ((lag - 1) * METHODS.size() + METHODS.indexOf(method)) * POINTS + point;
  }

  static double[] replicate(Design design, int n, SplittableRandom seeds) {
    RecoveryCurves curves = new RecoveryCurves(design, n, seeds);
    RecoveryCurves independent = new RecoveryCurves(design, n, seeds);
    curves.traceAll(independent.nuByAbic());
    curves.values[REDRAWS] = design.redraws();
    curves.values[SECOND_NORM] = design.second().norm();
    return curves.values;
  }

  private double nuByAbic() {
    return estimator(Method.DIRECT).tuning(Tuning.ABIC).fit(first, second).nu().orElseThrow();
  }

  private void traceAll(double nu) {
    Moments one = Moments.of(first, design.lags());
    Moments two = Moments.of(second, design.lags());
    Matrix deltaOmega = stage1(DTrace.of(one.sigma(), two.sigma()).threads(1), nu);
    values[STAGE1_NONZEROS] = nonzeros(deltaOmega.toArray());
    ColumnLasso stage2 = ColumnLasso.yuleWalker(one, two, deltaOmega).threads(1);
    trace(Method.DIRECT, stage2.lambdaMax(), stage2::path);
    double theta =
        Math.max(Dense.maxAbs(one.theta().toArray()), Dense.maxAbs(two.theta().toArray()));
    trace(Method.LASSO, 2 * theta, etas -> estimator(Method.LASSO).path(first, second, etas));
    trace(Method.DANTZIG, theta, etas -> estimator(Method.DANTZIG).path(first, second, etas));
  }

  /** A ν that suited another draw may have no solution on this one. */
  private Matrix stage1(DTrace problem, double nu) {
    try {
      return problem.solve(nu).estimate();
    } catch (NoSolutionException e) {
      values[NU_RAISED] = 1;
      return problem.solve(e.workingPenalty().orElseThrow()).estimate();
    }
  }

  private void trace(Method method, double largestPenalty, Function<double[], SolutionPath> path) {
    List<Curve> curves = new ArrayList<>();
    for (int lag = 1; lag <= design.lags(); lag++) {
      curves.add(new Curve(design.delta(lag), lag));
    }
    double top = largestPenalty;
    while (!curves.stream().allMatch(Curve::isComplete)) {
      if (top < 1e-6 * largestPenalty) {
        throw new IllegalStateException("The " + method + " path never has edges enough.");
      }
      double[] penalties = new double[STRETCH];
      for (int k = 0; k < STRETCH; k++) {
        top *= STEP;
        penalties[k] = top;
      }
      SolutionPath stretch = path.apply(penalties);
      for (Solution solution : stretch.solutions()) {
        curves.forEach(curve -> curve.add(solution.estimate()));
      }
      if (stretch.earlyEnd().isPresent() && !curves.stream().allMatch(Curve::isComplete)) {
        throw stretch.earlyEnd().get();
      }
    }
    for (Curve curve : curves) {
      System.arraycopy(curve.truePositives, 0, values, position(method, curve.lag, 0), POINTS);
    }
  }

  private DiffGranger estimator(Method method) {
    return DiffGranger.of(method).raw().lags(design.lags()).threads(1);
  }

  private static long nonzeros(double[][] a) {
    return Arrays.stream(a).flatMapToDouble(Arrays::stream).filter(x -> x != 0).count();
  }

  /** The curve of one lag, read where the path first reaches each number of edges. */
  static final class Curve {
    final double[] truePositives = new double[POINTS];
    private final double[][] truth;
    private final int lag;
    private final double edgesPerStep;
    private int filled = 1;
    private int lastEdges;
    private int lastTrue;

    Curve(double[][] truth, int lag) {
      this.truth = truth;
      this.lag = lag;
      edgesPerStep = (double) nonzeros(truth) / STEPS_PER_S;
    }

    boolean isComplete() {
      return filled == POINTS;
    }

    void add(Matrix estimate) {
      int d = truth.length;
      int edges = 0;
      int found = 0;
      for (int j = 0; j < d; j++) {
        for (int i = 0; i < d; i++) {
          if (estimate.get(new Sources(d).row(i, lag), j) != 0) {
            edges++;
            found += truth[i][j] != 0 ? 1 : 0;
          }
        }
      }
      for (; !isComplete() && filled * edgesPerStep <= edges; filled++) {
        double share = (filled * edgesPerStep - lastEdges) / (edges - lastEdges);
        truePositives[filled] = lastTrue + share * (found - lastTrue);
      }
      lastEdges = edges;
      lastTrue = found;
    }
  }
}
