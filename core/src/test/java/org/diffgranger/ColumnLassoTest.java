package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.diffgranger.Naive.real;

import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.diffgranger.internal.lasso.YuleWalker;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnLassoTest {
  @ParameterizedTest(name = "order {0}, {1} rows, correlation {2}")
  @CsvSource({
    "1, 5, 0",
    "9, 40, 0.5",
    "40, 300, 0.99999",
    "60, 20, 0.5",
    "150, 400, 0",
    "90, 45, 0.99"
  })
  void pathsMeetTheOptimalityConditions(int order, int rows, double correlation) {
    Random random = new Random(order);
    Matrix gram = Naive.covariance(rows, order, correlation, random);
    // Targets in the range of the Gram matrix keep the problem bounded even when it is singular.
    Matrix targets = Naive.matrix(real(gram).multiply(real(Naive.gaussian(order, 7, random))));
    SolutionPath path = ColumnLasso.of(gram, targets).path(25, 1e-4);
    assertThat(path.earlyEnd()).isEmpty();
    assertThat(path.solutions()).hasSize(25);
    for (Solution solution : path.solutions()) {
      assertThat(Naive.lassoViolation(gram, targets, solution))
          .isLessThanOrEqualTo(1e-4)
          .isCloseTo(solution.violation(), within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void panelsOfAnyShapeAndScaleMeetTheConditionsOnAnyThreads(int seed) {
    Random random = new Random(seed);
    int order = 30 + random.nextInt(60);
    double correlation = 1 - Math.pow(10, -3 * Math.pow(random.nextDouble(), 3));
    double[][] entries =
        Naive.covariance(order * (1 + seed % 4), order, correlation, random).toArray();
    double[] scale = random.doubles(order).map(u -> Math.pow(10, u * (seed % 3))).toArray();
    Dense.scaleBothSides(entries, scale);
    Matrix gram = Matrix.of(entries);
    Matrix targets =
        Naive.matrix(
            real(gram).multiply(real(Naive.gaussian(order, 34 + random.nextInt(40), random))));
    double tolerance = seed % 2 == 0 ? 1e-4 : 1e-8;
    ColumnLasso problem = ColumnLasso.of(gram, targets).tolerance(tolerance);
    SolutionPath path = problem.threads(1).path(12, 0.01);
    assertThat(path.solutions())
        .hasSize(12)
        .isEqualTo(problem.threads(3).path(12, 0.01).solutions());
    for (Solution solution : path.solutions()) {
      assertThat(Naive.lassoViolation(gram, targets, solution))
          .isLessThanOrEqualTo(tolerance)
          .isCloseTo(solution.violation(), within(1e-10));
    }
  }

  @Test
  void warmPathEqualsColdSolvesAndEndsAtLeastSquares() {
    Random random = new Random(2);
    Matrix gram = Naive.covariance(80, 30, 0.7, random);
    Matrix targets = Matrix.of(Naive.gaussian(30, 5, random));
    ColumnLasso problem = ColumnLasso.of(gram, targets).tolerance(1e-10);
    for (Solution warm : problem.path(12, 0.005).solutions()) {
      Naive.assertClose(
          warm.estimate().toArray(), problem.solve(warm.penalty()).estimate().toArray(), 1e-7);
    }
    Naive.assertClose(
        problem.solve(0).estimate().toArray(),
        MatrixUtils.inverse(real(gram)).multiply(real(targets)).getData(),
        1e-7);
  }

  @Test
  void findsTheExactEdgeOfUnboundedness() {
    // Along (1, −1) the slope is 3 − 1 and the norm is 2, so the edge is at λ = 1.
    ColumnLasso problem =
        ColumnLasso.of(
            Matrix.of(new double[][] {{1, 1}, {1, 1}}), Matrix.of(new double[][] {{3}, {1}}));
    SolutionPath path = problem.path(new double[] {1.001, 0.999});
    assertThat(path.solutions()).hasSize(1);
    assertThat(path.earlyEnd().orElseThrow().reason())
        .isEqualTo(NoSolutionException.Reason.UNBOUNDED);
  }

  @Test
  void aSingularPathEndsWithAPenaltyThatWorksForEveryColumn() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Matrix gram = Naive.covariance(15, 40, 0.3, random);
      Matrix targets = Matrix.of(Naive.gaussian(40, 6, random));
      ColumnLasso problem = ColumnLasso.of(gram, targets);
      NoSolutionException end = problem.path(new double[] {0.01}).earlyEnd().orElseThrow();
      assertThat(end.reason()).isEqualTo(NoSolutionException.Reason.UNBOUNDED);
      assertThat(
              Naive.lassoViolation(
                  gram, targets, problem.solve(end.workingPenalty().orElseThrow())))
          .isLessThanOrEqualTo(1e-4);
    }
  }

  @Test
  void populationMomentsGiveBackTheTrueDifference() {
    int d = 8;
    Random random = new Random(3);
    var a1 = real(Naive.gaussian(d, d, random)).scalarMultiply(0.15);
    var a2 = a1.copy();
    a2.addToEntry(1, 4, 0.3);
    a2.addToEntry(6, 2, -0.2);
    // Σ = AᵀΣA + I, and Θ = ΣA.
    var identity = MatrixUtils.createRealIdentityMatrix(d);
    var sigma1 = identity;
    var sigma2 = identity;
    for (int step = 0; step < 300; step++) {
      sigma1 = a1.transpose().multiply(sigma1).multiply(a1).add(identity);
      sigma2 = a2.transpose().multiply(sigma2).multiply(a2).add(identity);
    }
    Matrix deltaOmega =
        DTrace.of(Naive.matrix(sigma1), Naive.matrix(sigma2)).solve(1e-9).estimate();
    var moments = new PairMoments(population(sigma1, a1), population(sigma2, a2));
    var workers = Workers.of(1);
    var delta =
        new YuleWalker(moments)
            .lassos((SparseSymmetric) deltaOmega.storage(), 1e-4, workers)
            .path(new double[] {1e-8}, workers)
            .last();
    Naive.assertClose(delta.estimate().toArray(), a1.subtract(a2).getData(), 1e-7);
  }

  private static SeriesMoments population(RealMatrix sigma, RealMatrix a) {
    return new SeriesMoments(
        NativeMatrix.of(sigma.getData()),
        NativeMatrix.of(sigma.multiply(a).getData()),
        new double[a.getRowDimension()],
        1);
  }
}
