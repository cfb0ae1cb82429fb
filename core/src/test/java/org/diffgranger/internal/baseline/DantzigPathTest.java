package org.diffgranger.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.diffgranger.internal.run.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The oracle is Commons Math's tableau simplex, on the dual programme. */
class DantzigPathTest {
  enum Kind {
    TALL,
    WIDE,
    DUPLICATED,
    AVERAGE_REFERENCE,
    /** Entries of −1, 0 and 1, so that ratio tests tie exactly. */
    TIES,
    CORRELATED,
    ZERO_CHANNEL
  }

  private record Programme(double[][] sigma, double[] theta) {}

  @ParameterizedTest
  @EnumSource
  void reachesTheOptimumOfAnIndependentSolver(Kind kind) {
    for (int seed = 0; seed < 25; seed++) {
      Programme programme = draw(kind, 4 + seed % 7, seed);
      DantzigPath path = new DantzigPath(programme.sigma, 1e-9, Workers.of(1));
      double etaMax = path.start(programme.theta);
      for (double share : new double[] {1, 0.75, 0.5, 0.5, 0.2, 0.03}) {
        double eta = share * etaMax;
        double[] beta = path.solve(eta).beta().toDense(programme.theta.length);
        assertThat(residual(programme, beta)).isLessThanOrEqualTo(eta * (1 + 1e-9));
        assertThat(norm(beta))
            .as("seed %d at %s", seed, share)
            .isCloseTo(optimum(programme, eta), within(1e-7 * (1 + norm(beta))));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void largeProgrammesReachZeroWhateverTheGrid(Kind kind) {
    for (int seed = 0; seed < 6; seed++) {
      Programme programme = draw(kind, 60, seed);
      DantzigPath path = new DantzigPath(programme.sigma, 1e-7, Workers.of(1));
      double etaMax = path.start(programme.theta);
      for (double share = 1; share > 1e-4; share /= 2) {
        path.solve(share * etaMax);
      }
      double[] stepwise = path.solve(0).beta().toDense(60);
      path.start(programme.theta);
      double[] atOnce = path.solve(0).beta().toDense(60);
      assertThat(residual(programme, atOnce)).isLessThan(1e-9 * etaMax);
      assertThat(norm(atOnce)).isCloseTo(norm(stepwise), within(1e-7 * norm(stepwise)));
    }
  }

  private static Programme draw(Kind kind, int m, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = kind == Kind.WIDE || kind == Kind.TIES ? m / 2 + 1 : 3 * m;
    double[][] z = new double[n][m];
    double[] y = new double[n];
    for (int t = 0; t < n; t++) {
      double[] row = z[t];
      double shared = kind == Kind.CORRELATED ? 10 * random.nextGaussian() : 0;
      Arrays.setAll(
          row, i -> kind == Kind.TIES ? random.nextInt(3) - 1 : shared + random.nextGaussian());
      y[t] = row[0] - row[2] + (kind == Kind.TIES ? random.nextInt(2) : random.nextGaussian());
      if (kind == Kind.DUPLICATED) {
        row[1] = row[0];
        row[3] = -row[2];
      } else if (kind == Kind.AVERAGE_REFERENCE) {
        double mean = Arrays.stream(row).average().orElseThrow();
        Arrays.setAll(row, i -> row[i] - mean);
      } else if (kind == Kind.ZERO_CHANNEL) {
        row[1] = 0;
      }
    }
    RealMatrix rows = MatrixUtils.createRealMatrix(z);
    return new Programme(rows.transpose().multiply(rows).getData(), rows.preMultiply(y));
  }

  /** The largest {@code θᵀu − η|u|₁} with {@code ‖Σu‖max ≤ 1}, over {@code u = u⁺ − u⁻}. */
  private static double optimum(Programme programme, double eta) {
    int m = programme.theta.length;
    List<LinearConstraint> constraints = new ArrayList<>();
    for (double[] row : programme.sigma) {
      for (int sign : new int[] {1, -1}) {
        double[] both = new double[2 * m];
        Arrays.setAll(both, i -> sign * (i < m ? row[i] : -row[i - m]));
        constraints.add(new LinearConstraint(both, Relationship.LEQ, 1));
      }
    }
    double[] gain = new double[2 * m];
    Arrays.setAll(gain, i -> (i < m ? programme.theta[i] : -programme.theta[i - m]) - eta);
    return new SimplexSolver(1e-9, 10, 1e-10)
        .optimize(
            new LinearObjectiveFunction(gain, 0),
            new LinearConstraintSet(constraints),
            GoalType.MAXIMIZE,
            new NonNegativeConstraint(true),
            PivotSelectionRule.BLAND)
        .getValue();
  }

  private static double residual(Programme programme, double[] beta) {
    return MatrixUtils.createRealVector(MatrixUtils.createRealMatrix(programme.sigma).operate(beta))
        .getLInfDistance(MatrixUtils.createRealVector(programme.theta));
  }

  private static double norm(double[] beta) {
    return Arrays.stream(beta).map(Math::abs).sum();
  }
}
