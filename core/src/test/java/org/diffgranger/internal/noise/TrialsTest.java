package org.diffgranger.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.diffgranger.internal.series.SeriesData;
import org.junit.jupiter.api.Test;

class TrialsTest {
  private final Random random = new Random(2);

  @Test
  void theContrastsHaveTheProductsOfTheTrialsLessTheirAverage() {
    double[][] x = Noises.persistent(2, 7 * 20, 0.6, random);
    SeriesData left = trials(Noises.inTrials(x, 20)).withoutAverage();
    double[][] average = new double[2][20];
    for (int t = 0; t < 140; t++) {
      average[0][t % 20] += x[0][t] / 7;
      average[1][t % 20] += x[1][t] / 7;
    }
    double expected =
        IntStream.range(0, 140)
            .filter(t -> t % 20 >= 3)
            .mapToDouble(
                t -> (x[0][t - 3] - average[0][t % 20 - 3]) * (x[1][t] - average[1][t % 20]))
            .sum();
    double found =
        IntStream.range(0, 120)
            .filter(t -> t % 20 >= 3)
            .mapToDouble(t -> left.get(0, t - 3) * left.get(1, t))
            .sum();
    assertThat(left.segmentLengths()).containsExactly(20, 20, 20, 20, 20, 20);
    assertThat(found).isCloseTo(expected, within(1e-10));
  }

  @Test
  void aResponseLeavesNoTraceInTrialsWithHolesAndOtherLengths() {
    // The second trial has a hole, and the last two share a segment.
    int[] times = {-1, 0, 1, 2, -1, 0, 2, 3, 4, 0, 1, 2, 3, -1, 0, 1};
    int[] lengths = {4, 2, 3, 7};
    double[][] plain = Noises.persistent(1, times.length, 0, random);
    double[][] evoked = {plain[0].clone()};
    for (int t = 0; t < times.length; t++) {
      evoked[0][t] += 100 * Math.cos(times[t]);
    }
    Trials trials = new Trials(new SeriesData(evoked, lengths), times);
    SeriesData expected = new Trials(new SeriesData(plain, lengths), times).withoutAverage();
    assertThat(trials.count()).isEqualTo(4);
    assertThat(trials.withoutAverage().channel(0))
        .containsExactly(expected.channel(0), within(1e-10));
    assertThat(expected.segmentLengths()).containsExactly(2, 2, 3, 3);
  }

  @Test
  void aWeakResponseIsFoundAndAnOffsetIsNot() {
    int found = 0;
    int mistaken = 0;
    for (int run = 0; run < 100; run++) {
      double[][] x = Noises.persistent(4, 40 * 50, 0.9, random);
      IntStream.range(0, 2000).forEach(t -> x[0][t] += 1000);
      mistaken += trials(Noises.inTrials(x, 50)).shareAResponse() ? 1 : 0;
      IntStream.range(0, 2000).forEach(t -> x[1][t] += Math.sin(0.7 * (t % 50)));
      found += trials(Noises.inTrials(x, 50)).shareAResponse() ? 1 : 0;
    }
    assertThat(mistaken).isLessThanOrEqualTo(1);
    assertThat(found).isGreaterThanOrEqualTo(95);
  }

  private static Trials trials(SeriesData series) {
    return new Trials(series, Trials.timesInSegments(series));
  }
}
