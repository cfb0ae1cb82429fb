package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.api.Test;

class DiffGrangerTest {
  private static final Designs.Pair PAIR = Designs.dense(10, 1);
  private static final Series FIRST = PAIR.first().simulate(3000, 2);
  private static final Series SECOND = PAIR.second().simulate(3000, 3);

  @Test
  void reportsFirstMinusSecondStrongestFirst() {
    Fit fit = DiffGranger.direct().fit(FIRST, SECOND);
    Naive.assertClose(fit.delta(1).toArray(), PAIR.delta(1), 0.09);
    assertThat(fit.edges())
        .isSortedAccordingTo(Comparator.comparingDouble(edge -> -Math.abs(edge.deltaStd())));
    assertThat(fit.convergence().byStage()).containsOnlyKeys("stage1", "stage2");
    assertThat(fit.firstRows()).isEqualTo(2999);
    TuningCurve curve = fit.tuningCurves().get(0);
    assertThat(curve.values()).contains(0.0);
    assertThat(curve.values().get(curve.chosen())).isEqualTo(fit.nu().orElseThrow());
  }

  @Test
  void thresholdZeroesEntriesUpToAndIncludingIt() {
    DiffGranger estimator = DiffGranger.direct().lambda(0.01);
    List<Edge> all = estimator.fit(FIRST, SECOND).edges();
    assertThat(estimator.threshold(Math.abs(all.get(7).deltaStd())).fit(FIRST, SECOND).edges())
        .isEqualTo(all.subList(0, 7));
  }

  @Test
  void aPathAgreesWithFitsAtItsPenalties() {
    for (Method method : List.of(Method.DIRECT, Method.JOINT)) {
      DiffGranger estimator = DiffGranger.of(method).lags(2).tolerance(1e-9);
      double scale = method == Method.JOINT ? 700 : 1;
      for (Solution solution :
          estimator.path(FIRST, SECOND, new double[] {0.2 * scale, 0.02 * scale}).solutions()) {
        Fit fit = estimator.lambda(solution.penalty()).fit(FIRST, SECOND);
        assertThat(fit.edges()).isNotEmpty();
        Naive.assertClose(solution.estimate().toArray(), Naive.stacked(fit), 1e-7);
      }
    }
  }

  @Test
  void abicMinimisesThePapersCriterion() {
    Fit fit = DiffGranger.direct().raw().tuning(Tuning.ABIC).tolerance(1e-9).fit(FIRST, SECOND);
    Moments one = Moments.of(FIRST, 1);
    Moments two = Moments.of(SECOND, 1);
    Solution stage1 =
        DTrace.of(one.sigma(), two.sigma()).tolerance(1e-9).path(46, 1e-3).solutions().stream()
            .min(
                Comparator.comparingDouble(
                    s -> 6000 * s.penalty() + Math.log(6000) * nonzeros(s.estimate().toArray())))
            .orElseThrow();
    assertThat(fit.nu().orElseThrow()).isCloseTo(stage1.penalty(), within(1e-12));
    var s1 = Naive.real(one.sigma());
    var s2 = Naive.real(two.sigma());
    var omega = Naive.real(stage1.estimate());
    var w =
        s1.multiply(omega)
            .multiply(Naive.real(two.theta()))
            .add(s2.multiply(omega).multiply(Naive.real(one.theta())))
            .add(Naive.real(one.theta()).subtract(Naive.real(two.theta())).scalarMultiply(2));
    for (int j = 0; j < 10; j++) {
      Solution stage2 =
          ColumnLasso.of(Naive.matrix(s1.add(s2)), Naive.matrix(w.getColumnMatrix(j)))
              .tolerance(1e-9)
              .path(46, 1e-3)
              .solutions()
              .stream()
              .min(
                  Comparator.comparingDouble(
                      s -> 6000 * s.penalty() + Math.log(6000) * nonzeros(s.estimate().toArray())))
              .orElseThrow();
      assertThat(fit.lambda().get(j)).isCloseTo(stage2.penalty(), within(1e-9));
    }
  }

