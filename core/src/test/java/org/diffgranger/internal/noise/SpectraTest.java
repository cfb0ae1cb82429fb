package org.diffgranger.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.spectrum.FrequencySet;
import org.junit.jupiter.api.Test;

class SpectraTest {
  private final Random random = new Random(3);

  @Test
  void anAutoregressionHasItsKnownDensity() {
    Spectra spectra = spectra(Noises.persistent(40, 10_000, 0.5, random), 64);
    for (int bin : new int[] {3, 15, 30}) {
      double mean = IntStream.range(0, 40).mapToDouble(c -> spectra.power()[c][bin]).sum() / 40;
      double cosine = Math.cos(2 * Math.PI * spectra.frequency(bin));
      assertThat(mean).isCloseTo(2 / (1.25 - cosine), withinPercentage(5));
    }
    assertThat(spectra.variance()[0]).isCloseTo(1 / 0.75, withinPercentage(6));
  }

  @Test
  void theWindowFollowsTheRateAndFitsTheSegments() {
    double[][] x = new double[1][4000];
    assertThat(Spectra.window(Noises.whole(x), OptionalDouble.of(500))).isEqualTo(256);
    assertThat(Spectra.window(Noises.whole(x), OptionalDouble.empty())).isEqualTo(64);
    assertThat(Spectra.window(Noises.inTrials(x, 40), OptionalDouble.of(500))).isEqualTo(32);
    assertThat(Spectra.window(Noises.inTrials(x, 10), OptionalDouble.of(500))).isZero();
  }

  @Test
  void shortSeriesOfOneProcessRarelyDiffer() {
    int differing = 0;
    for (int run = 0; run < 300; run++) {
      SpectraComparison comparison =
          new SpectraComparison(
              List.of(spectra(Noises.persistent(10, 200, 0.8, random), 32)),
              List.of(spectra(Noises.persistent(10, 300, 0.8, random), 32)),
              false,
              FrequencySet.ALL);
      differing += IntStream.range(0, 10).anyMatch(comparison::differs) ? 1 : 0;
    }
    assertThat(differing).isLessThanOrEqualTo(9);
  }

  @Test
  void pairingShowsAChangeThatPeoplesOwnLevelsWouldHide() {
    List<Spectra> first = IntStream.range(0, 12).mapToObj(s -> person(1 + s, 1)).toList();
    List<Spectra> second = IntStream.range(0, 12).mapToObj(s -> person(1 + s, 1.3)).toList();
    SpectraComparison paired = new SpectraComparison(first, second, true, FrequencySet.ALL);
    assertThat(paired.differs(0)).isTrue();
    assertThat(paired.differs(1)).isFalse();
    assertThat(paired.toSpectra(List.of("a", "b")).channels().get(0).powerRatio())
        .isCloseTo(1.69, withinPercentage(6));
    assertThat(new SpectraComparison(first, second, false, FrequencySet.ALL).differs(0)).isFalse();
  }

  private Spectra person(double level, double gainOfFirstChannel) {
    double[][] x = Noises.persistent(2, 2000, 0.3, random);
    for (int t = 0; t < 2000; t++) {
      x[0][t] *= level * gainOfFirstChannel;
      x[1][t] *= level;
    }
    return spectra(x, 32);
  }

  private static Spectra spectra(double[][] x, int window) {
    return Spectra.of(Noises.whole(x), window, Workers.of(1));
  }
}
