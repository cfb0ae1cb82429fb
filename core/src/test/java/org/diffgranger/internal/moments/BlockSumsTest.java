package org.diffgranger.internal.moments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.diffgranger.Naive;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against sums of outer products, row by row. */
class BlockSumsTest {
  private static final int D = 3;
  private static final Workers WORKERS = Workers.of(2);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void anyRangeAtAnyOrderHasItsMoments(int seed) {
    Random random = new Random(seed);
    int history = 1 + random.nextInt(5);
    int[] lengths = {900, history, 1, history + 1, 1 + random.nextInt(9), 40};
    int rows = Arrays.stream(lengths).sum();
    double[][] x = Naive.gaussian(D, rows, random);
    int[] cuts = {0, 1 + random.nextInt(6), 850, 900, 900 + random.nextInt(12), rows};
    Scaling scaling = new Scaling(new double[] {1, 0, -2}, new double[] {2, 1, 0.5});
    try (BlockSums sums = new BlockSums(new SeriesData(x, lengths), scaling, history, cuts)) {
      for (int lags = 1; lags <= history; lags++) {
        for (int from = 0; from < sums.blocks(); from++) {
          for (int to = from + 1; to <= sums.blocks(); to++) {
            List<double[]> stacked =
                stacked(x, lengths, scaling, lags, history, cuts[from], cuts[to]);
            assertSums(sums.moments(from, to, lags, WORKERS), stacked, lags);
          }
        }
        assertSums(
            sums.ofEveryRow(lags, WORKERS),
            stacked(x, lengths, scaling, lags, lags, 0, rows),
            lags);
      }
    }
  }

  /**
   * The rows {@code (x_t, …, x_{t−p})} in a range that have so many before them in their segment.
   */
  private static List<double[]> stacked(
      double[][] x, int[] lengths, Scaling scaling, int lags, int past, int from, int to) {
    List<double[]> rows = new ArrayList<>();
    int start = 0;
    for (int length : lengths) {
      for (int t = Math.max(from, start + past); t < Math.min(to, start + length); t++) {
        double[] row = new double[D * (lags + 1)];
        for (int i = 0; i < row.length; i++) {
          row[i] = (x[i % D][t - i / D] - scaling.centre()[i % D]) / scaling.scale()[i % D];
        }
        rows.add(row);
      }
      start += length;
    }
    return rows;
  }

  private static void assertSums(SeriesMoments moments, List<double[]> rows, int lags) {
    try (moments) {
      assertThat(moments.rows()).isEqualTo(rows.size());
      for (int a = 0; a < D * (lags + 1); a++) {
        for (int b = 0; b <= a; b++) {
          double sum = 0;
          for (double[] row : rows) {
            sum += row[a] * row[b];
          }
          if (b >= D) {
            assertThat(moments.gram()[a - D][b - D]).isCloseTo(sum, within(1e-8));
            assertThat(moments.gram()[b - D][a - D]).isCloseTo(sum, within(1e-8));
          } else if (a >= D) {
            assertThat(moments.cross()[a - D][b]).isCloseTo(sum, within(1e-8));
          } else if (a == b) {
            assertThat(moments.squares()[a]).isCloseTo(sum, within(1e-8));
          }
        }
      }
    }
  }
}
