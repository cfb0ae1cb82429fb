package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.bytedeco.javacpp.Pointer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

class SeriesTest {
  @Test
  void trialTimesFollowTheRows() {
    Series plain = Series.ofChannels(new double[][] {{1, 2, 3, 4, 5, 6, 7}}, 4, 3);
    assertThat(plain.trialTimes()).isEmpty();
    assertThat(plain.timeLocked().withSamplingRate(2).trialTimes().orElseThrow())
        .containsExactly(0, 1, 2, 3, 0, 1, 2);
    Series thinned = plain.timeLocked(new int[] {-2, -1, 0, 1, -2, -1, 0}).every(2, 1);
    assertThat(thinned.channel(0)).containsExactly(2, 4, 6);
    assertThat(thinned.trialTimes().orElseThrow()).containsExactly(-1, 0, -1);
    assertThatThrownBy(() -> plain.timeLocked(new int[3])).hasMessageContaining("for 7 rows");
  }

  @Test
  void aBuilderHandsOverWhatWasPut() {
    Series.Builder builder = Series.builder(3, 5);
    builder.put(0, 1, new double[] {1, 2, 3, 4});
    builder.put(1, 0, new double[] {Double.NaN});
    builder.put(2, 0, new double[] {5, 6});
    double[] back = new double[2];
    builder.get(0, 2, back);
    assertThat(back).containsExactly(2, 3);
    assertThatThrownBy(() -> builder.put(0, 4, back)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> builder.build(4, 2)).hasMessageContaining("at most 5");
    builder.drop(1);
    Series series = builder.build(3, 1);
    assertThat(series.toArray()).isDeepEqualTo(new double[][] {{0, 5}, {1, 6}, {2, 0}, {3, 0}});
    assertThat(series.segmentLengths()).containsExactly(3, 1);
    assertThatThrownBy(() -> builder.put(0, 0, back)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aBuilderRefusesWhatNoSeriesCanHold() {
    Series.Builder builder = Series.builder(2, 3);
    builder.put(1, 2, new double[] {Double.NEGATIVE_INFINITY});
    assertThatThrownBy(builder::build).hasMessageContaining("-Infinity in row 3, column 2");
    assertThatThrownBy(() -> Series.builder(0, 3)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> Series.builder(1 << 30, 1 << 30)).hasMessageContaining("of memory");
  }

  @ParameterizedTest
  @ValueSource(chars = {'c', 'f'})
  void anArrayIsCopiedWhateverItsLayout(char order) {
    double[][] rows = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}, {10, 11, 12}};
    INDArray array = Nd4j.createFromArray(rows).castTo(DataType.FLOAT).dup(order);
    Series whole = Series.of(array);
    Series view = Series.of(array.get(NDArrayIndex.interval(1, 3), NDArrayIndex.interval(0, 2, 3)));
    array.putScalar(2, 1, Float.NaN);
    assertThat(whole.toArray()).isDeepEqualTo(rows);
    assertThat(view.toArray()).isDeepEqualTo(new double[][] {{4, 6}, {7, 9}});
    assertThatThrownBy(() -> Series.of(array)).hasMessageContaining("NaN in row 3, column 2");
  }

  @Test
  void forgottenSeriesAreFreedAndNewOnesAreZero() throws Exception {
    String[] printed = new ChildJvm("-Xmx2g", "-Xmn1g").run(MakeMany.class).split(" ");
    assertThat(Long.parseLong(printed[0]))
        .as("the peak in MiB, after 4 GiB of series")
        .isLessThan(2500);
    assertThat(printed[1]).isEqualTo("0.0");
  }

  /** It puts next to nothing on the heap, so only the library can ask for a collection. */
  static class MakeMany {
    public static void main(String[] arguments) {
      long peak = 0;
      double[] row = new double[1 << 16];
      double left = 0;
      for (int k = 0; k < 256; k++) {
        Series.Builder builder = Series.builder(32, row.length);
        builder.get(7, 0, row);
        left += StatUtils.sumSq(row);
        Arrays.fill(row, 1);
        builder.put(7, 0, row);
        peak = Math.max(peak, Pointer.physicalBytes());
      }
      System.out.println((peak >> 20) + " " + left);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "100, 101.4, true",
    "100, 102, false",
    "100, 110, false",
    "3.73e-7, 4.13e-7, true",
    "3.8e-7, 1.27e-7, false"
  })
  void oneRuleTellsWhetherRatesAgree(double hertz, double other, boolean same) {
    Series series = Series.of(Naive.gaussian(30, 2, new Random(1)));
    assertThat(Series.isSameRate(hertz, other)).isEqualTo(same);
    Throwable refusal =
        catchThrowable(
            () -> series.withSamplingRate(hertz).pairWith(series.withSamplingRate(other)));
    assertThat(refusal == null).isEqualTo(same);
  }
}
