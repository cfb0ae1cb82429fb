package org.diffgranger.simulations.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.diffgranger.Cohort.Recording;
import org.diffgranger.simulations.cohort.Study.Drawn;
import org.diffgranger.simulations.cohort.Study.Twist;
import org.junit.jupiter.api.Test;

class CohortStudiesTest {
  /** The peer recovers what was planted, so both it and the design are as described. */
  @Test
  void longRecordingsShowThePlantedChanges() {
    Drawn drawn = new Study(Twist.NONE, 12, 0, 5, 2, 1500, 0.15).draw(true, 1);
    List<double[]> first = networks(drawn, "first");
    List<double[]> second = networks(drawn, "second");
    for (int e = 0; e < 50; e++) {
      double change = 0;
      for (int s = 0; s < 12; s++) {
        change += (first.get(s)[e] - second.get(s)[e]) / 12;
      }
      assertThat(change).isCloseTo(drawn.change()[e / 5][e % 5], within(0.06));
    }
    assertThat(new LeastSquares(first, second, true).discoveries(1e-3)).hasSize(Study.CHANGES);
  }

  @Test
  void aNullStudyHasNoChange() {
    Drawn drawn = new Study(Twist.VARIANCE, 4, 5, 5, 1, 30, 0.2).draw(false, 1);
    assertThat(drawn.change()).isDeepEqualTo(new double[5][5]);
    assertThat(drawn.cohort().recordings())
        .extracting(Recording::subject)
        .doesNotHaveDuplicates()
        .hasSize(9);
  }

  private static List<double[]> networks(Drawn drawn, String label) {
    return drawn.cohort().recordings().stream()
        .filter(recording -> recording.label().equals(label))
        .map(recording -> LeastSquares.network(recording.series(), 2))
        .toList();
  }
}
