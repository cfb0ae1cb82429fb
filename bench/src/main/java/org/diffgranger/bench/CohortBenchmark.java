package org.diffgranger.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.diffgranger.Cohort;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortTests;
import org.diffgranger.Series;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.io.CohortTable;
import org.diffgranger.io.Recordings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A cohort from its files to its findings, beside the least that any method has to do. */
@State(Scope.Benchmark)
public class CohortBenchmark {
  @Param("subjects.csv")
  public String table = "";

  @Param(SimulatedCohort.COLUMN)
  public String by = "";

  @Param("false")
  public boolean transposed;

  @Param("1")
  public int lags;

  @Param("0")
  public int permutations;

  @Benchmark
  public CohortResult test() {
    CohortTests tests = CohortTests.atRate(0.1).lags(lags);
    CohortResult result =
        (permutations > 0 ? tests.permutations(permutations) : tests).run(cohort());
    Answer.give(() -> result.edges().size() + " edges");
    return result;
  }

  /** Reads every file and takes its moments, once, on all cores. */
  @Benchmark
  public List<Integer> readAndReduce() {
    List<Cohort.Recording> recordings = cohort().recordings();
    Workers workers = Workers.of(Runtime.getRuntime().availableProcessors());
    return workers.map(
        recordings.size(), r -> reduce(recordings.get(r).series(), workers.serial()));
  }

  /** The bare sums, without the centring and the copies that a user of them would need. */
  private int reduce(Series series, Workers workers) {
    double[][] channels = new double[series.channels().size()][];
    Arrays.setAll(channels, series::channel);
    SeriesData data = new SeriesData(channels, series.segmentLengths());
    try (SeriesMoments moments =
        SeriesMoments.of(data, Scaling.none(channels.length), lags, workers)) {
      return moments.rows();
    }
  }

  private Cohort cohort() {
    Recordings loader = Recordings.loader();
    return CohortTable.of(Path.of(table), by)
        .open(transposed ? loader.transposed(true) : loader)
        .cohort();
  }
}
