package org.diffgranger.internal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ErrorBudgetTest {
  @Test
  void localRatesAreTheSlopesOfTheConvexMinorant() {
    // 100·p rises by 0.03, 0.01, 0.02 and 0.34. The first three share their mean.
    assertThat(ErrorBudget.localRates(new double[] {4e-3, 3e-4, 6e-4, 4e-4}, 100))
        .containsExactly(new double[] {0.34, 0.02, 0.02, 0.02}, within(1e-12));
  }

  @Test
  void withEverySourceCertainItKeepsAllThatBenjaminiHochbergRejects() {
    Random random = new Random(1);
    for (int draw = 0; draw < 200; draw++) {
      double[] p = random.doubles(2 + random.nextInt(60)).map(u -> Math.pow(u, 6) / 500).toArray();
      double[] adjusted = BenjaminiHochberg.qValues(p, 100);
      double[] budget = ErrorBudget.qValues(ErrorBudget.localRates(p, 100));
      double largest = Arrays.stream(adjusted).max().orElseThrow();
      assertThat(Arrays.stream(budget).max().orElseThrow()).isCloseTo(largest, within(1e-12));
      assertThat(Arrays.stream(budget).min().orElseThrow())
          .isCloseTo(Arrays.stream(adjusted).min().orElseThrow(), within(1e-12));
    }
  }

  @Test
  void safeClaimsPayForADoubtfulOne() {
    assertThat(ErrorBudget.qValues(new double[] {0.3, 0, Double.POSITIVE_INFINITY, 0}))
        .containsExactly(new double[] {0.1, 0, Double.POSITIVE_INFINITY, 0}, within(1e-12));
  }

  @Test
  void roundingInAWeightDoesNotOrderClaims() {
    assertThat(ErrorBudget.error(1e-7, 1 - 4e-16))
        .isEqualTo(ErrorBudget.error(1e-7, 1 + 2e-16))
        .isEqualTo(1e-7);
    assertThat(ErrorBudget.error(0.5, 0.8)).isCloseTo(0.6, within(1e-15));
  }
}