  @Test
  void identicalSeriesHaveNoEdges() {
    assertThat(DiffGranger.direct().lags(2).fit(FIRST, FIRST).edges()).isEmpty();
    assertThat(DiffGranger.joint().tuning(Tuning.ABIC).fit(FIRST, FIRST).edges()).isEmpty();
  }

  @Test
  void convergesOnAwkwardData() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int d = 1 + random.nextInt(9);
      int lags = 1 + random.nextInt(3);
      List<Series> both = new ArrayList<>();
      for (int l = 0; l < 2; l++) {
        double[][] rows =
            Naive.gaussian(lags + 3 + random.nextInt(seed % 2 == 0 ? 6 : 90), d, random);
        for (int t = 0; t < rows.length; t++) {
          // A duplicate, a sum of channels, a pure sine or a trend.
          double[] kinds = {
            rows[t][0], Arrays.stream(rows[t], 0, Math.max(1, d - 1)).sum(), Math.sin(t), t
          };
          rows[t][d - 1] = kinds[seed / 2 % 4];
        }
        both.add(Series.of(rows));
      }
      for (DiffGranger estimator :
          List.of(
              DiffGranger.direct(),
              DiffGranger.joint(),
              DiffGranger.direct().tuning(Tuning.ABIC))) {
        Fit fit = estimator.lags(lags).fit(both.get(0), both.get(1));
        assertThat(fit.convergence().worst()).as("seed " + seed).isLessThanOrEqualTo(1e-4);
        assertThat(fit.edges()).allMatch(edge -> Double.isFinite(edge.delta()));
      }
    }
  }

  @Test
  void keepsNoHoldOnItsCallersArrays() {
    double[][] rows = FIRST.toArray();
    Series series = Series.of(rows);
    Fit fit = DiffGranger.direct().fit(series, SECOND);
    assertThat(rows).isDeepEqualTo(FIRST.toArray());
    rows[5][5] = 1e9;
    series.channel(2)[0] = 1e9;
    assertThat(DiffGranger.direct().fit(series, SECOND)).isEqualTo(fit);
  }

  @Test
  void refusesBadInputWithItsCause() {
    double[][] constant = FIRST.toArray();
    Arrays.stream(constant).forEach(row -> row[3] = 0.1);
    assertRefused(
        () -> DiffGranger.direct().fit(FIRST, Series.of(constant)),
        "x4 of the second series is constant");
    assertRefused(
        () -> Series.of(new double[][] {{1, 2}, {3, Double.POSITIVE_INFINITY}}), "row 2, column 2");
    assertRefused(() -> Series.of(new double[][] {{1, 2}, {3}}), "1 values in row 2");
    assertRefused(
        () -> DiffGranger.direct().lags(2999).fit(FIRST, SECOND), "first series has too few rows");
    assertRefused(
        () -> DiffGranger.direct().fit(FIRST, Series.of(new double[9][2])),
        "10 channels, but the second has 2");
    List<String> reversed = new ArrayList<>(FIRST.channels());
    Collections.reverse(reversed);
    assertRefused(
        () -> DiffGranger.direct().fit(FIRST.named(FIRST.channels()), SECOND.named(reversed)),
        "Channel 1 is \"x1\"");
    assertRefused(() -> DiffGranger.direct().nu(-1), "nu must be");
    assertRefused(() -> DiffGranger.direct().lambda(Double.NaN), "lambda must be");
    assertRefused(() -> DiffGranger.joint().nu(1).validate(), "direct method only");
    assertRefused(() -> DiffGranger.direct().block(10).validate(), "needs fdr");
  }

  @Test
  void refusesAtOnceWhatCannotFitInMemory() {
    Series wide = Series.of(Naive.gaussian(5, 400_000, new Random(1)));
    assertRefused(() -> DiffGranger.direct().fit(wide, wide), "GiB");
  }

  private static long nonzeros(double[][] entries) {
    return Arrays.stream(entries)
        .flatMapToDouble(Arrays::stream)
        .filter(value -> value != 0)
        .count();
  }

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContaining(cause);
  }
}
