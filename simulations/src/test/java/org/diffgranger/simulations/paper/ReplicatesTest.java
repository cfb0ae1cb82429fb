package org.diffgranger.simulations.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.diffgranger.DTrace;
import org.diffgranger.Matrix;
import org.diffgranger.Method;
import org.diffgranger.Moments;
import org.diffgranger.Series;
import org.diffgranger.internal.linalg.SparseColumns;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.simulations.design.Design;
import org.diffgranger.simulations.design.PaperDesigns;
import org.diffgranger.simulations.design.Precisions;
import org.junit.jupiter.api.Test;

class ReplicatesTest {
  @Test
  void aCurveCountsItsOwnLagAndInterpolates() {
    // Four true edges into target 0, so the curve is read at every whole number of edges.
    double[][] truth = new double[6][6];
    IntStream.range(0, 4).forEach(i -> truth[i][0] = 1);
    RecoveryCurves.Curve curve = new RecoveryCurves.Curve(truth, 2);
    curve.add(intoTargetZero(0, 1, 2, 6));
    curve.add(intoTargetZero(0, 6, 7, 8, 10, 11));
    assertThat(curve.truePositives).startsWith(0, 1, 1.5, 2, 2.5, 3, 0);
    assertThat(curve.isComplete()).isFalse();
  }

  @Test
  void withAmpleDataTheDirectCurveIsPerfect() {
    double[] values =
        RecoveryCurves.replicate(
            PaperDesigns.simulationOne(20, 1), 20_000, new SplittableRandom(2));
    for (int k = 0; k < RecoveryCurves.POINTS; k++) {
      assertThat(values[RecoveryCurves.position(Method.DIRECT, 1, k)])
          .isCloseTo(Math.min(10, 2.5 * k), within(1e-9));
    }
  }

  @Test
  void runningCovariancesGiveTheErrorsOfSeparateFits() {
    double[] errors = new RateReplicate(25).errors(List.of(3.0, 2.0), 9);
    SplittableRandom seeds = new SplittableRandom(9);
    Design design = PaperDesigns.simulationThree(25, seeds.nextLong());
    double[][] first = design.first().simulate(700, seeds.nextLong());
    double[][] second = design.second().simulate(700, seeds.nextLong());
    for (int n : RateReplicate.SIZES) {
      Matrix estimate =
          DTrace.of(sigma(first, n), sigma(second, n))
              .solve(2 * Math.sqrt(Math.log(25) / n))
              .estimate();
      double error =
          MatrixUtils.createRealMatrix(estimate.toArray())
              .subtract(MatrixUtils.createRealMatrix(Precisions.banded(25).deltaOmega()))
              .getFrobeniusNorm();
      assertThat(errors[RateReplicate.position(1, n)]).isCloseTo(error, within(1e-3));
    }
  }

  private static Matrix sigma(double[][] series, int n) {
    return Moments.of(Series.of(Arrays.copyOf(series, n)), 1).sigma();
  }

  private static Matrix intoTargetZero(int... rows) {
    List<SparseVector> columns =
        IntStream.range(0, 6).mapToObj(j -> SparseVector.EMPTY).collect(Collectors.toList());
    columns.set(0, new SparseVector(rows, Arrays.stream(rows).mapToDouble(row -> 1).toArray()));
    return Matrix.of(new SparseColumns(12, columns).toArray());
  }
}
