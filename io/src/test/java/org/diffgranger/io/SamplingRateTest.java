package org.diffgranger.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.diffgranger.Series;
import org.junit.jupiter.api.Test;

class SamplingRateTest extends Scratch {
  private static double wave(double seconds) {
    return Math.sin(2 * Math.PI * 7 * seconds);
  }

  private Path recorded(int hertz, int seconds, DoubleUnaryOperator signal) {
    return file(
        "time_s,a\n"
            + lines(
                hertz * seconds,
                t -> (double) t / hertz + "," + signal.applyAsDouble((double) t / hertz)));
  }

  @Test
  void aRateComesFromTheTimesOrElseFromTheUser() {
    Path timed = recorded(256, 1, SamplingRateTest::wave);
    Path plain = file("a,b\n" + lines(40, Scratch::cells));
    assertThat(LOADER.read(timed).samplingRate()).hasValue(256);
    assertThat(LOADER.every(4).read(timed).samplingRate()).hasValue(64);
    assertThat(LOADER.samplingRate(100).read(timed).samplingRate()).hasValue(256);
    assertThat(LOADER.read(plain).samplingRate()).isEmpty();
    Series lastSecond = LOADER.samplingRate(10).byRanges(plain, ":3s", "3s:").second();
    assertThat(lastSecond.samplingRate()).hasValue(10);
    assertThat(rowsOf(lastSecond.channel(0))).hasSize(10).startsWith(30);
    Path daily = file("date,a,b\n" + lines(40, t -> LocalDate.ofEpochDay(t) + "," + cells(t)));
    assertThat(LOADER.read(daily).samplingRate()).isEmpty();
    assertRefused(() -> LOADER.samplingRate(0), "positive");
  }

  @Test
  void filesOfTwoRatesMeetAtOneWithoutTheirHum() {
    DoubleUnaryOperator humming = s -> wave(s) + Math.sin(2 * Math.PI * 60 * s);
    Comparison sides =
        LOADER.resample(50).twoFiles(recorded(500, 6, humming), recorded(256, 6, humming));
    for (Series series : new Series[] {sides.first(), sides.second()}) {
      assertThat(series.samplingRate()).hasValue(50);
      assertThat(series.segmentLengths()).containsExactly(300);
      for (int t = 50; t < 250; t++) {
        assertThat(series.channel(0)[t]).isCloseTo(wave(t / 50.0), within(1e-3));
      }
    }
    assertThat(sides.firstInput().selection()).endsWith("resampled to 50 Hz");
  }

  @Test
  void paddingIsNamedByItsRowsInTheFileAndNotByWhatTheFilterLeavesOfIt() {
    double[][] rows = autoregression(3000, 3, 0.5, 1);
    Arrays.fill(rows, 2503, 3000, new double[3]);
    Path padded = file(rows);
    Path clean = file(autoregression(3000, 3, 0.5, 2));
    Recordings loader = LOADER.samplingRate(500).resample(100);
    assertThat(loader.twoFiles(padded, clean).warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.advice().get(0).value()).isEqualTo("2504:3000"));
    assertThat(loader.skip("2504:3000").twoFiles(padded, clean).warnings()).isEmpty();
  }

  @Test
  void nothingLeaksFromOneSegmentIntoTheNext() {
    Path step = recorded(100, 4, s -> s == 2 ? Double.NaN : Math.exp(s < 2 ? 1 : 9));
    Series series = LOADER.resample(20).transform(Transform.LOGDIFF).read(step);
    assertThat(series.segmentLengths()).containsExactly(39, 39);
    assertThat(series.channel(0)).containsExactly(new double[78], within(1e-9));
  }
}
