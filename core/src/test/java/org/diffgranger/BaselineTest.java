package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class BaselineTest {
  private static final Designs.Pair DENSE = Designs.dense(12, 1);
  private static final Series FIRST = DENSE.first().simulate(300, 2);
  private static final Series SECOND = DENSE.second().simulate(250, 3);

  static List<Method> baselines() {
    return List.of(Method.LASSO, Method.DANTZIG);
  }

  @ParameterizedTest
  @MethodSource("org.diffgranger.ReferenceCase#all")
  void fitsAndPathsMatchTheReference(ReferenceCase reference) {
    double eta = reference.setting("eta");
    for (Method method : baselines()) {
      DiffGranger estimator =
          DiffGranger.of(method).raw().lags((int) reference.setting("lags")).tolerance(1e-9);
      double[][] answer =
          reference.answer(method == Method.LASSO ? "delta_lasso.csv" : "delta_dantzig.csv");
      Fit fit = estimator.eta(eta).fit(reference.first(), reference.second());
      Naive.assertClose(Naive.stacked(fit), answer, 1e-6);
      assertThat(fit.convergence().byStage()).containsOnlyKeys("first", "second");
      assertThat(fit.convergence().worst()).isLessThanOrEqualTo(1e-9);
      assertThat(fit.eta()).hasSize(2 * fit.channels().size()).containsOnly(eta);
      SolutionPath path =
          estimator.path(
              reference.first(), reference.second(), new double[] {9 * eta, 2 * eta, eta});
      Naive.assertClose(path.last().estimate().toArray(), answer, 1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource
  void swappingNegatesAndThreadsChangeNothing(Tuning tuning) {
    for (Method method : baselines()) {
      DiffGranger estimator = DiffGranger.of(method).lags(3).tuning(tuning);
      Fit fit = estimator.threads(1).fit(FIRST, SECOND);
      assertThat(fit.edges())
          .isNotEmpty()
          .isEqualTo(estimator.threads(3).fit(FIRST, SECOND).edges());
      Naive.assertClose(
          Naive.stacked(estimator.fit(SECOND, FIRST)),
          MatrixUtils.createRealMatrix(Naive.stacked(fit)).scalarMultiply(-1).getData(),
          1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("baselines")
  void theExtendedBicRefitsTheOneTrueEdge(Method method) {
    double[][] a = new double[6][6];
    Matrix noise = Matrix.of(MatrixUtils.createRealIdentityMatrix(6).getData());
    Series silent = VarModel.of(List.of(Matrix.of(a)), noise).simulate(2000, 1);
    a[4][1] = 0.5;
    Series driven = VarModel.of(List.of(Matrix.of(a)), noise).simulate(2000, 2);
    SimpleRegression leastSquares = new SimpleRegression(false);
    double[][] x = driven.toArray();
    for (int t = 1; t < x.length; t++) {
      leastSquares.addData(x[t - 1][4], x[t][1]);
    }
    Fit fit = DiffGranger.of(method).raw().fit(driven, silent);
    assertThat(fit.edges()).hasSize(1);
    assertThat(fit.delta(1).get(4, 1)).isCloseTo(leastSquares.getSlope(), within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("baselines")
  void theAbicIsThePapersFormula(Method method) {
    // Against a series that predicts nothing, the difference is the first estimate itself.
    double[][] blank = new double[40][12];
    Arrays.fill(blank[0], 1);
    DiffGranger estimator = DiffGranger.of(method).raw().tolerance(1e-9);
    Fit fit = estimator.tuning(Tuning.ABIC).fit(FIRST, Series.of(blank));
    TuningCurve curve = fit.tuningCurves().get(0);
    Moments moments = Moments.of(FIRST, 1);
    for (int k = 0; k < curve.values().size(); k++) {
      Fit at = estimator.eta(curve.values().get(k)).fit(FIRST, Series.of(blank));
      RealMatrix miss =
          MatrixUtils.createRealMatrix(moments.sigma().toArray())
              .multiply(MatrixUtils.createRealMatrix(at.delta(1).toArray()))
              .subtract(MatrixUtils.createRealMatrix(moments.theta().toArray()));
      double residual =
          Arrays.stream(miss.getData())
              .flatMapToDouble(Arrays::stream)
              .map(Math::abs)
              .max()
              .orElseThrow();
      assertThat(curve.scores().get(k))
          .isCloseTo(300 * residual + Math.log(300) * at.edges().size(), within(1e-5))
          .isGreaterThanOrEqualTo(curve.scores().get(curve.chosen()));
    }
    assertThat(curve.chosen()).isPositive();
    assertThat(fit.eta().subList(0, 12)).containsOnly(curve.values().get(curve.chosen()));
  }

  @ParameterizedTest
  @MethodSource("baselines")
  void moreChannelsThanRowsConverge(Method method) {
    Designs.Pair wide = Designs.persistent(40, 4);
    Series first = wide.first().simulate(15, 5);
    Series second = wide.second().simulate(20, 6);
    DiffGranger estimator = DiffGranger.of(method);
    for (DiffGranger tuned :
        List.of(estimator, estimator.tuning(Tuning.ABIC), estimator.eta(1e-4), estimator.eta(0))) {
      Fit fit = tuned.fit(first, second);
      assertThat(fit.warnings()).isEmpty();
      assertThat(fit.convergence().worst()).isLessThanOrEqualTo(1e-4);
    }
  }

  @ParameterizedTest
  @MethodSource("baselines")
  void anUnreachableToleranceIsAnErrorWithAdvice(Method method) {
    assertThatThrownBy(() -> DiffGranger.of(method).eta(0.01).tolerance(1e-30).fit(FIRST, SECOND))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("did not converge at eta = 0.01");
  }
}
