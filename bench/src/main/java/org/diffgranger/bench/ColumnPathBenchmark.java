package org.diffgranger.bench;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.ColumnLasso;
import org.diffgranger.Matrix;
import org.diffgranger.Moments;
import org.diffgranger.Series;
import org.diffgranger.Solution;
import org.diffgranger.SolutionPath;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Penalties;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The lasso path of every equation of a VAR(1), from the data. It runs on one thread, as glmnet
 * does, and includes the Gram matrix.
 */
@State(Scope.Benchmark)
public class ColumnPathBenchmark {
  @Param("200")
  public int channels;

  private Regression regression;
  private List<Solution> solutions = List.of();

  /** Each row regressed on the one before, at 50 penalties over three decades. */
  public record Regression(double[][] rows, double[] penalties) {
    public static Regression of(int channels) {
      Series series = Pair.simulationThree(channels, 400).first();
      return new Regression(
          series.toArray(),
          Penalties.logSpaced(Dense.maxAbs(Moments.of(series, 1).theta().toArray()), 50, 1e-3));
    }

    /** {@code ZᵀZ/N} for a shift of 0, and {@code ZᵀY/N} for 1. */
    double[][] meanProduct(int shift) {
      int n = rows.length - 1;
      return Dense.scaled(
          1.0 / n,
          Blas.multiply(
              Arrays.copyOf(rows, n),
              Op.TRANSPOSED,
              Arrays.copyOfRange(rows, shift, n + shift),
              Op.PLAIN,
              Workers.of(1)));
    }
  }

  @Setup
  public void simulate() {
    regression = Regression.of(channels);
  }

  @TearDown
  public void check() {
    double[][] gram = regression.meanProduct(0);
    double[][] targets = regression.meanProduct(1);
    solutions.forEach(
        solution -> Referee.checkLasso(gram, targets, solution.estimate(), solution.penalty()));
  }

  @Benchmark
  public Solution ours() {
    SolutionPath path =
        ColumnLasso.of(Matrix.of(regression.meanProduct(0)), Matrix.of(regression.meanProduct(1)))
            .tolerance(Referee.TOLERANCE)
            .threads(1)
            .path(regression.penalties);
    solutions = path.solutions();
    return path.last();
  }
}
