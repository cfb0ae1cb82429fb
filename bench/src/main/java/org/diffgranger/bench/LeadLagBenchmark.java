package org.diffgranger.bench;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.diffgranger.LeadLag;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.noise.LeadLagTest;
import org.diffgranger.internal.noise.Spectra;
import org.diffgranger.internal.noise.SpectraComparison;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.spectrum.FrequencySet;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The steps of the tests that tell noise from coupling: the lead-lag test and the spectra. */
@State(Scope.Benchmark)
public class LeadLagBenchmark {
  /** A file with the matrices of a {@link Pair} that is not filtered. */
  @Param("")
  public String input;

  @Param("1")
  public int lags;

  private List<String> channels;
  private ScaledPair pair;

  @Setup
  public void read() throws IOException {
    List<SeriesData> sides =
        Inputs.read(input).stream()
            .limit(2)
            .map(rows -> new SeriesData(Dense.transpose(rows), new int[] {rows.length}))
            .toList();
    channels = IntStream.range(0, sides.get(0).channelCount()).mapToObj(c -> "x" + c).toList();
    pair = ScaledPair.of(sides.get(0), sides.get(1), false, channels, Workers.of(2));
  }

  @Benchmark
  public Object withSpectra() {
    Workers workers = Workers.of(2);
    LeadLag test = new LeadLagTest(channels, 0.1, workers).ofSeries(pair, lags, 1).orElseThrow();
    Answer.give(() -> "p = " + Answer.number(test.globalPValue()));
    int window =
        Math.min(
            Spectra.window(pair.first(), OptionalDouble.empty()),
            Spectra.window(pair.second(), OptionalDouble.empty()));
    return new SpectraComparison(
            List.of(Spectra.of(pair.first(), window, workers)),
            List.of(Spectra.of(pair.second(), window, workers)),
            false,
            FrequencySet.ALL)
        .toSpectra(channels);
  }
}
