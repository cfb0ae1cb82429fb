package org.diffgranger.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.diffgranger.Matrix;

/** Stage 1 on two covariance matrices, at falling penalties. */
public record PathProblem(double[][] first, double[][] second, double[] penalties) {
  /** {@code count} penalties from {@code largest} to {@code minRatio} times that, log-spaced. */
  static double[] logSpaced(double largest, int count, double minRatio) {
    return IntStream.range(0, count)
        .mapToDouble(k -> largest * Math.pow(minRatio, count == 1 ? 1 : k / (count - 1.0)))
        .toArray();
  }

  static PathProblem read(String file) throws IOException {
    List<double[][]> matrices = Inputs.read(file);
    return new PathProblem(matrices.get(0), matrices.get(1), matrices.get(2)[0]);
  }

  /** For {@link Inputs#write}. */
  public List<double[][]> matrices() {
    return List.of(first, second, new double[][] {penalties});
  }

  /** Has the referee check each solution, and says how far they go. */
  String check(List<Matrix> solutions) {
    if (solutions.isEmpty()) {
      return "no solution";
    }
    for (int k = 0; k < solutions.size(); k++) {
      Referee.checkDTrace(first, second, solutions.get(k), penalties[k]);
    }
    double[][] last = solutions.get(solutions.size() - 1).toArray();
    long nonzeros = 0;
    for (int i = 0; i < last.length; i++) {
      nonzeros += Arrays.stream(last[i], 0, i + 1).filter(entry -> entry != 0).count();
    }
    return String.format(
        Locale.ROOT,
        "%d of %d penalties, %,d nonzeros",
        solutions.size(),
        penalties.length,
        nonzeros);
  }
}
