package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.diffgranger.Naive.real;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MomentsTest {
  @ParameterizedTest(name = "{0} channels, {1} lags, segments of {2}")
  @CsvSource({
    "1, 1, 2",
    "3, 1, 50",
    "4, 3, 40",
    "5, 2, 1 2 3 30 1 9",
    "3, 4, 770 3 4 5 7000 764",
    "410, 1, 30 9"
  })
  void equalSumsOverStackedRows(int d, int lags, String lengths) {
    Random random = new Random(d);
    List<double[][]> segments =
        Arrays.stream(lengths.split(" "))
            .map(n -> Naive.gaussian(Integer.parseInt(n), d, random))
            .toList();
    List<double[]> all = new ArrayList<>();
    List<double[]> withSuccessor = new ArrayList<>();
    List<double[]> successors = new ArrayList<>();
    for (double[][] x : segments) {
      for (int t = lags - 1; t < x.length; t++) {
        double[] z = new double[d * lags];
        for (int k = 0; k < lags; k++) {
          System.arraycopy(x[t - k], 0, z, k * d, d);
        }
        all.add(z);
        if (t + 1 < x.length) {
          withSuccessor.add(z);
          successors.add(x[t + 1]);
        }
      }
    }
    Moments moments = Moments.of(Series.ofSegments(segments), lags);
    Naive.assertClose(moments.sigma().toArray(), meanProduct(all, all), 1e-12);
    Naive.assertClose(moments.theta().toArray(), meanProduct(withSuccessor, successors), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void pooledRecordingsEqualSegmentsOfOneSeries(int lags) {
    Random random = new Random(lags);
    double[][] one = Naive.gaussian(40, 4, random);
    double[][] two = Naive.gaussian(9, 4, random);
    Moments first = Moments.of(Series.of(one), lags);
    Moments pooled = first.plus(Moments.of(Series.of(two), lags));
    Moments whole = Moments.of(Series.ofSegments(List.of(one, two)), lags);
    Naive.assertClose(pooled.sigma().toArray(), whole.sigma().toArray(), 1e-13);
    Naive.assertClose(pooled.theta().toArray(), whole.theta().toArray(), 1e-13);
    assertThat(List.of(pooled.channels(), pooled.lags(), pooled.rows()))
        .containsExactly(4, lags, 49 - 2 * lags);
    assertThat(first)
        .isEqualTo(Moments.of(Series.of(one), lags))
        .hasSameHashCodeAs(Moments.of(Series.of(one), lags))
        .isNotEqualTo(pooled);
    assertThatThrownBy(() -> first.plus(Moments.of(Series.of(two), 2)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("d = 4, p = 2");
  }

  private static double[][] meanProduct(List<double[]> left, List<double[]> right) {
    return real(left.toArray(new double[0][]))
        .transpose()
        .multiply(real(right.toArray(new double[0][])))
        .scalarMultiply(1.0 / left.size())
        .getData();
  }
}
