package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccuracyTest {
  private static final int DRAWS = 30;

  /** The expected means come from 50 draws of a plain NumPy version of the method. */
  @ParameterizedTest(name = "{0} {1}, n = {2}")
  @CsvSource({
    "DIRECT, dense, 200, 12.9, 0.3",
    "DIRECT, persistent, 200, 8.3, 0.1",
    "DIRECT, denseNull, 200, 0, 0.3",
    "DIRECT, persistentNull, 200, 0, 0.1",
    "DIRECT, denseNull, 40, 0, 0.3",
    "JOINT, persistent, 200, 9.1, 0.1"
  })
  void findsAsManyEdgesAsAnIndependentVersion(
      Method method, String design, int rows, double trueEdges, double falseEdges) {
    double right = 0;
    double wrong = 0;
    for (int seed = 0; seed < DRAWS; seed++) {
      Designs.Pair pair =
          switch (design) {
            case "dense" -> Designs.dense(50, seed);
            case "persistent" -> Designs.persistent(50, seed);
            case "denseNull" -> Designs.denseNull(50, seed);
            default -> Designs.persistentNull(50, seed);
          };
      Fit fit =
          DiffGranger.of(method)
              .fit(
                  pair.first().simulate(rows, 1000 + seed),
                  pair.second().simulate(rows, 2000 + seed));
      assertThat(fit.convergence().worst()).isLessThanOrEqualTo(1e-4);
      assertThat(fit.warnings()).isEmpty();
      double[][] truth = pair.delta(1);
      for (Edge edge : fit.edges()) {
        boolean real =
            truth[fit.channels().indexOf(edge.from())][fit.channels().indexOf(edge.to())]
                    * edge.delta()
                > 0;
        right += real ? 1 : 0;
        wrong += real ? 0 : 1;
      }
    }
    // About three standard errors of the difference of the two means.
    assertThat(right / DRAWS).isCloseTo(trueEdges, within(1.8));
    assertThat(wrong / DRAWS).isCloseTo(falseEdges, within(0.4));
  }
}
