package org.diffgranger.bench;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.DiffGranger;
import org.diffgranger.Fit;
import org.diffgranger.Series;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.dtrace.DTraceSolver;
import org.diffgranger.internal.lasso.YuleWalker;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.selection.ColumnChoice;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.solver.Penalties;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each stage and the whole fit on Simulation III, at one size. */
@State(Scope.Benchmark)
public class ScalingBenchmark {
  /**
   * Simulating takes longer than measuring, so benchmarks in one JVM share the last size's data.
   */
  private static @Nullable Prepared latest;

  /** Channels, rows and lags. */
  @Param("100x1000x1")
  public String size;

  private Prepared inputs;

  private record Prepared(
      String size,
      Pair pair,
      SeriesData first,
      SeriesData second,
      int lags,
      PairMoments moments,
      Contrast contrast,
      SparseSymmetric deltaOmega) {}

  @Setup
  public void simulate() {
    if (latest == null || !latest.size.equals(size)) {
      if (latest != null) {
        latest.contrast.close();
        latest.moments.close();
      }
      latest = null;
      int[] numbers = Arrays.stream(size.split("x")).mapToInt(Integer::parseInt).toArray();
      Pair pair = Pair.simulationThree(numbers[0], numbers[1]);
      SeriesData first = dataOf(pair.first());
      SeriesData second = dataOf(pair.second());
      PairMoments moments = momentsOf(first, second, pair, numbers[2]);
      latest =
          new Prepared(
              size,
              pair,
              first,
              second,
              numbers[2],
              moments,
              Contrast.of(moments, workers()),
              pathOf(moments));
    }
    inputs = latest;
  }

  /** Scaling, and the moments of both series. */
  @Benchmark
  public void moments() {
    momentsOf(inputs.first, inputs.second, inputs.pair, inputs.lags).close();
  }

  @Benchmark
  public void contrast() {
    Contrast.of(inputs.moments, workers()).close();
  }

  /** Twenty penalties, down to 0.3·ν_max. */
  @Benchmark
  public SparseSymmetric stage1() {
    return pathOf(inputs.moments);
  }

  /** {@code W} and every target's tuned path, at the end of stage 1's path. */
  @Benchmark
  public List<ColumnChoice> stage2() {
    Workers workers = workers();
    return ColumnChoice.byEbic(
        new YuleWalker(inputs.moments).lassos(inputs.deltaOmega, Referee.TOLERANCE, workers),
        inputs.contrast,
        workers);
  }

  @Benchmark
  public Fit wholeFit() {
    return DiffGranger.direct().lags(inputs.lags).fit(inputs.pair.first(), inputs.pair.second());
  }

  private static SeriesData dataOf(Series series) {
    return new SeriesData(Dense.transpose(series.toArray()), series.segmentLengths());
  }

  private static PairMoments momentsOf(SeriesData first, SeriesData second, Pair pair, int lags) {
    Workers workers = workers();
    return PairMoments.of(
        ScaledPair.of(first, second, false, pair.first().channels(), workers), lags, workers);
  }

  private static SparseSymmetric pathOf(PairMoments moments) {
    try (DTraceSolver solver =
        new DTraceSolver(
            moments.first().sigma(), moments.second().sigma(), Referee.TOLERANCE, workers())) {
      return Arrays.stream(Penalties.logSpaced(solver.nuMax(), 20, 0.3))
          .mapToObj(solver::solve)
          .toList()
          .get(19)
          .estimate();
    }
  }

  private static Workers workers() {
    return Workers.of(Runtime.getRuntime().availableProcessors());
  }
}
