package org.diffgranger.bench;

import java.io.IOException;
import org.diffgranger.DTrace;
import org.diffgranger.Matrix;
import org.diffgranger.NoSolutionException;
import org.diffgranger.Solution;
import org.diffgranger.SolutionPath;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Stage 1 from two covariance matrices, on every core. */
@State(Scope.Benchmark)
public class DTracePathBenchmark {
  /** A file with a {@link PathProblem}. */
  @Param("")
  public String input;

  private PathProblem problem;
  private DTrace solver;

  @Setup
  public void read() throws IOException {
    problem = PathProblem.read(input);
    solver =
        DTrace.of(Matrix.of(problem.first()), Matrix.of(problem.second()))
            .tolerance(Referee.TOLERANCE);
  }

  @Benchmark
  public void path() {
    try {
      SolutionPath path = solver.path(problem.penalties());
      Answer.give(
          () ->
              problem.check(path.solutions().stream().map(Solution::estimate).toList())
                  + path.earlyEnd().map(end -> " (" + Answer.words(end) + ")").orElse(""));
    } catch (NoSolutionException verdict) {
      Answer.give(() -> Answer.words(verdict));
    }
  }
}
