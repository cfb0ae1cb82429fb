package org.diffgranger.internal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.diffgranger.Naive;
import org.diffgranger.Series;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static final Workers WORKERS = Workers.of(2);

  /** Segments that span windows, are one block, or predict nothing; and more sources than rows. */
  @ParameterizedTest(name = "d = {0}, p = {1}, longest segment {2}, block {3}")
  @CsvSource({"4, 2, 560, 47, true", "7, 1, 60, 1, true", "30, 2, 24, 2, false"})
  void estimatesAndErrorsEqualThoseOfExplicitRegressions(
      int d, int lags, int rows, int block, boolean leaks) {
    Random random = new Random(d);
    Series first = bursty(d, random, rows, 2, 9);
    Series second = bursty(d, random, 5, 6, 7, 5, 6, 7, 5, 6, 7, 5);
    ScaledPair pair =
        ScaledPair.of(
            new SeriesData(Dense.transpose(first.toArray()), first.segmentLengths()),
            new SeriesData(Dense.transpose(second.toArray()), second.segmentLengths()),
            true,
            first.channels(),
            WORKERS);
    PairMoments moments = PairMoments.of(pair, lags, WORKERS);
    Contrast contrast = Contrast.of(moments, WORKERS);
    SharedNetwork shared = SharedNetwork.of(moments, contrast, WORKERS);
    RowScores scores = new RowScores(pair, moments, contrast, shared);
    Blocks blocks = Blocks.of(pair, lags, block);
    BlockCalibration calibration =
        new BlockCalibration(scores, new BlockScores(scores, blocks, WORKERS), WORKERS);
    BlockCalibration passes =
        new BlockCalibration(scores, new BlockScores(scores, blocks, 0, WORKERS), WORKERS);
    TextbookTests textbook = new TextbookTests(first, second, lags, block, contrast);

    Noise one = Noise.of(moments.first(), contrast.firstPrior(), WORKERS);
    Noise two = Noise.of(moments.second(), contrast.secondPrior(), WORKERS);
    List<ContrastCovariance> covariances =
        ContrastCovariance.of(contrast, one, two, shared, WORKERS);
    assertThat(covariances.get(2).excess() > 0).isEqualTo(leaks);
    int raised = 0;
    Target plain = new Target(2, covariances.get(2));
    Target blocked = new Target(2, covariances.get(2));
    Target streamed = new Target(2, covariances.get(2));
    Target guarded = new Target(2, covariances.get(2));
    for (int next : new int[] {5, 0, 3, 6, 1}) {
      calibration.calibrate(List.of(new Target(0, covariances.get(0)), blocked));
      passes.calibrate(List.of(new Target(0, covariances.get(0)), streamed));
      new OutlierCalibration(scores, WORKERS).calibrate(List.of(guarded));
      int[] support = plain.support();
      for (int source = 0; source < 7; source++) {
        double model = textbook.modelVariance(2, support, source);
        double summed = textbook.blockVariance(2, support, source);
        raised += summed > model ? 1 : 0;
        assertThat(plain.estimate(source))
            .isCloseTo(textbook.estimate(2, support, source), within(1e-9));
        assertThat(plain.standardError(source)).isCloseTo(Math.sqrt(model), withinPercentage(1e-5));
        assertThat(blocked.standardError(source))
            .isCloseTo(Math.sqrt(Math.max(model, summed)), withinPercentage(1e-5));
        assertThat(streamed.standardError(source))
            .isCloseTo(Math.sqrt(Math.max(model, summed)), withinPercentage(1e-5));
        assertThat(guarded.standardError(source))
            .isCloseTo(
                Math.sqrt(model * textbook.outlierFactor(2, support, source)),
                withinPercentage(1e-5));
      }
      guarded.admit(next);
      plain.admit(next);
      blocked.admit(next);
      streamed.admit(next);
    }
    assertRivalsMatch(plain, textbook);
    assertJointFitMatches(plain, textbook);
    assertThat(raised).as("variances that the blocks decided").isPositive();
  }

  /** The support is 5, 0, 3, 6, 1, and member 3 leaves it. */
  private static void assertRivalsMatch(Target target, TextbookTests textbook) {
    int[] rest = {5, 0, 6, 1};
    Target.Rivals rivals = target.rivalsOf(3);
    for (int source : new int[] {2, 3, 4}) {
      double estimate = textbook.estimate(2, rest, source);
      assertThat(rivals.estimates()[source]).isCloseTo(estimate, within(1e-9));
      assertThat(rivals.squaredInstead()[source])
          .isCloseTo(
              estimate * estimate / textbook.modelVariance(2, rest, source),
              withinPercentage(1e-4));
    }
    assertThat(rivals.squaredInstead()[5]).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  /** One of the sources is in the support already. The support must be as it was afterwards. */
  private static void assertJointFitMatches(Target target, TextbookTests textbook) {
    int[] sources = {4, 3, 2};
    int[] all = {5, 0, 3, 6, 1, 4, 2};
    Target.Joint joint = target.jointly(sources);
    for (int k = 0; k < sources.length; k++) {
      assertThat(joint.column()[sources[k]])
          .isCloseTo(textbook.estimate(2, all, sources[k]), within(1e-9));
      assertThat(joint.covariance()[k][k])
          .isCloseTo(textbook.modelVariance(2, all, sources[k]), withinPercentage(1e-4));
    }
    assertRivalsMatch(target, textbook);
  }

  private static Series bursty(int d, Random random, int... lengths) {
    List<double[][]> segments = new ArrayList<>();
    for (int length : lengths) {
      double[][] x = Naive.gaussian(length, d, random);
      for (int t = 0; t < length; t++) {
        for (int i = 0; i < d; i++) {
          x[t][i] *= t / 4 % 3 == 0 ? 3 : 1;
          x[t][i] += t > 0 ? (i == 2 ? 1.5 : 0.4) * x[t - 1][(i + 1) % d] : 0;
        }
      }
      segments.add(x);
    }
    return Series.ofSegments(segments);
  }
}
