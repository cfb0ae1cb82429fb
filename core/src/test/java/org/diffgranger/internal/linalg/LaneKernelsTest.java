package org.diffgranger.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.diffgranger.Naive.real;
import static org.diffgranger.internal.linalg.Lanes.BLOCK;
import static org.diffgranger.internal.linalg.Lanes.WIDTH;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.diffgranger.Naive;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kernel and its twin against textbook coordinate descent in double precision. */
class LaneKernelsTest {
  private static final List<LaneKernels> TWINS =
      List.of(VectorLaneKernels.create(), new ScalarLaneKernels());
  private static final double PENALTY = 0.7;
  private static final float RELAXATION = 1.25f;

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 7, 22})
  void aSweepSoftThresholdsEachVariableInTurn(int m) {
    Random random = new Random(m);
    double[][] q = Naive.covariance(3 * m + 2, m, 0.4, random).toArray();
    double[] scale = new double[m];
    Arrays.setAll(scale, i -> 1 / Math.sqrt(q[i][i]));
    Dense.scaleBothSides(q, scale);
    double[][] x = Naive.gaussian(WIDTH, m, random);
    double[][] g = Naive.gaussian(WIDTH, m, random);
    int slots = Lanes.padded(m);
    float[][] own = new float[slots][slots * WIDTH];
    float[][] shared = new float[slots / BLOCK][(slots + 1) * BLOCK];
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < m; j++) {
        Arrays.fill(own[i], j * WIDTH, (j + 1) * WIDTH, (float) q[i][j]);
        shared[i / BLOCK][j * BLOCK + i % BLOCK] = (float) q[i][j];
      }
    }
    for (LaneKernels kernels : TWINS) {
      Lanes one = lanes(x, g);
      Lanes two = lanes(x, g);
      kernels.sweepOwn(own, slots, -1, RELAXATION, one);
      kernels.sweepShared(shared, slots, -1, RELAXATION, two);
      for (int lane = 0; lane < WIDTH; lane++) {
        double[] step = sweep(q, x[lane], g[lane]);
        for (Lanes swept : List.of(one, two)) {
          for (int i = 0; i < slots; i++) {
            assertThat((double) swept.step()[i * WIDTH + lane])
                .isCloseTo(i < m ? step[i] : 0, within(1e-4));
          }
          assertThat((double) swept.moved()[lane])
              .isCloseTo(Dense.maxAbs(new double[][] {step}), within(1e-4));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 16, 41})
  void fourProductsMatchCommonsMath(int m) {
    Random random = new Random(m);
    double[][] q = Naive.covariance(m + 2, m, 0.4, random).toArray();
    double[][] x = Naive.gaussian(4, m, random);
    for (LaneKernels kernels : TWINS) {
      double[][] out = Naive.gaussian(4, m, random);
      kernels.multiplyFour(q, x, out);
      Naive.assertClose(out, real(x).multiply(real(q)).getData(), 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 48, 49, 203})
  void listsWhatIsAboveABoundOrNaN(int length) {
    double[] x = Naive.gaussian(1, length, new Random(length))[0];
    x[length / 2] = Double.NaN;
    x[length / 3] = -0.0;
    for (LaneKernels kernels : TWINS) {
      for (double bound : new double[] {0, 1}) {
        int[] positions = new int[length];
        assertThat(Arrays.copyOf(positions, kernels.listAbove(x, bound, positions)))
            .isEqualTo(
                IntStream.range(0, length).filter(i -> !(Math.abs(x[i]) <= bound)).toArray());
      }
    }
  }

  private static Lanes lanes(double[][] x, double[][] g) {
    int m = x[0].length;
    Lanes lanes = Lanes.of(m);
    for (int lane = 0; lane < WIDTH; lane++) {
      for (int i = 0; i < m; i++) {
        lanes.toZero()[i * WIDTH + lane] = (float) -x[lane][i];
        lanes.lower()[i * WIDTH + lane] = (float) (-RELAXATION * (g[lane][i] + PENALTY));
        lanes.upper()[i * WIDTH + lane] = (float) (-RELAXATION * (g[lane][i] - PENALTY));
      }
      lanes.idle(lane, m, Lanes.padded(m));
    }
    return lanes;
  }

  private static double[] sweep(double[][] q, double[] x, double[] g) {
    double[] step = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double gradient = g[i];
      for (int j = 0; j < i; j++) {
        gradient += q[i][j] * step[j];
      }
      double value = x[i] - RELAXATION * gradient;
      step[i] = Math.signum(value) * Math.max(0, Math.abs(value) - RELAXATION * PENALTY) - x[i];
    }
    return step;
  }
}
