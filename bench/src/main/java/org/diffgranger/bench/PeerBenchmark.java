package org.diffgranger.bench;

import java.io.IOException;
import java.util.List;
import org.diffgranger.Matrix;
import org.diffgranger.bench.peer.Admm;
import org.diffgranger.bench.peer.DensePeer;
import org.diffgranger.bench.peer.Fista;
import org.diffgranger.internal.run.Workers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The dense solvers of stage 1, on every core. */
@State(Scope.Benchmark)
public class PeerBenchmark {
  /** A file with a {@link PathProblem}. */
  @Param("")
  public String input;

  @Param("1")
  public double admmStep;

  private final Workers workers = Workers.of(Runtime.getRuntime().availableProcessors());
  private PathProblem problem;

  @Setup
  public void read() throws IOException {
    problem = PathProblem.read(input);
  }

  @Benchmark
  public void fista() {
    race(Fista.withFixedStep(problem.first(), problem.second(), workers));
  }

  @Benchmark
  public void adaptiveFista() {
    race(Fista.withAdaptiveStep(problem.first(), problem.second(), workers));
  }

  @Benchmark
  public void admm() {
    race(new Admm(problem.first(), problem.second(), admmStep, workers));
  }

  private void race(DensePeer peer) {
    try (peer) {
      List<Matrix> solutions = peer.path(problem.penalties(), Referee.TOLERANCE, 3600);
      Answer.give(() -> problem.check(solutions));
    }
  }
}
