package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.diffgranger.Naive.real;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InvarianceTest {
  private static final int D = 14;

  record Case(Method method, int seed, int lags) {
    DiffGranger estimator() {
      return DiffGranger.of(method).lags(lags);
    }

    Series first() {
      return Designs.dense(D, seed).first().simulate(500, seed + 100);
    }

    Series second() {
      return Designs.dense(D, seed).second().simulate(420, seed + 200);
    }

    Fit fit() {
      Fit fit = estimator().fit(first(), second());
      assertThat(fit.edges()).isNotEmpty();
      return fit;
    }
  }

  static Stream<Case> cases() {
    return IntStream.range(0, 8)
        .mapToObj(seed -> new Case(seed < 6 ? Method.DIRECT : Method.JOINT, seed, 1 + seed % 2));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void swappingTheSeriesNegatesTheAnswer(Case c) {
    Fit swapped = c.estimator().fit(c.second(), c.first());
    Naive.assertClose(
        Naive.stacked(swapped), real(Naive.stacked(c.fit())).scalarMultiply(-1).getData(), 1e-9);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void permutingChannelsPermutesTheAnswer(Case c) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, D).boxed().toList());
    Collections.shuffle(order, new Random(c.seed));
    assertSameEdges(
        c.estimator().fit(permuted(c.first(), order), permuted(c.second(), order)), c.fit());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void unitsAndOffsetsLeaveTheEdges(Case c) {
    double[] units =
        new Random(c.seed).doubles(D, -13, 6).map(power -> Math.pow(10, power)).toArray();
    units[0] = 1e-13;
    units[1] = 1e6;
    Fit plain = c.fit();
    Fit converted =
        c.estimator().fit(converted(c.first(), units, 1e6), converted(c.second(), units, -37));
    assertSameEdges(converted, plain);
    for (Edge edge : plain.edges()) {
      int from = plain.channels().indexOf(edge.from());
      int to = plain.channels().indexOf(edge.to());
      assertThat(converted.delta(edge.lag()).get(from, to) * units[from] / units[to])
          .isCloseTo(edge.delta(), within(1e-6));
    }
  }

  private static void assertSameEdges(Fit actual, Fit expected) {
    assertThat(actual.edges()).hasSameSizeAs(expected.edges());
    for (int e = 0; e < expected.edges().size(); e++) {
      Edge edge = actual.edges().get(e);
      assertThat(edge)
          .usingRecursiveComparison()
          .comparingOnlyFields("from", "to", "lag")
          .isEqualTo(expected.edges().get(e));
      assertThat(edge.deltaStd()).isCloseTo(expected.edges().get(e).deltaStd(), within(1e-6));
    }
  }

  private static Series permuted(Series series, List<Integer> order) {
    return Series.ofChannels(order.stream().map(series::channel).toArray(double[][]::new))
        .named(order.stream().map(series.channels()::get).toList());
  }

  private static Series converted(Series series, double[] units, double offset) {
    double[][] rows = series.toArray();
    for (double[] row : rows) {
      for (int i = 0; i < D; i++) {
        row[i] = (row[i] + offset) * units[i];
      }
    }
    return Series.of(rows);
  }
}
