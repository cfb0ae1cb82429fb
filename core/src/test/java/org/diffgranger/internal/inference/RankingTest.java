package org.diffgranger.internal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RankingTest {
  /** From R: 2 * pt(-t, df), and qt(0.975, 7.5). */
  @Test
  void studentAgreesWithR() {
    assertThat(new Student(7.5).pValue(2.5)).isCloseTo(0.0388202582736, withinPercentage(1e-7));
    assertThat(new Student(398).pValue(-12)).isCloseTo(1.57567434064e-28, withinPercentage(1e-7));
    assertThat(new Student(7.5).critical(0.05)).isCloseTo(2.33303962686, within(1e-8));
    assertThat(Student.welch(20, 19, 20, 19).degrees()).isCloseTo(38, within(1e-12));
  }

  @Test
  void skippingRanksChangesNothing() {
    Random random = new Random(1);
    for (int draw = 0; draw < 300; draw++) {
      Student student = new Student(5 + random.nextInt(100));
      double rate = random.nextDouble(0.01, 0.9);
      double share = draw % 3 == 0 ? 0 : random.nextDouble();
      double[] absoluteT = new double[1 + random.nextInt(150)];
      // Rounding makes ties.
      Arrays.setAll(
          absoluteT,
          i ->
              Math.abs(Math.rint(50 * random.nextGaussian()) / 50)
                  + (random.nextDouble() < share ? 2 : 0));
      double[] p = Arrays.stream(absoluteT).map(student::pValue).sorted().toArray();
      double[] q = new double[p.length];
      for (int k = p.length - 1; k >= 0; k--) {
        q[k] = Math.min(p[k] * p.length / (k + 1), k + 1 < p.length ? q[k + 1] : 1);
      }
      double[][] table = {absoluteT};
      Ranking ranking = Ranking.rejections(table, student, rate);
      double[] found =
          Arrays.stream(table)
              .flatMapToDouble(Arrays::stream)
              .filter(t -> t >= ranking.cutoff())
              .sorted()
              .map(t -> ranking.pAndQ(t)[1])
              .toArray();
      Arrays.sort(found);
      assertThat(found)
          .containsExactly(Arrays.stream(q).filter(v -> v <= rate).toArray(), within(1e-12));
      assertThat(Ranking.simes(table, student)).isCloseTo(q[0], within(1e-12));
    }
  }
}
