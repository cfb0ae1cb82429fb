package org.diffgranger.internal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.diffgranger.Naive;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoublingSumsTest {
  private static final int LEVELS = 11;

  @ParameterizedTest
  @ValueSource(ints = {5, 512, 1029, 3000})
  void equalsTheSquaresOfCentredBlockSums(int rows) {
    Random random = new Random(rows);
    double[][] values = Naive.gaussian(5, rows, random);
    // The last target follows the first source, so that their products have a mean.
    Arrays.setAll(values[4], t -> values[4][t] + values[0][t]);
    DoublingSums sums = new DoublingSums(2, 3, LEVELS);
    try (NativeMatrix all = NativeMatrix.of(values)) {
      for (int from = 0; from < rows; ) {
        int count = Math.min(rows - from, 1 + random.nextInt(700));
        sums.add(all.block(0, from, 5, count));
        from += count;
      }
    }
    double[][] variances = sums.variances(rows);
    for (int edge = 0; edge < 6; edge++) {
      double[] w = values[edge / 3];
      double[] e = values[2 + edge % 3];
      double[] scores = IntStream.range(0, rows).mapToDouble(t -> w[t] * e[t]).toArray();
      double mean = StatUtils.mean(scores);
      for (int level = 0; level < LEVELS; level++) {
        double expected = 0;
        for (int from = 0; from < rows; from += 1 << level) {
          int count = Math.min(1 << level, rows - from);
          expected += Math.pow(StatUtils.sum(scores, from, count) - count * mean, 2);
        }
        assertThat(variances[edge][level]).isCloseTo(expected, within(1e-7));
      }
      assertThat(variances[edge][LEVELS])
          .isCloseTo(StatUtils.sumSq(w) * StatUtils.sumSq(e) / rows, within(1e-7));
    }
  }
}
