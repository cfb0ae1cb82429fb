package org.diffgranger.simulations.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class HeadTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final Head head = new Head(random);

  @Test
  void sensorNoiseHasItsStatedSize() {
    double loud = variance(head.record(new Head.State(0, 0, 1, 1, 100), 60), "Cz");
    assertThat(Math.sqrt(loud)).isCloseTo(15, within(0.5));
    assertThat(variance(head.record(Head.State.REST, 60), "Cz")).isBetween(0.8, 2.0);
  }

  @Test
  void disturbancesLieWhereTheyAreSaidTo() {
    double[][] x = head.record(Head.State.REST, 60);
    double[][] y = Arrays.stream(x).map(double[]::clone).toArray(double[][]::new);
    Disturbance added = new Disturbance(y, Head.ELECTRODES, Head.HERTZ, random);
    added.temporalNoise();
    assertThat(variance(y, "Cz")).isEqualTo(variance(x, "Cz"));
    assertThat(variance(y, "T3") - variance(x, "T3")).isBetween(0.15, 0.45);
    added.blinks();
    assertThat(variance(y, "Fp1") - variance(x, "Fp1")).isGreaterThan(0.7);
    assertThat(variance(y, "O1")).isCloseTo(variance(x, "O1"), within(0.1));
  }

  private static double variance(double[][] x, String electrode) {
    int column = Head.ELECTRODES.indexOf(electrode);
    return StatUtils.variance(Arrays.stream(x).mapToDouble(row -> row[column]).toArray());
  }
}
