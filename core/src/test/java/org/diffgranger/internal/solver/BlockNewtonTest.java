package org.diffgranger.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.diffgranger.Naive;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockNewtonTest {
  private static final BlockNewton.Lookout BOUNDED =
      new BlockNewton.Lookout() {
        @Override
        public boolean isUnbounded() {
          return false;
        }

        @Override
        public boolean isAtTheEdge() {
          return false;
        }
      };

  /** The last cases are beyond single precision, and have more variables than rows. */
  @ParameterizedTest(name = "{0} variables, {1} rows, correlation {2}, down to {3}")
  @CsvSource({
    "1, 5, 0, 0.1",
    "450, 600, 0.3, 1e-3",
    "450, 600, 0.99, 1e-5",
    "250, 400, 0.999999, 1e-9",
    "300, 120, 0.5, 1e-3"
  })
  void agreesWithOneVariableAtATime(int order, int rows, double correlation, double ratio) {
    Random random = new Random(order + rows);
    double[][] q = Naive.covariance(rows, order, correlation, random).toArray();
    Lasso lasso = new Lasso(q, Naive.real(q).operate(Naive.gaussian(1, order, random)[0]));
    double[] x = new double[order];
    double[] gradient = new double[order];
    lasso.gradient(x, gradient);
    double[] expected = x.clone();
    double[] expectedGradient = gradient.clone();
    ActiveSetNewton reference = new ActiveSetNewton(Workers.of(1));
    int open = NativeMatrix.openCount();
    try (BlockNewton newton = new BlockNewton(Workers.of(2))) {
      double largest = Arrays.stream(lasso.b).map(Math::abs).max().orElseThrow();
      for (double penalty : Penalties.logSpaced(largest, 25, ratio)) {
        double allowed = 1e-5 * penalty;
        assertThat(newton.solve(lasso, x, gradient, penalty, allowed, BOUNDED))
            .isEqualTo(Status.CONVERGED);
        double[] fresh = new double[order];
        lasso.gradient(x, fresh);
        assertThat(Optimality.worstViolation(x, fresh, penalty)).isLessThanOrEqualTo(allowed);
        reference.solve(lasso, expected, expectedGradient, penalty, allowed, order);
        double norm = Arrays.stream(expected).map(Math::abs).sum();
        assertThat(Arrays.stream(x).map(Math::abs).sum()).isCloseTo(norm, within(1e-3 * norm));
      }
    }
    assertThat(NativeMatrix.openCount()).isEqualTo(open);
  }

  private record Lasso(double[][] q, double[] b) implements Quadratic {
    @Override
    public double[] diagonal() {
      double[] diagonal = new double[b.length];
      Arrays.setAll(diagonal, i -> q[i][i]);
      return diagonal;
    }

    @Override
    public void column(int variable, int[] others, int count, double[] out) {
      for (int e = 0; e < count; e++) {
        out[e] = q[variable][others[e]];
      }
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
      for (int i = 0; i < x.length; i++) {
        gradient[i] = -b[i];
        for (int j = 0; j < x.length; j++) {
          gradient[i] += q[i][j] * x[j];
        }
      }
    }

    @Override
    public double gradientCost(int nonzeros) {
      return (double) nonzeros * b.length;
    }
  }
}
