package org.diffgranger.simulations.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.diffgranger.Moments;
import org.diffgranger.Series;
import org.diffgranger.simulations.design.Design.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The properties that the paper states, checked with Commons Math. */
class PaperDesignsTest {
  @ParameterizedTest
  @ValueSource(ints = {20, 50, 100})
  void simulationOne(int d) {
    Design design = PaperDesigns.simulationOne(d, d);
    double[][] a = design.first().transitions().get(0);
    assertThat(new SingularValueDecomposition(matrix(a)).getNorm()).isCloseTo(0.6, within(1e-6));
    assertThat(sizes(a).count() / (double) (d * d)).isCloseTo(0.7, within(1.5 / d));
    assertThat(sizes(a).max().orElseThrow() / sizes(a).min().orElseThrow()).isBetween(1.55, 1.6);
    assertLargestFlipped(a, design.delta(1), d / 2);

    RealMatrix omega1 = MatrixUtils.inverse(stationaryCovariance(design.first()));
    RealMatrix omega2 = MatrixUtils.inverse(stationaryCovariance(design.second()));
    double[][] offDiagonal = omega1.subtract(MatrixUtils.createRealIdentityMatrix(d)).getData();
    IntStream.range(0, d).forEach(i -> assertThat(offDiagonal[i][i]).isCloseTo(0, within(1e-9)));
    assertThat(sizes(offDiagonal).count() / (d * (d - 1.0))).isCloseTo(0.6, within(2.2 / d));
    double largest = 0.5 / (d == 20 ? 3 : d == 50 ? 4 : 5);
    assertThat(sizes(offDiagonal).max().orElseThrow()).isBetween(0.85 * largest, largest);
    assertLargestFlipped(offDiagonal, omega1.subtract(omega2).getData(), 2 * d / 5);
  }

  @Test
  void simulationTwo() {
    Design design = PaperDesigns.simulationTwo(3);
    double[][] lag1 = design.first().transitions().get(0);
    double[][] lag2 = design.first().transitions().get(1);
    assertThat(sizes(lag1)).hasSizeBetween(170, 230).allMatch(x -> x >= 0.1 && x <= 0.16);
    assertThat(sizes(lag2)).hasSizeBetween(93, 147).allMatch(x -> x >= 0.1 && x <= 0.5 / 3);
    assertLargestFlipped(lag1, design.delta(1), 20);
    assertLargestFlipped(lag2, design.delta(2), 20);
    // The library's type refuses a model that is not stable.
    assertThat(design.pair().second().noiseCovariance().get(4, 4)).isEqualTo(0.1);
  }

  @Test
  void simulationThree() {
    Design design = PaperDesigns.simulationThree(25, 1);
    RealMatrix omega1 = MatrixUtils.inverse(stationaryCovariance(design.first()));
    RealMatrix omega2 = MatrixUtils.inverse(stationaryCovariance(design.second()));
    for (int i = 0; i < 25; i++) {
      for (int j = 0; j < 25; j++) {
        double entry = Math.pow(0.4, Math.abs(i - j));
        boolean flipped = Math.abs(i - j) == 1 && Math.max(i, j) < 11;
        assertThat(omega1.getEntry(i, j)).isCloseTo(entry, within(1e-9));
        assertThat(omega2.getEntry(i, j)).isCloseTo(flipped ? -entry : entry, within(1e-9));
      }
    }
    double[][] deltaOmega = Precisions.banded(25).deltaOmega();
    assertThat(sizes(deltaOmega)).hasSize(20);
    // The paper prints 8.
    assertThat(sizes(deltaOmega).sum()).isCloseTo(16, within(1e-12));
  }

  @Test
  void seriesHaveTheMomentsOfTheirModel() {
    Model model = PaperDesigns.simulationOne(20, 5).second();
    Moments moments = Moments.of(Series.of(model.simulate(40_000, 6)), 1);
    RealMatrix sigma = stationaryCovariance(model);
    RealMatrix theta = sigma.multiply(matrix(model.transitions().get(0)));
    assertThat(sizes(sigma.subtract(matrix(moments.sigma().toArray())).getData()))
        .allMatch(error -> error < 0.035);
    assertThat(sizes(theta.subtract(matrix(moments.theta().toArray())).getData()))
        .allMatch(error -> error < 0.035);
  }

  @Test
  void randomGraph() {
    Precisions drawn = Precisions.randomGraph(20, 38, 6, 2);
    assertThat(sizes(drawn.omega1()).filter(x -> x == 10)).hasSize(20);
    assertThat(sizes(drawn.omega1()).filter(x -> x != 10))
        .hasSize(76)
        .allMatch(x -> x >= 0.5 && x <= 1);
    assertThat(sizes(drawn.deltaOmega())).hasSize(12);
    assertThat(matrix(drawn.sigma2()).multiply(matrix(drawn.omega2())).getFrobeniusNorm())
        .isCloseTo(Math.sqrt(20), within(1e-10));
  }

  private static void assertLargestFlipped(double[][] first, double[][] delta, int count) {
    double[] all = sizes(first).sorted().toArray();
    assertThat(sizes(delta).map(x -> x / 2).sorted().toArray())
        .containsExactly(Arrays.copyOfRange(all, all.length - count, all.length), within(1e-9));
  }

  /** {@code Σ = Σ_k (Aᵀ)^k Ψ A^k}, by doubling. */
  private static RealMatrix stationaryCovariance(Model model) {
    RealMatrix power = matrix(model.transitions().get(0));
    RealMatrix factor = matrix(model.noiseFactor());
    RealMatrix sum = factor.multiply(factor.transpose());
    for (int k = 0; k < 6; k++) {
      sum = sum.add(power.transpose().multiply(sum).multiply(power));
      power = power.multiply(power);
    }
    return sum;
  }

  private static DoubleStream sizes(double[][] a) {
    return Arrays.stream(a).flatMapToDouble(Arrays::stream).map(Math::abs).filter(x -> x > 1e-9);
  }

  private static RealMatrix matrix(double[][] a) {
    return MatrixUtils.createRealMatrix(a);
  }
}
