package org.diffgranger.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.diffgranger.internal.spectrum.Signals.gentle;
import static org.diffgranger.internal.spectrum.Signals.recur;
import static org.diffgranger.internal.spectrum.Signals.resonate;
import static org.diffgranger.internal.spectrum.Signals.sharp;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.internal.series.SeriesData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StopBandsTest {
  private static final int[][] SHAPES = {
    {1, 60}, {2, 200}, {20, 40}, {20, 64}, {12, 120}, {4, 2500}
  };

  static Stream<Arguments> unfiltered() {
    return Stream.of(
        shape("white", x -> x),
        shape("heavy tails", x -> Arrays.stream(x).map(v -> Math.pow(v, 5)).toArray()),
        shape("random walk", x -> recur(x, 1)),
        shape("two unit roots", x -> recur(x, 2, -1)),
        shape("three roots at 0.9", x -> recur(recur(recur(x, 0.9), 0.9), 0.9)),
        shape("alternating", x -> recur(x, -0.95)),
        shape("a rhythm", x -> resonate(x, 0.98, 0.1)),
        shape(
            "1/f, alpha and beta", x -> resonate(resonate(recur(x, 0.95), 0.95, 0.08), 0.85, 0.2)),
        shape("seasonal unit roots", x -> recur(recur(x, 0, 0, 0, 1), 1)),
        shape("a fixed season", x -> plus(x, t -> 30 * Math.sin(t * Math.PI / 6))),
        shape(
            "a season's harmonics",
            x ->
                plus(
                    x,
                    t ->
                        IntStream.of(1, 2, 3)
                            .mapToDouble(k -> 20.0 / k * Math.sin(k * (1 + t * Math.PI / 6)))
                            .sum())),
        shape("a trend", x -> plus(x, t -> t)),
        shape("growth", x -> plus(x, t -> 100 * Math.exp(4.0 * t / x.length))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("unfiltered")
  void anUnfilteredSeriesKeepsEveryFrequency(String name, UnaryOperator<double[]> shape) {
    for (int[] size : SHAPES) {
      for (int seed = 0; seed < 8; seed++) {
        assertThat(StopBands.find(Signals.series(size[0], size[1], seed, shape)))
            .as("d = %d, n = %d, seed %d", size[0], size[1], seed)
            .isEqualTo(FrequencySet.ALL);
      }
    }
  }

  @Test
  void noiseOnASlopeIsNoStep() {
    for (int seed = 0; seed < 500; seed++) {
      assertThat(StopBands.find(Signals.series(1 + seed % 6, 100, seed, x -> recur(x, 0.7))))
          .as("seed %d", seed)
          .isEqualTo(FrequencySet.ALL);
    }
  }

  static Stream<Arguments> filtered() {
    return Stream.of(
        filter("low-pass", x -> sharp(x, 0, 0.3), 0.01, 0, 0.3),
        filter("high-pass", x -> sharp(x, 0.05, 0.5), 0.01, 0.05, 0.5),
        filter("band-pass", x -> sharp(x, 0.02, 0.2), 0.01, 0.02, 0.2),
        filter("narrow band", x -> sharp(x, 0.08, 0.13), 0.01, 0.08, 0.13),
        filter("gentle", x -> gentle(x, 0.15), 0.03, 0, 0.16),
        filter("anti-alias on 1/f", x -> sharp(recur(x, 0.98), 0, 0.45), 0.01, 0, 0.45),
        filter("noise after the filter", x -> plus(sharp(x, 0, 0.2), t -> x[t] / 40), 0.01, 0, 0.2),
        filter("a refilled stop band", x -> plus(sharp(x, 0, 0.2), t -> x[t] / 3), 0.01, 0, 0.2),
        filter("notch", StopBandsTest::notched, 0.01, 0, 0.19, 0.21, 0.5),
        filter("notch and low-pass", x -> sharp(notched(x), 0, 0.4), 0.01, 0, 0.19, 0.21, 0.4));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("filtered")
  void findsTheEdges(String name, UnaryOperator<double[]> shape, double error, double[] edges) {
    for (int seed = 0; seed < 3; seed++) {
      assertThat(edges(StopBands.find(Signals.series(8, 1000, seed, shape))))
          .containsExactly(edges, within(error));
    }
  }

  @Test
  void findsAFilterInShortTrials() {
    int[] lengths = IntStream.range(0, 30).map(trial -> 30 + trial % 5).toArray();
    double[][] channels =
        Signals.channels(6, IntStream.of(lengths).sum(), 1, x -> sharp(x, 0, 0.2));
    assertThat(edges(StopBands.find(new SeriesData(channels, lengths))))
        .containsExactly(new double[] {0, 0.2}, within(0.02));
  }

  @Test
  void aSpikeAnUnfilteredChannelAndPaddingDoNotHideAFilter() {
    double[][] channels = Signals.channels(6, 4000, 1, x -> sharp(x, 0, 0.3));
    channels[2] = Signals.channels(1, 4000, 2, x -> x)[0];
    for (double[] channel : channels) {
      channel[1700] += 1e4;
      Arrays.fill(channel, 3400, 4000, 0);
    }
    assertThat(edges(StopBands.find(new SeriesData(channels, new int[] {4000}))))
        .containsExactly(new double[] {0, 0.3}, within(0.01));
  }

  @Test
  void unitsAndOffsetsDoNotMatter() {
    double[] plain = edges(StopBands.find(Signals.series(5, 300, 1, x -> gentle(x, 0.2))));
    for (double unit : new double[] {1e-100, 1e100}) {
      SeriesData other =
          Signals.series(
              5, 300, 1, x -> Arrays.stream(gentle(x, 0.2)).map(v -> unit * (v + 50)).toArray());
      assertThat(edges(StopBands.find(other))).containsExactly(plain, within(1e-6));
    }
  }

  @Test
  void tooShortOrConstantSeriesShowNoFilter() {
    assertThat(StopBands.find(Signals.series(9, 15, 1, x -> sharp(x, 0, 0.1))).isAll()).isTrue();
    assertThat(StopBands.find(new SeriesData(new double[3][99], new int[] {99})).isAll()).isTrue();
  }

  @Test
  void onlyDifferentFiltersDiffer() {
    SeriesData first = Signals.series(4, 200, 0, x -> gentle(x, 0.15));
    for (int seed = 1; seed < 10; seed++) {
      assertThat(Filters.find(first, Signals.series(4, 500, seed, x -> gentle(x, 0.15))).differ())
          .isFalse();
    }
    assertThat(Filters.find(first, Signals.series(4, 200, 1, x -> x)).differ()).isTrue();
    assertThat(Filters.find(Signals.series(4, 200, 1, x -> sharp(x, 0, 0.35)), first).differ())
        .isTrue();
  }

  private static double[] notched(double[] x) {
    double[] band = sharp(x, 0.19, 0.21);
    return plus(x, t -> -band[t]);
  }

  private static double[] plus(double[] x, IntToDoubleFunction term) {
    return IntStream.range(0, x.length).mapToDouble(t -> x[t] + term.applyAsDouble(t)).toArray();
  }

  private static double[] edges(FrequencySet set) {
    return set.ranges().stream().flatMapToDouble(r -> DoubleStream.of(r.low(), r.high())).toArray();
  }

  private static Arguments shape(String name, UnaryOperator<double[]> shape) {
    return Arguments.of(name, shape);
  }

  private static Arguments filter(
      String name, UnaryOperator<double[]> shape, double error, double... edges) {
    return Arguments.of(name, shape, error, edges);
  }
}
