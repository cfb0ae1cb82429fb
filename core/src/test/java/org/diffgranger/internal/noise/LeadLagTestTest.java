package org.diffgranger.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.inference.TTest;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;
import org.junit.jupiter.api.Test;

/** The parts of the lead-lag test against their definitions, written out with Commons Math. */
class LeadLagTestTest {
  private static final Workers WORKERS = Workers.of(2);
  private final Random random = new Random(1);

  @Test
  void aBlockIsTheMeanOfTheAntisymmetricProductsWithinItsSegments() {
    double[][] x = Noises.persistent(3, 60, 0.8, random);
    SeriesData series = new SeriesData(x, new int[] {25, 2, 33});
    double phi = 0.7;
    for (int from : new int[] {0, 2, 11, 26, 29}) {
      Asymmetry block = Asymmetry.of(series, Scaling.none(3), phi, 2, from, 50, WORKERS);
      int[] times = IntStream.range(from, 50).filter(t -> (t >= 3 && t < 25) || t >= 30).toArray();
      double[][] u = new double[3][60];
      for (int i = 0; i < 3; i++) {
        for (int t = 1; t < 60; t++) {
          u[i][t] = x[i][t] - phi * x[i][t - 1];
        }
      }
      double lagged =
          IntStream.of(times).mapToDouble(t -> u[2][t - 2] * u[1][t] - u[1][t - 2] * u[2][t]).sum();
      double atOnce = IntStream.of(times).mapToDouble(t -> u[2][t] * u[0][t]).sum();
      assertThat(block.byLag()[1][2]).isCloseTo(lagged / times.length, within(1e-12));
      assertThat(block.covariance()[3]).isCloseTo(atOnce / times.length, within(1e-12));
    }
  }

  @Test
  void persistenceIsTheLagOneCorrelation() {
    SeriesData series = Noises.whole(Noises.persistent(6, 20_000, 0.8, random));
    assertThat(Asymmetry.persistence(series, Scaling.none(6))).isCloseTo(0.8, within(0.02));
  }

  @Test
  void aPairsTestIsHotellings() {
    List<Asymmetry> first = observations(12, 3);
    List<Asymmetry> second = observations(17, 3);
    double[] pValues = Hotelling.pValues(first, second, WORKERS);
    for (int pair = 0; pair < 6; pair++) {
      RealMatrix one = lagsOf(first, pair);
      RealMatrix two = lagsOf(second, pair);
      RealVector change = mean(one).subtract(mean(two));
      RealMatrix covariance = covarianceOfMean(one).add(covarianceOfMean(two));
      double t2 = MatrixUtils.inverse(covariance).operate(change).dotProduct(change);
      double a = covarianceOfMean(one).getTrace();
      double b = covarianceOfMean(two).getTrace();
      double f = (a + b) * (a + b) / (a * a / 11 + b * b / 16);
      double below = new FDistribution(3, f - 2).cumulativeProbability(t2 * (f - 2) / (3 * f));
      assertThat(pValues[pair]).isCloseTo(1 - below, within(1e-10));
    }
  }

  @Test
  void atOneLagItIsWelchsTest() {
    List<Asymmetry> first = observations(9, 1);
    List<Asymmetry> second = observations(30, 1);
    double welch = new TTest().tTest(lagsOf(first, 4).getColumn(0), lagsOf(second, 4).getColumn(0));
    assertThat(Hotelling.pValues(first, second, WORKERS)[4]).isCloseTo(welch, within(1e-10));
  }

  @Test
  void theInnerProductsAreThoseAfterWhiteningByEigenvectors() {
    List<Asymmetry> all = observations(11, 2);
    RealMatrix sum =
        all.stream().map(each -> square(each.covariance(), 1)).reduce(RealMatrix::add).get();
    EigenDecomposition eigen = new EigenDecomposition(sum.scalarMultiply(1 / sum.getTrace()));
    double[] roots = eigen.getRealEigenvalues();
    for (int i = 0; i < 4; i++) {
      roots[i] = 1 / Math.sqrt(roots[i] + 0.01 / 4);
    }
    RealMatrix w = eigen.getV().multiply(MatrixUtils.createRealDiagonalMatrix(roots));
    double expected = 0;
    for (int k = 0; k < 2; k++) {
      RealMatrix one = w.transpose().multiply(square(all.get(2).byLag()[k], -1)).multiply(w);
      RealMatrix two = w.transpose().multiply(square(all.get(9).byLag()[k], -1)).multiply(w);
      expected += one.transpose().multiply(two).getTrace();
    }
    assertThat(OverallTest.innerProducts(all, WORKERS)[2][9]).isCloseTo(expected, within(1e-9));
  }

  @Test
  void theOverallPValueIsUniformWhenOneSampleIsOnlyNoisier() {
    LeadLagTest test = new LeadLagTest(List.of("a", "b", "c", "d"), 0.1, WORKERS);
    int below = 0;
    for (int run = 0; run < 200; run++) {
      List<Asymmetry> louder = Stream.generate(() -> observation(2, 1.2)).limit(24).toList();
      below += test.overall(observations(16, 2), louder) <= 0.25 ? 1 : 0;
    }
    assertThat(below).isBetween(30, 68);
  }

  private List<Asymmetry> observations(int count, int lags) {
    return Stream.generate(() -> observation(lags, 1)).limit(count).toList();
  }

  private Asymmetry observation(int lags, double size) {
    double[][] x = Noises.persistent(4, 30, 0.5, random);
    for (int t = 0; t < 30; t++) {
      x[1][t] += 2 * x[0][t];
      for (double[] channel : x) {
        channel[t] *= size;
      }
    }
    return Asymmetry.of(Noises.whole(x), Scaling.none(4), 0.3, lags, 0, 30, WORKERS);
  }

  /** Symmetric with its diagonal for the sign 1, and antisymmetric for −1. */
  private static RealMatrix square(double[] packed, int sign) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(4, 4);
    int next = 0;
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < (sign > 0 ? i + 1 : i); j++, next++) {
        matrix.setEntry(i, j, packed[next]);
        matrix.setEntry(j, i, sign * packed[next]);
      }
    }
    return matrix;
  }

  private static RealMatrix lagsOf(List<Asymmetry> sample, int pair) {
    return MatrixUtils.createRealMatrix(
        sample.stream()
            .map(each -> Stream.of(each.byLag()).mapToDouble(lag -> lag[pair]).toArray())
            .toArray(double[][]::new));
  }

  private static RealVector mean(RealMatrix rows) {
    int n = rows.getRowDimension();
    return rows.preMultiply(MatrixUtils.createRealVector(new double[n]).mapAdd(1.0 / n));
  }

  private static RealMatrix covarianceOfMean(RealMatrix rows) {
    return new Covariance(rows).getCovarianceMatrix().scalarMultiply(1.0 / rows.getRowDimension());
  }
}
