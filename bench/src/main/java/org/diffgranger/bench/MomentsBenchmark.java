package org.diffgranger.bench;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.diffgranger.Moments;
import org.diffgranger.Series;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The moments of one long series at one lag: {@code n·d²} operations for Σ, and twice that for Θ.
 */
@State(Scope.Benchmark)
public class MomentsBenchmark {
  public static final int CHANNELS = 256;

  @Param("100000")
  public int rows;

  private Series series;

  @Setup
  public void simulate() {
    SplittableRandom random = new SplittableRandom(1);
    series =
        Series.ofChannels(
            Stream.generate(() -> random.doubles(rows).toArray())
                .limit(CHANNELS)
                .toArray(double[][]::new));
  }

  @Benchmark
  public Moments moments() {
    return Moments.of(series, 1);
  }
}
