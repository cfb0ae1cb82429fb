package org.diffgranger.bench;

import java.util.List;
import org.diffgranger.DTrace;
import org.diffgranger.Matrix;
import org.diffgranger.Moments;
import org.diffgranger.Solution;
import org.diffgranger.SolutionPath;
import org.diffgranger.bench.peer.Admm;
import org.diffgranger.bench.peer.DensePeer;
import org.diffgranger.bench.peer.Fista;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Penalties;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Stage 1's path from two covariance matrices: ours and the peers', all on every core. */
@State(Scope.Benchmark)
public class DTracePathBenchmark {
  @Param public PathWorkload workload;

  /** A peer stops after this long, and its time counts as a lower bound. */
  @Param("25")
  public double budgetSeconds;

  private double[][] first;
  private double[][] second;
  private DTrace problem;
  private double[] penalties;
  private List<Matrix> solutions = List.of();

  /** Counts the paths on which a peer ran out of time. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Budget {
    public int unfinished;
  }

  /** The ADMM step, as a multiple of {@link PathWorkload#admmStep}. */
  @State(Scope.Benchmark)
  public static class Step {
    @Param({"0.5", "1", "2"})
    public double stepFactor;
  }

  @Setup
  public void simulate() {
    Pair pair = workload.pair();
    first = Moments.of(pair.first(), 1).sigma().toArray();
    second = Moments.of(pair.second(), 1).sigma().toArray();
    problem = DTrace.of(Matrix.of(first), Matrix.of(second)).tolerance(Referee.TOLERANCE);
    penalties = Penalties.logSpaced(problem.nuMax(), 20, workload.minRatio);
  }

  @TearDown(Level.Trial)
  public void check() {
    for (int k = 0; k < solutions.size(); k++) {
      Referee.checkDTrace(first, second, solutions.get(k), penalties[k]);
    }
  }

  @Benchmark
  public Solution ours() {
    SolutionPath path = problem.path(penalties);
    solutions = path.solutions().stream().map(Solution::estimate).toList();
    return path.last();
  }

  @Benchmark
  public void fista(Budget budget) {
    race(Fista.withFixedStep(first, second, workers()), budget);
  }

  @Benchmark
  public void adaptiveFista(Budget budget) {
    race(Fista.withAdaptiveStep(first, second, workers()), budget);
  }

  @Benchmark
  public void admm(Step step, Budget budget) {
    race(new Admm(first, second, step.stepFactor * workload.admmStep, workers()), budget);
  }

  private void race(DensePeer peer, Budget budget) {
    try (peer) {
      solutions = peer.path(penalties, Referee.TOLERANCE, budgetSeconds);
      budget.unfinished += solutions.size() < penalties.length ? 1 : 0;
    }
  }

  private static Workers workers() {
    return Workers.of(Runtime.getRuntime().availableProcessors());
  }
}
