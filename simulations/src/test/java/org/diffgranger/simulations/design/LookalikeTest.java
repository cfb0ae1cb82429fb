package org.diffgranger.simulations.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.diffgranger.Moments;
import org.diffgranger.Series;
import org.diffgranger.internal.linalg.Lapack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LookalikeTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 7", "7, 2", "19, 5", "30, 3"})
  void eegModelsAreStableAtAnySize(int d, int lags) {
    for (long seed = 0; seed < 5; seed++) {
      Design.Model model = EegLike.model(d, lags, seed);
      assertThat(model.transitions()).hasSize(lags);
      assertThat(Design.Model.stable(model.transitions(), model.noise())).isPresent();
    }
  }

  /** The real recordings, standardised, have condition numbers of 4e4 and 7e6. */
  @ParameterizedTest
  @CsvSource({"EEG_19, 2e4, 2e5", "EEG_64, 1e6, 2e7"})
  void eegIsAsIllConditionedAsTheRecordings(Lookalike pair, double least, double most) {
    double[] eigenvalues = eigenvalues(pair.series().get(0), pair.lags);
    assertThat(eigenvalues[eigenvalues.length - 1] / eigenvalues[0]).isBetween(least, most);
  }

  @Test
  void changesArePlantedBetweenChannels() {
    Design design = EegLike.design(8, 3, 6, 0.05, 4);
    double[] changes =
        IntStream.rangeClosed(1, 3)
            .mapToObj(design::delta)
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .filter(change -> change != 0)
            .map(change -> Math.round(Math.abs(change) * 1e9) / 1e9)
            .toArray();
    assertThat(changes).hasSize(6).containsOnly(0.05);
  }

  /** 0.01 to 0.1 Hz holds the cosines 8 to 78 of 196 scans at 0.5 Hz. */
  @Test
  void aScanHasTheRankOfItsPassBand() {
    double[] eigenvalues = eigenvalues(Lookalike.FMRI_200.series().get(0), 1);
    assertThat(Arrays.stream(eigenvalues).filter(value -> value > 1e-6).count()).isEqualTo(71);
  }

  private static double[] eigenvalues(Series series, int lags) {
    return Lapack.eigen(Moments.of(series, lags).sigma().toArray()).values();
  }
}
