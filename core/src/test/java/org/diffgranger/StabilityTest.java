package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StabilityTest {
  private static final int D = 8;
  private static final int K = 4;
  private static final Designs.Pair PAIR = Designs.dense(D, 7);

  @ParameterizedTest
  @EnumSource
  void votesAreThoseOfTheSubsamplesFittedAlone(Method method) {
    List<Series> firsts =
        IntStream.range(0, K).mapToObj(i -> PAIR.first().simulate(300, i)).toList();
    List<Series> seconds =
        IntStream.range(0, K).mapToObj(i -> PAIR.second().simulate(200, K + i)).toList();
    DiffGranger estimator = DiffGranger.of(method).tuning(Tuning.ABIC).threshold(0.05);
    List<Fit> fits =
        IntStream.range(0, K).mapToObj(i -> estimator.fit(firsts.get(i), seconds.get(i))).toList();
    Fit vote = estimator.stability(K).fit(interleaved(firsts), interleaved(seconds));

    int winners = 0;
    for (int entry = 0; entry < D * D; entry++) {
      int i = entry / D;
      int j = entry % D;
      double[] values = fits.stream().mapToDouble(fit -> fit.delta(1).get(i, j)).toArray();
      double[] positive = Arrays.stream(values).filter(x -> x > 0).toArray();
      double[] negative = Arrays.stream(values).filter(x -> x < 0).toArray();
      // Exactly half of the votes is not enough.
      double[] majority =
          positive.length > 2 ? positive : negative.length > 2 ? negative : new double[0];
      assertThat(vote.delta(1).get(i, j))
          .isCloseTo(Arrays.stream(majority).average().orElse(0), within(1e-12));
      if (majority.length > 0) {
        winners++;
        assertThat(vote.edges())
            .filteredOn(
                e ->
                    e.from().equals(vote.channels().get(i))
                        && e.to().equals(vote.channels().get(j)))
            .extracting(e -> e.votes().orElseThrow())
            .containsExactly(new Edge.Votes(positive.length / 4.0, negative.length / 4.0));
      }
    }
    assertThat(vote.edges()).isNotEmpty().hasSize(winners);
    assertThat(vote.firstRows()).isEqualTo(K * 299);
    assertThat(vote.convergence().worst())
        .isEqualTo(fits.stream().mapToDouble(fit -> fit.convergence().worst()).max().orElseThrow());
  }

  @Test
  void tooManySubsamplesAreRefused() {
    Series first = PAIR.first().simulate(30, 1);
    Series second = PAIR.second().simulate(30, 2);
    for (int count : new int[] {9, 31, Integer.MAX_VALUE}) {
      assertThatThrownBy(() -> DiffGranger.direct().stability(count).fit(first, second))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("of " + count)
          .hasMessageContaining("too few rows");
    }
  }

  private static Series interleaved(List<Series> parts) {
    List<double[][]> rows = parts.stream().map(Series::toArray).toList();
    return Series.of(
        IntStream.range(0, K * rows.get(0).length)
            .mapToObj(t -> rows.get(t % K)[t / K])
            .toArray(double[][]::new));
  }
}
