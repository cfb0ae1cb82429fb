package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.diffgranger.Naive.real;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.diffgranger.NoSolutionException.Reason;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DTraceTest {
  @ParameterizedTest(name = "order {0}, {1} rows, correlation {2}, down to {3}")
  @CsvSource({
    "1, 10, 0, 0.01",
    "7, 30, 0.3, 0.001",
    "33, 500, 0.9999, 0.001",
    "64, 2000, 0.995, 0.01",
    "70, 200, 0.2, 0.01",
    "100, 60, 0.3, 0.4",
    "210, 300, 0.2, 0.3"
  })
  void pathsMeetTheOptimalityConditions(int order, int rows, double correlation, double ratio) {
    Random random = new Random(order);
    Matrix one = Naive.covariance(rows, order, correlation, random);
    Matrix two = Naive.covariance(rows, order, correlation, random);
    SolutionPath path = DTrace.of(one, two).path(8, ratio);
    assertThat(path.earlyEnd()).isEmpty();
    assertThat(path.solutions()).hasSize(8);
    for (Solution solution : path.solutions()) {
      assertThat(Naive.dtraceViolation(one, two, solution))
          .isLessThanOrEqualTo(1e-4)
          .isCloseTo(solution.violation(), within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void equalsAnExplicitKroneckerSolve(int seed) {
    Random random = new Random(seed);
    int m = 3 + seed;
    Matrix one = Naive.covariance(40, m, 0.5, random);
    Matrix two = Naive.covariance(40, m, -0.2, random);
    DTrace problem = DTrace.of(one, two).tolerance(1e-10);
    double nu = problem.nuMax() / (3 * seed);
    // Coordinate descent on all m² entries, with the Hessian ½(Σ1 ⊗ Σ2 + Σ2 ⊗ Σ1) written out.
    double[][] d = new double[m][m];
    for (int sweep = 0; sweep < 1000; sweep++) {
      for (int e = 0; e < m * m; e++) {
        int i = e / m;
        int j = e % m;
        double pull = two.get(i, j) - one.get(i, j);
        d[i][j] = 0;
        for (int f = 0; f < m * m; f++) {
          pull -=
              (one.get(i, f / m) * two.get(j, f % m) + two.get(i, f / m) * one.get(j, f % m))
                  / 2
                  * d[f / m][f % m];
        }
        d[i][j] =
            Math.signum(pull)
                * Math.max(0, Math.abs(pull) - nu)
                * 2
                / (one.get(i, i) * two.get(j, j) + two.get(i, i) * one.get(j, j));
      }
    }
    Naive.assertClose(problem.solve(nu).estimate().toArray(), d, 1e-8);
  }

  /**
   * Large enough for single precision and for a stale screen, in units far outside a float's range.
   */
  @ParameterizedTest(name = "seed {0}, units {1}, tolerance {2}")
  @CsvSource({"1, 1, 1e-10", "2, 1e-60, 1e-4", "3, 1e50, 1e-6", "4, 1, 1e-2"})
  void screeningMissesNoEntry(int seed, double units, double tolerance) {
    Random random = new Random(seed);
    double[] scales =
        random.doubles(140, 0.7, 1.4).map(scale -> scale * Math.sqrt(units)).toArray();
    RealMatrix scaling = MatrixUtils.createRealDiagonalMatrix(scales);
    Matrix one =
        Naive.matrix(
            scaling.multiply(real(Naive.covariance(250, 140, 0.4, random))).multiply(scaling));
    Matrix two =
        Naive.matrix(
            scaling.multiply(real(Naive.covariance(250, 140, 0.3, random))).multiply(scaling));
    SolutionPath path = DTrace.of(one, two).tolerance(tolerance).path(40, 0.1);
    assertThat(path.solutions()).hasSize(40);
    for (Solution solution : path.solutions()) {
      assertThat(Naive.dtraceViolation(one, two, solution))
          .isLessThanOrEqualTo(tolerance)
          .isCloseTo(solution.violation(), within(1e-12));
    }
  }

  /** The units are powers of two, so that the answer can be checked exactly at unit scale. */
  @ParameterizedTest(name = "Σ1 times 2^{0}, Σ2 times 2^{1}")
  @CsvSource({"-532, -532", "-540, -540", "-1000, -1000", "532, 532", "1000, 1000", "-600, -500"})
  void reportsTheTrueViolationInAnyUnits(int firstExponent, int secondExponent) {
    Random random = new Random(9);
    RealMatrix one = real(Naive.covariance(300, 140, 0.4, random));
    RealMatrix two = real(Naive.covariance(300, 140, 0.3, random));
    double unit = Math.scalb(1.0, secondExponent);
    one = one.scalarMultiply(Math.scalb(1.0, firstExponent - secondExponent));
    SolutionPath path =
        DTrace.of(Naive.matrix(one.scalarMultiply(unit)), Naive.matrix(two.scalarMultiply(unit)))
            .path(20, 0.1);
    assertThat(path.solutions()).hasSize(20);
    for (Solution scaled : path.solutions()) {
      Solution solution =
          new Solution(
              scaled.penalty() / unit,
              Naive.matrix(real(scaled.estimate()).scalarMultiply(unit)),
              0);
      assertThat(Naive.dtraceViolation(Naive.matrix(one), Naive.matrix(two), solution))
          .isLessThanOrEqualTo(1e-4)
          .isCloseTo(scaled.violation(), within(1e-10));
    }
  }

  @Test
  void solvesAnIllConditionedSupportOfOverFiveThousandEntries() {
    Random random = new Random(10);
    Matrix one = Naive.covariance(400, 110, 0.98, random);
    Matrix two = Naive.covariance(400, 110, 0.95, random);
    DTrace problem = DTrace.of(one, two);
    Solution solution = problem.solve(1e-4 * problem.nuMax());
    long nonzeros =
        Arrays.stream(solution.estimate().toArray())
            .flatMapToDouble(Arrays::stream)
            .filter(v -> v != 0)
            .count();
    assertThat(nonzeros / 2).isGreaterThan(5000);
    assertThat(Naive.dtraceViolation(one, two, solution))
        .isLessThanOrEqualTo(1e-4)
        .isCloseTo(solution.violation(), within(1e-8));
  }

  @Test
  void anIllConditionedPathIsTheSameOnAnyNumberOfThreads() {
    Random random = new Random(11);
    Matrix one = Naive.covariance(500, 70, 0.995, random);
    Matrix two = Naive.covariance(500, 70, 0.98, random);
    DTrace problem = DTrace.of(one, two).tolerance(1e-8);
    int open = NativeMatrix.openCount();
    Solution alone = problem.threads(1).path(10, 0.003).last();
    assertThat(Naive.dtraceViolation(one, two, alone)).isLessThanOrEqualTo(1e-8);
    assertThat(problem.threads(3).path(10, 0.003).last().estimate().toArray())
        .isEqualTo(alone.estimate().toArray());
    assertThat(NativeMatrix.openCount()).isEqualTo(open);
  }

  /** As a band-passed scan that was saved with a few digits. */
  @Test
  void aNoiseFloorDoesNotHideThatThereIsNoMinimum() {
    Random random = new Random(12);
    RealMatrix floor = MatrixUtils.createRealIdentityMatrix(90).scalarMultiply(1e-9);
    RealMatrix one = real(Naive.covariance(20, 90, 0.5, random));
    RealMatrix two = real(Naive.covariance(20, 90, 0.5, random));
    SolutionPath exact = DTrace.of(Naive.matrix(one), Naive.matrix(two)).path(13, 0.01);
    SolutionPath noisy =
        DTrace.of(Naive.matrix(one.add(floor)), Naive.matrix(two.add(floor))).path(13, 0.01);
    assertThat(noisy.earlyEnd().orElseThrow().reason()).isEqualTo(Reason.UNBOUNDED);
    assertThat(noisy.solutions()).hasSameSizeAs(exact.solutions());
  }

  @Test
  void warmPathEqualsColdSolves() {
    Random random = new Random(4);
    DTrace problem =
        DTrace.of(Naive.covariance(150, 45, 0.4, random), Naive.covariance(150, 45, 0.1, random))
            .tolerance(1e-9);
    for (Solution warm : problem.path(10, 0.03).solutions()) {
      Naive.assertClose(
          warm.estimate().toArray(), problem.solve(warm.penalty()).estimate().toArray(), 1e-7);
    }
  }

  @Test
  void zeroPenaltyGivesTheDifferenceOfTheInverses() {
    Random random = new Random(5);
    Matrix one = Naive.covariance(200, 40, 0.6, random);
    Matrix two = Naive.covariance(200, 40, 0.1, random);
    RealMatrix expected = MatrixUtils.inverse(real(one)).subtract(MatrixUtils.inverse(real(two)));
    Naive.assertClose(DTrace.of(one, two).solve(0).estimate().toArray(), expected.getData(), 1e-9);
  }

  @ParameterizedTest(name = "order {0}, {1} rows, at {2}")
  @CsvSource({"6, 3, 0.001", "30, 12, 0.02", "100, 50, 0.1", "20, 10, 0"})
  void anUnboundedPenaltyNamesOneThatWorks(int order, int rows, double ratio) {
    Random random = new Random(order);
    Matrix one = Naive.covariance(rows, order, 0.2, random);
    Matrix two = Naive.covariance(rows, order, 0.2, random);
    DTrace problem = DTrace.of(one, two);
    NoSolutionException failure =
        catchThrowableOfType(
            NoSolutionException.class, () -> problem.solve(ratio * problem.nuMax()));
    assertThat(failure.reason()).isEqualTo(Reason.UNBOUNDED);
    double working = failure.workingPenalty().orElseThrow();
    assertThat(failure).hasMessageContaining("nu = " + working);
    assertThat(Naive.dtraceViolation(one, two, problem.solve(working))).isLessThanOrEqualTo(1e-4);
  }

  @Test
  void findsTheExactEdgeOfUnboundedness() {
    // The only flat direction is R = (1, −1)ᵀ(1, −1), with ⟨R, Σ2 − Σ1⟩ = 5 and |R|₁ = 4.
    DTrace problem =
        DTrace.of(
            Matrix.of(new double[][] {{1, 1}, {1, 1}}), Matrix.of(new double[][] {{4, 0}, {0, 1}}));
    SolutionPath path = problem.path(new double[] {2, 1.251, 1.249});
    assertThat(path.solutions()).hasSize(2);
    assertThat(path.earlyEnd().orElseThrow().reason()).isEqualTo(Reason.UNBOUNDED);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPathEndsWhereALinearProgrammeSays(boolean averageReference) {
    int m = 7;
    Random random = new Random(8);
    RealMatrix mix =
        MatrixUtils.createRealIdentityMatrix(m).scalarAdd(averageReference ? -1.0 / m : 0);
    RealMatrix one = mix.multiply(real(Naive.covariance(4, m, 0.3, random))).multiply(mix);
    RealMatrix two =
        mix.multiply(real(Naive.covariance(5, m, 0.3, random))).multiply(mix).scalarMultiply(3);
    double threshold = Naive.smallestBoundedNu(one, two);
    DTrace problem = DTrace.of(Naive.matrix(one), Naive.matrix(two));
    SolutionPath path = problem.path(new double[] {1.03 * threshold, 0.97 * threshold});
    assertThat(path.solutions()).hasSize(1);
    assertThat(path.earlyEnd().orElseThrow().reason()).isEqualTo(Reason.UNBOUNDED);
  }

  @Test
  void aNullSpaceThatBothShareIsHarmless() {
    // Average-referenced channels: singular, but the flat directions have no slope.
    int m = 12;
    Random random = new Random(6);
    RealMatrix reference = MatrixUtils.createRealIdentityMatrix(m).scalarAdd(-1.0 / m);
    Matrix one =
        Naive.matrix(
            reference.multiply(real(Naive.covariance(99, m, 0.9, random))).multiply(reference));
    Matrix two =
        Naive.matrix(
            reference.multiply(real(Naive.covariance(99, m, 0.5, random))).multiply(reference));
    assertThat(Naive.dtraceViolation(one, two, DTrace.of(one, two).path(12, 1e-4).last()))
        .isLessThanOrEqualTo(1e-4);
  }

  @Test
  void aToleranceBelowRoundingErrorIsAnError() {
    Random random = new Random(7);
    DTrace problem =
        DTrace.of(Naive.covariance(99, 25, 0.5, random), Naive.covariance(99, 25, 0, random))
            .tolerance(1e-30);
    assertThatThrownBy(() -> problem.solve(0.1))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("did not converge");
  }

  @Test
  void refusesBadInput() {
    Matrix identity = Matrix.of(new double[][] {{1, 0}, {0, 1}});
    assertThatThrownBy(() -> DTrace.of(identity, Matrix.of(new double[][] {{1, 0.5}, {0, 1}})))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("sigma2 is not symmetric: row 2, column 1");
    assertThatThrownBy(() -> DTrace.of(Matrix.of(new double[][] {{1, 0}, {0, 0}}), identity))
        .hasMessageContaining("diagonal in row 2");
    assertThatThrownBy(() -> DTrace.of(identity, identity).solve(-1))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> DTrace.of(identity, identity).path(new double[] {1, 2}))
        .hasMessageContaining("must fall");
  }
}
