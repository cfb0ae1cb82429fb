package org.diffgranger.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.diffgranger.ColumnLasso;
import org.diffgranger.Matrix;
import org.diffgranger.Moments;
import org.diffgranger.Series;
import org.diffgranger.Solution;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The lasso path of every equation of a VAR(1), from the data. It runs on one thread, as its peers
 * do, and includes the Gram matrix.
 */
@State(Scope.Benchmark)
public class ColumnPathBenchmark {
  /** A file with a {@link Regression}. */
  @Param("")
  public String input;

  private INDArray pastTransposed;
  private INDArray past;
  private INDArray present;
  private double[] penalties;

  /** Each row regressed on the one before, at 50 penalties over three decades. */
  public record Regression(double[][] rows, double[] penalties) {
    public static Regression of(int channels) {
      Series series = Pair.simulationThree(channels, 400).first();
      double largest =
          Arrays.stream(Moments.of(series, 1).theta().toArray())
              .flatMapToDouble(Arrays::stream)
              .map(Math::abs)
              .max()
              .orElseThrow();
      return new Regression(series.toArray(), PathProblem.logSpaced(largest, 50, 1e-3));
    }

    /** For {@link Inputs#write}. */
    public List<double[][]> matrices() {
      return List.of(rows, new double[][] {penalties});
    }
  }

  @Setup
  public void read() throws IOException {
    List<double[][]> matrices = Inputs.read(input);
    double[][] rows = matrices.get(0);
    int n = rows.length - 1;
    past = Nd4j.createFromArray(Arrays.copyOf(rows, n)).divi(Math.sqrt(n)).dup('f');
    pastTransposed = past.transpose().dup('f');
    present = Nd4j.createFromArray(Arrays.copyOfRange(rows, 1, n + 1)).divi(Math.sqrt(n)).dup('f');
    penalties = matrices.get(1)[0];
  }

  @Benchmark
  public void paths() {
    Matrix gram = meanProduct(past);
    Matrix targets = meanProduct(present);
    List<Solution> solutions =
        ColumnLasso.of(gram, targets)
            .tolerance(Referee.TOLERANCE)
            .threads(1)
            .path(penalties)
            .solutions();
    Answer.give(
        () -> {
          for (Solution solution : solutions) {
            Referee.checkLasso(
                gram.toArray(), targets.toArray(), solution.estimate(), solution.penalty());
          }
          if (solutions.size() < penalties.length) {
            throw new IllegalStateException("The path ended early.");
          }
          return Double.toString(
              solutions.stream().mapToDouble(Solution::violation).max().orElseThrow());
        });
  }

  private Matrix meanProduct(INDArray right) {
    try (INDArray product = pastTransposed.mmul(right)) {
      return Matrix.of(product);
    }
  }
}
