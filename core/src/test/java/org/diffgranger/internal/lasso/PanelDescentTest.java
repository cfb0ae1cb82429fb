package org.diffgranger.internal.lasso;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.diffgranger.Naive;
import org.diffgranger.internal.linalg.Lanes;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Penalties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Newton's method would hide a fault of the panels, so these see who solves what. */
class PanelDescentTest {
  private static final int ORDER = 90;

  @ParameterizedTest
  @ValueSource(doubles = {1e-80, 1, 1e80})
  void aWellConditionedPanelNeedsNoNewtonAtAnyScale(double scale) {
    assertThat(finishedByDescent(0.1, scale)).isEqualTo(Lanes.WIDTH);
  }

  @Test
  void anIllConditionedPanelIsLeftToNewton() {
    assertThat(finishedByDescent(0.9999, 1)).isZero();
  }

  private static long finishedByDescent(double correlation, double scale) {
    Random random = new Random(1);
    double[][] gram = Naive.covariance(900, ORDER, correlation, random).toArray();
    double[][] targets = Naive.gaussian(Lanes.WIDTH, ORDER, random);
    for (double[][] matrix : List.of(gram, targets)) {
      for (double[] row : matrix) {
        Arrays.setAll(row, i -> scale * row[i]);
      }
    }
    PanelDescent descent = new PanelDescent(new GramMatrix(gram), 1e-4, Workers.of(1));
    List<ColumnWalk> walks = new ArrayList<>();
    for (int lane = 0; lane < Lanes.WIDTH; lane++) {
      walks.add(new ColumnWalk(Penalties.logSpaced(descent.start(lane, targets[lane]), 20, 0.05)));
    }
    descent.run(walks);
    return walks.stream().filter(ColumnWalk::isDone).count();
  }
}
