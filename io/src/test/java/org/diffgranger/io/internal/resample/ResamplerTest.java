package org.diffgranger.io.internal.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
  /**
   * From SciPy 1.10: resample_poly(x, to, from, padtype="reflect", window=firwin(50 * from + 1, 1 /
   * from, window=("kaiser", 7.86))). It scales the whole filter and not each phase, hence the
   * slack.
   */
  @ParameterizedTest
  @CsvSource({
    "5, 1, -36.887346, 19.013150, 4.062557, -9.914229",
    "5, 2, -44.699474, -9.104917, 0.708592, -33.193323",
    "64, 25, -43.185731, -9.515578, -10.678637, -48.830878",
  })
  void agreesWithSciPyUpToTheEdges(
      int from, int to, double y0, double y1, double y57, double y118) {
    double[] x = IntStream.range(0, 600).mapToDouble(t -> (t * t * 7 + t * 3) % 101 - 50).toArray();
    double[] y = new Resampler(from, to).apply(x, 0, x.length);
    assertThat(new double[] {y[0], y[1], y[57], y[118]})
        .containsExactly(new double[] {y0, y1, y57, y118}, within(to == 1 ? 1e-6 : 5e-4));
  }

  @ParameterizedTest
  @CsvSource({"500, 100", "512, 100", "2034.5101, 128", "173.61, 100", "160, 128", "5000, 31.4159"})
  void keepsSlowTonesInPlaceAndRemovesThoseThatWouldFold(double from, double to) {
    Resampler resampler = new Resampler(from, to);
    Random random = new Random(1);
    for (int run = 0; run < 40; run++) {
      boolean slow = run % 2 == 0;
      double place = run < 2 ? 0 : Math.pow(random.nextDouble(), 3);
      double hertz = slow ? 0.45 * to * (1 - place) : 0.55 * to + place * (from / 2 - 0.55 * to);
      double[] x = tone(hertz / from, (int) (90 * from / to));
      double[] y = resampler.apply(x, 0, x.length);
      double[] expected = slow ? tone(hertz / to, y.length) : new double[y.length];
      assertThat(Arrays.copyOfRange(y, 25, 64))
          .as("%s Hz", hertz)
          .containsExactly(Arrays.copyOfRange(expected, 25, 64), within(slow ? 2e-4 : 1.26e-4));
    }
  }

  @Test
  void aSegmentOfAnyLengthKeepsItsLevelAndIgnoresItsNeighbours() {
    Random random = new Random(2);
    for (int n = 0; n < 60; n++) {
      double ratio = 1 + 9 * random.nextDouble();
      Resampler resampler = new Resampler(ratio, 1);
      double[] x = new double[n + 6];
      Arrays.fill(x, Double.NaN);
      Arrays.fill(x, 3, 3 + n, 4200.5);
      double[] y = resampler.apply(x, 3, 3 + n);
      double[] level = new double[resampler.length(n)];
      Arrays.fill(level, 4200.5);
      assertThat(y).containsExactly(level, within(1e-9));
      assertThat(resampler.source(y.length - 1)).isLessThan(n);
      assertThat(y.length * ratio).isGreaterThan(n - 1);
    }
  }

  @Test
  void anEqualRateChangesNothingAndAHigherOneIsRefused() {
    double[] x = new Random(3).doubles(20).toArray();
    assertThat(new Resampler(128, 128).apply(x, 0, 20)).containsExactly(x);
    assertThatIllegalArgumentException().isThrownBy(() -> new Resampler(100, 128));
  }

  private static double[] tone(double cyclesPerSample, int n) {
    return IntStream.range(0, n)
        .mapToDouble(t -> Math.sin(2 * Math.PI * cyclesPerSample * t + 1))
        .toArray();
  }
}
