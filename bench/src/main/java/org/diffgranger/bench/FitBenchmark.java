package org.diffgranger.bench;

import org.diffgranger.DiffGranger;
import org.diffgranger.Fit;
import org.diffgranger.Series;
import org.diffgranger.internal.simulate.Designs;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The whole fit, from two series of 400 rows in memory. A fit that does not converge throws. */
@State(Scope.Benchmark)
public class FitBenchmark {
  @Param("625")
  public int channels;

  /** {@code three} is Simulation III. {@code dense} has changes large enough to find. */
  @Param("three")
  public String design;

  @Param("2")
  public int threads;

  private Series first;
  private Series second;

  @Setup
  public void simulate() {
    if (design.equals("dense")) {
      Designs.Pair models = Designs.dense(channels, 1);
      first = models.first().simulate(400, 2);
      second = models.second().simulate(400, 3);
    } else {
      Pair pair = Pair.simulationThree(channels, 400);
      first = pair.first();
      second = pair.second();
    }
  }

  @Benchmark
  public Fit direct() {
    return DiffGranger.direct().threads(threads).fit(first, second);
  }

  @Benchmark
  public Fit joint() {
    return DiffGranger.joint().threads(threads).fit(first, second);
  }

  @Benchmark
  public Fit tested() {
    return DiffGranger.direct().fdr(0.1).threads(threads).fit(first, second);
  }
}
