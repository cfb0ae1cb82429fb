package org.diffgranger.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.diffgranger.DiffGranger;
import org.diffgranger.Fit;
import org.diffgranger.Series;
import org.diffgranger.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataWarningsTest extends Scratch {
  private static final Fit ONE_LAG = fitWith(1);

  private final double[][] x = autoregression(300, 6, 0.5, 1);

  /** Only the order of the fit matters to the checks. */
  private static Fit fitWith(int lags) {
    return DiffGranger.direct()
        .lags(lags)
        .fit(Series.of(autoregression(50, 2, 0, 1)), Series.of(autoregression(50, 2, 0, 2)));
  }

  private Comparison withClean(double[][] rows) {
    return LOADER.twoFiles(file(rows), file(autoregression(rows.length, rows[0].length, 0.5, 99)));
  }

  private void assertWarns(double[][] rows, String code, String... phrases) {
    List<Warning> warnings = withClean(rows).warnings();
    assertThat(warnings).extracting(Warning::code).containsExactly(code);
    assertThat(warnings.get(0).message()).contains(phrases);
  }

  @ParameterizedTest
  @CsvSource({
    "10, 3, 0",
    "25, 30, 0.5",
    "30, 29, 0.9",
    "30, 400, 0",
    "50, 200, 0.95",
    "100, 100, 0.9",
    "100, 5, 0.95",
    "200, 50, 0.95",
    "500, 10, 0.97",
    "3000, 4, 0.99",
    "200, 8, -0.9"
  })
  void cleanDataRaiseNone(int rows, int channels, double root) {
    for (int seed = 0; seed < 5; seed++) {
      Comparison data =
          LOADER.twoFiles(
              file(autoregression(rows, channels, root, seed)),
              file(autoregression(rows, channels, root, 10 + seed)));
      assertThat(data.first().channels()).hasSize(channels);
      assertThat(data.warnings()).isEmpty();
      assertThat(data.checkFit(ONE_LAG)).isEmpty();
    }
  }

  @Test
  void coarseValuesThatRepeatByChanceRaiseNone() {
    Random random = new Random(3);
    double[][] counts = new double[2000][3];
    Arrays.stream(counts).forEach(row -> Arrays.setAll(row, c -> random.nextInt(5) == 0 ? 1 : 0));
    assertThat(withClean(counts).warnings()).isEmpty();
  }

  @Test
  void constantAndMostlyEmptyChannelsAreDroppedFromBothSides() {
    Arrays.stream(x).forEach(row -> row[2] = 7);
    assertWarns(x, "constant-channel", "x3", "dropped");
    Arrays.stream(x).limit(200).forEach(row -> row[2] = Double.NaN);
    assertWarns(x, "empty-channel", "x3", "dropped");
    assertThat(withClean(x).second().channels()).containsExactly("x1", "x2", "x4", "x5", "x6");
    assertThat(withClean(x).first().rows()).isEqualTo(300);
  }

  @Test
  void missingValuesAreCounted() {
    x[9][1] = Double.NaN;
    assertWarns(x, "missing-values", "x2", "row 10", "299 of 300");
  }

  @ParameterizedTest
  @CsvSource({"300, 6", "20, 50"})
  void aCopyIsFoundWhateverItsScale(int rows, int channels) {
    double[][] y = autoregression(rows, channels, 0.5, 2);
    Arrays.stream(y).forEach(row -> row[4] = Math.round(1e4 * (3 - 2 * row[1])) / 1e4);
    assertWarns(y, "duplicate-channel", "x5 copies x2", "exclude to x5");
  }

  @ParameterizedTest
  @CsvSource({"300, 6", "30, 60"})
  void anAverageReferenceIsFoundThroughRounding(int rows, int channels) {
    double[][] y = autoregression(rows, channels, 0.5, 2);
    for (double[] row : y) {
      double mean = Arrays.stream(row).average().orElseThrow();
      Arrays.setAll(row, c -> Math.round(300 * (row[c] - mean)) / 300.0);
    }
    assertWarns(y, "rank-deficient", "average reference", "exclude to x" + channels);
  }

  @ParameterizedTest
  @CsvSource({"300, 12, only 9 dimensions", "30, 80, only about 9 dimensions"})
  void removedComponentsAreCounted(int rows, int channels, String phrase) {
    double[][] sources = autoregression(rows, 9, 0.5, 2);
    double[][] mixing = autoregression(channels, 9, 0, 3);
    double[][] y = new double[rows][channels];
    for (int t = 0; t < rows; t++) {
      for (int c = 0; c < channels; c++) {
        for (int k = 0; k < 9; k++) {
          y[t][c] += (float) (sources[t][k] * mixing[c][k]);
        }
      }
    }
    assertWarns(y, "rank-deficient", phrase);
  }

  @Test
  void spikesAndPaddingAreNamedByRowAndTheRemedyWorks() {
    x[41][3] = -999;
    Arrays.stream(x).skip(290).forEach(row -> Arrays.fill(row, 0));
    Path path = file(x);
    List<Warning> warnings = LOADER.byRanges(path, ":150", "151:").warnings();
    assertThat(warnings).extracting(Warning::code).containsExactly("flat-padding", "spikes");
    assertThat(warnings.get(0).message()).contains("skip to 291:300");
    assertThat(warnings.get(1).message()).contains("x4", "skip to 42");
    assertThat(LOADER.skip("42,291:300").byRanges(path, ":150", "151:").warnings()).isEmpty();
  }

  @Test
  void aStuckChannelIsNamed() {
    Arrays.stream(x).skip(100).limit(60).forEach(row -> row[0] = 0.5);
    assertWarns(x, "flat-channel", "x1 in rows 101:160");
  }

  @Test
  void trendsAndUnitRootsAreWarnedOfUntilDifferenced() {
    for (int t = 0; t < x.length; t++) {
      x[t][1] += t / 30.0;
    }
    assertWarns(x, "trend", "x2 has", "transform to diff");
    Path walks = file(autoregression(1500, 6, 1, 5));
    assertThat(codes(LOADER.twoFiles(walks, walks).warnings())).containsExactly("trend");
    assertThat(LOADER.transform(Transform.DIFF).twoFiles(walks, walks).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"40, 200, 0.8", "6, 150, 0"})
  void channelsInRowsLookTransposed(int channels, int times, double root) {
    Series upright = Series.of(autoregression(times, channels, root, 4));
    double[][] y = new double[channels][];
    Arrays.setAll(y, upright::channel);
    Path path = file(lines(channels, c -> Arrays.toString(y[c]).replaceAll("[\\[\\]]", "")));
    assertThat(codes(LOADER.transposed(false).twoFiles(path, path).warnings()))
        .containsExactly("transposed");
    assertThat(LOADER.transposed(true).twoFiles(path, path).warnings()).isEmpty();
  }

  @Test
  void anInfluenceAtLagTwoCallsForMoreLags() {
    double[][] y = autoregression(600, 4, 0, 6);
    for (int t = 2; t < y.length; t++) {
      y[t][3] += 0.5 * y[t - 2][0];
    }
    assertThat(withClean(y).checkFit(ONE_LAG))
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("of x4 are", "lags to auto");
    assertThat(withClean(y).checkFit(fitWith(2))).isEmpty();
  }

  @Test
  void smoothSignalsCallForMoreLagsEvenWithMoreChannelsThanRows() {
    double[][] y = autoregression(100, 120, 0, 7);
    for (int t = 2; t < y.length; t++) {
      for (int c = 0; c < 120; c++) {
        y[t][c] += 1.4 * y[t - 1][c] - 0.7 * y[t - 2][c];
      }
    }
    assertThat(codes(withClean(y).checkFit(ONE_LAG))).containsExactly("more-lags");
    assertThat(withClean(y).checkFit(fitWith(2))).isEmpty();
  }
}
