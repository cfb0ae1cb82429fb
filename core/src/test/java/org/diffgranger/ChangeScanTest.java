package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** White noise in four channels, of which x1 drives x2 with a strength that depends on the row. */
class ChangeScanTest {
  private static final ChangeScan SCAN = ChangeScan.atLevel(0.05);

  private static double[][] rows(
      int count, IntToDoubleFunction drive, IntToDoubleFunction loudness, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[count][4];
    for (int t = 0; t < count; t++) {
      double scale = loudness.applyAsDouble(t);
      Arrays.setAll(x[t], i -> scale * random.nextGaussian());
      x[t][1] += t == 0 ? 0 : drive.applyAsDouble(t) * x[t - 1][0];
    }
    return x;
  }

  private static double[][] twoSteps() {
    return rows(6000, t -> t < 2030 ? 0 : t < 4470 ? 0.4 : -0.4, t -> 1, 1);
  }

  @Test
  void findsBothChangesLargestFirstAndWhatChanged() {
    Series series = Series.of(twoSteps()).withSamplingRate(100);
    int open = NativeMatrix.openCount();

    ScanResult result = SCAN.run(series);

    assertThat(NativeMatrix.openCount()).isEqualTo(open);
    assertThat(result.changes()).hasSize(2);
    for (int k = 0; k < 2; k++) {
      ChangePoint change = result.changes().get(k);
      assertThat(k == 0 ? 4470 : 2030).isBetween(change.earliest(), change.latest());
      assertThat(change.latest() - change.earliest()).isLessThanOrEqualTo(400);
      PairChange pair = result.whatChanged(change).orElseThrow().pairs().get(0);
      assertThat(List.of(pair.from(), pair.to())).containsExactly("x1", "x2");
      assertThat(Math.signum(pair.deltaStd())).isEqualTo(k == 0 ? 1 : -1);
    }
    assertThat(result.changes().get(1).end()).isEqualTo(result.changes().get(0).row());
  }

  /** One of four targets shifts by this share of its noise: the root mean square is half of it. */
  @ParameterizedTest
  @CsvSource({"0.1", "0.3", "0.6"})
  void theSizeIsTheShiftOfThePredictions(double shift) {
    Series series = Series.of(rows(40_000, t -> t < 20_000 ? 0 : shift, t -> 1, 2));

    assertThat(SCAN.noTests().run(series).changes().get(0).size())
        .isCloseTo(shift / 2, within(0.01 + shift / 20));
  }

  @Test
  void loudnessAloneKeepsTheLevel() {
    long alarms =
        IntStream.range(0, 200)
            .mapToObj(seed -> Series.of(rows(600, t -> 0.5, t -> t < 200 ? 1 : 5, seed)))
            .filter(series -> !SCAN.noTests().lags(1).run(series).changes().isEmpty())
            .count();

    assertThat(alarms).isBetween(1L, 18L);
  }

  @Test
  void threadsUnitsAndOffsetsChangeNothing() {
    double[][] x = twoSteps();
    ScanResult one = SCAN.seed(7).threads(1).run(Series.of(x));
    ScanResult three = SCAN.seed(7).threads(3).run(Series.of(x));
    Arrays.stream(x).forEach(row -> row[1] = 1e6 + 1e3 * row[1]);
    ScanResult moved = SCAN.seed(7).run(Series.of(x));

    assertThat(three.changes()).isNotEmpty().isEqualTo(one.changes());
    assertThat(three.evidence()).isEqualTo(one.evidence());
    assertThat(moved.changes().stream().map(ChangePoint::row))
        .containsExactlyElementsOf(one.changes().stream().map(ChangePoint::row).toList());
  }

  /** Across the joints of the later segments, and only there, x3 would predict x4 very well. */
  @Test
  void noLagCrossesASegment() {
    double[][] x = rows(4000, t -> 0, t -> 1, 3);
    List<double[][]> segments = new ArrayList<>();
    for (int start = 0; start < x.length; start += 5) {
      x[start][3] = start >= 2000 ? x[start - 1][2] : x[start][3];
      segments.add(Arrays.copyOfRange(x, start, start + 5));
    }
    ChangeScan scan = ChangeScan.atLevel(0.01).lags(1).noTests();

    assertThat(scan.run(Series.of(x)).changes()).hasSize(1);
    assertThat(scan.run(Series.ofSegments(segments)).changes()).isEmpty();
  }

  @Test
  void aBriefEpisodeShowsInALongRecording() {
    double[][] x = rows(150_000, t -> t >= 91_000 && t < 93_000 ? 0.6 : 0, t -> 1, 4);

    ScanResult result = SCAN.lags(1).noTests().run(Series.of(x).withSamplingRate(100));

    assertThat(result.changes().stream().limit(2).map(it -> Math.round(it.row() / 500.0)))
        .containsExactlyInAnyOrder(182L, 186L);
  }

  @Test
  void flatStretchesAndDependentChannelsLeaveTheSizeAlone() {
    double[][] x = twoSteps();
    Arrays.stream(x).forEach(row -> row[3] = -row[0] - row[1] - row[2]);
    Arrays.stream(x, 5400, 6000).forEach(row -> Arrays.fill(row, 0));

    ScanResult result = SCAN.run(Series.of(x).withSamplingRate(100));

    assertThat(result.changes().get(0).row()).isCloseTo(4470, within(200));
    assertThat(result.changes().get(0).size()).isCloseTo(0.4, within(0.08));
    assertThat(result.evidence()).allMatch(it -> Double.isFinite(it.value()));
  }

  @Test
  void changesKeepTheShortestDistance() {
    Series series = Series.of(rows(6000, t -> t / 700 % 2 == 0 ? 0.6 : -0.6, t -> 1, 5));

    assertThat(SCAN.noTests().run(series).changes()).hasSize(8);
    assertThat(SCAN.noTests().shortest(1000).run(series).changes())
        .allMatch(it -> it.row() - it.start() >= 1000 && it.end() - it.row() >= 1000);
  }

  @ParameterizedTest
  @CsvSource({"1, 40", "3, 60", "10, 200"})
  void theRefusalNamesALengthThatWorks(int lags, int needed) {
    double[][] x = rows(needed, t -> 0, t -> 1, 6);

    assertThatThrownBy(() -> SCAN.lags(lags).run(Series.of(Arrays.copyOf(x, needed - 1))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("needs at least " + needed + " rows");
    assertThat(SCAN.lags(lags).run(Series.of(x)).rows()).isEqualTo(needed);
  }
}
