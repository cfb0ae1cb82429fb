package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.diffgranger.internal.order.LagOrder;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.spectrum.InBand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoLagsTest {
  private static final DiffGranger AUTO = DiffGranger.joint().autoLags();

  /** Only the last lag acts, so the search has to cross orders that gain nothing. */
  @ParameterizedTest(name = "d = {0}, n = {1}, order {2}")
  @CsvSource({"10, 400, 1", "10, 400, 2", "10, 400, 4", "60, 100, 2"})
  void findsTheOrderAndFitsAllItsRows(int d, int rows, int order) {
    VarModel model = model(d, order);
    Series first = model.simulate(rows, 1);
    Series second = model.simulate(rows, 2);
    Fit fit = AUTO.fit(first, second);
    TuningCurve curve = fit.tuningCurves().get(0);
    assertThat(fit.lags()).isEqualTo(order);
    assertThat(fit.firstRows()).isEqualTo(rows - order);
    assertThat(fit.warnings()).isEmpty();
    assertThat(curve.parameter()).isEqualTo("lags");
    assertThat(curve.values()).hasSize(order + 3).element(curve.chosen()).isEqualTo((double) order);
    assertThat(AUTO.threads(1).fit(second, first).tuningCurves().get(0)).isEqualTo(curve);
  }

  @Test
  void theCurveIsTheGaussianMarginalLikelihoodOfTheSameRows() {
    Series first = model(1, 2).simulate(18, 1);
    Series second = model(1, 2).simulate(18, 2);
    List<Double> scores = AUTO.raw().fit(first, second).tuningCurves().get(0).scores();
    assertThat(scores).hasSize(3);
    for (int lags = 1; lags <= 3; lags++) {
      RealMatrix z = MatrixUtils.createRealMatrix(30, lags);
      RealVector y = MatrixUtils.createRealVector(new double[30]);
      for (int t = 0; t < 30; t++) {
        double[] x = (t < 15 ? first : second).channel(0);
        y.setEntry(t, x[t % 15 + 3]);
        for (int k = 0; k < lags; k++) {
          z.setEntry(t, k, x[t % 15 + 2 - k]);
        }
      }
      RealVector own = MatrixUtils.inverse(z.transpose().multiply(z)).operate(z.preMultiply(y));
      RealVector rest = y.subtract(z.operate(own));
      double expected =
          lags * 2 * Math.log(Math.log(30))
              + deviance(z.getSubMatrix(0, 14, 0, lags - 1), rest.getSubVector(0, 15))
              + deviance(z.getSubMatrix(15, 29, 0, lags - 1), rest.getSubVector(15, 15));
      assertThat(scores.get(lags - 1)).isCloseTo(expected, within(1e-3));
    }
  }

  @Test
  void shortSamplesAndTrialsNarrowTheSearch() {
    VarModel model = model(3, 1);
    Fit tiny = AUTO.fit(model.simulate(4, 1), model.simulate(500, 2));
    assertThat(tiny.lags()).isEqualTo(1);
    assertThat(tiny.warnings()).singleElement().matches(w -> w.message().contains("too short"));

    List<double[][]> trials = new ArrayList<>();
    for (int trial = 0; trial < 60; trial++) {
      trials.add(model(3, 2).simulate(trial == 7 ? 1 : 10, trial).toArray());
    }
    Fit fit = AUTO.fit(Series.ofSegments(trials), Series.ofSegments(trials.subList(5, 50)));
    assertThat(fit.lags()).isEqualTo(2);
    assertThat(fit.tuningCurves().get(0).values()).containsExactly(1.0, 2.0, 3.0);
  }

  @Test
  void theSearchEndsWhereMemoryDoes() {
    Series series = model(3, 2).simulate(300, 1);
    Workers workers = Workers.of(1);
    SeriesData data = series.data();
    LagOrder order =
        LagOrder.choose(
            InBand.whole(ScaledPair.of(data, data, false, series.channels(), workers)),
            p -> p <= 2,
            workers);
    assertThat(order.curves().get(0).values()).containsExactly(1.0, 2.0);
    assertThat(order.warnings()).singleElement().matches(w -> w.message().contains("memory"));
  }

  private static double deviance(RealMatrix z, RealVector y) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] decay :
        new double[][] {{1, 1, 1}, {1, 1 / 2.0, 1 / 3.0}, {1, 1 / 4.0, 1 / 9.0}}) {
      RealMatrix scale =
          MatrixUtils.createRealDiagonalMatrix(Arrays.copyOf(decay, z.getColumnDimension()));
      least = Math.min(least, ridgeDeviance(z.multiply(scale), y));
    }
    return least;
  }

  /** The least {@code N·log(yᵀS⁻¹y) + log det S} over a grid of {@code S = I + ZZᵀ/r}. */
  private static double ridgeDeviance(RealMatrix z, RealVector y) {
    RealMatrix outer = z.multiply(z.transpose());
    double least = Double.POSITIVE_INFINITY;
    for (int step = -600; step <= 200; step++) {
      double ridge = Math.pow(10, step / 100.0) * outer.getTrace() / z.getColumnDimension();
      CholeskyDecomposition factor =
          new CholeskyDecomposition(
              outer.scalarMultiply(1 / ridge).add(MatrixUtils.createRealIdentityMatrix(15)));
      least =
          Math.min(
              least,
              15 * Math.log(y.dotProduct(factor.getSolver().solve(y)))
                  + Math.log(factor.getDeterminant()));
    }
    return least;
  }

  private static VarModel model(int d, int order) {
    List<Matrix> transitions = new ArrayList<>();
    for (int lag = 1; lag <= order; lag++) {
      double[][] a = Naive.gaussian(d, d, new Random(lag));
      double size = lag == order ? 0.6 / Math.sqrt(d) : 0;
      for (double[] row : a) {
        Arrays.setAll(row, j -> size * row[j]);
      }
      transitions.add(Matrix.of(a));
    }
    return VarModel.of(transitions, Naive.matrix(MatrixUtils.createRealIdentityMatrix(d)));
  }
}
