package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class VarModelTest {
  private static final Matrix NOISE = Matrix.of(new double[][] {{1, 0.6}, {0.6, 2}});

  @Test
  void leastSquaresRecoversTheModel() {
    double[][] stacked = {{0.5, 0.3}, {0, -0.2}, {0.1, 0}, {-0.25, 0.2}};
    VarModel model =
        VarModel.of(
            List.of(
                Matrix.of(new double[][] {stacked[0], stacked[1]}),
                Matrix.of(new double[][] {stacked[2], stacked[3]})),
            NOISE);
    Moments moments = Moments.of(model.simulate(200_000, 1), 2);
    var sigma = Naive.real(moments.sigma());
    var estimate = MatrixUtils.inverse(sigma).multiply(Naive.real(moments.theta()));
    Naive.assertClose(estimate.getData(), stacked, 0.015);
    Naive.assertClose(
        sigma
            .getSubMatrix(0, 1, 0, 1)
            .subtract(estimate.transpose().multiply(sigma).multiply(estimate))
            .getData(),
        NOISE.toArray(),
        0.03);
    assertThat(model.simulate(5, 7).toArray()).isDeepEqualTo(model.simulate(5, 7).toArray());
  }

  @Test
  void refusesAnUnstableModel() {
    Matrix half = Matrix.of(new double[][] {{0.6, 0}, {0, 0}});
    assertThatThrownBy(() -> VarModel.of(List.of(half, half), NOISE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("not stable");
  }
}
