package org.diffgranger.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.diffgranger.DTrace;
import org.diffgranger.Matrix;
import org.diffgranger.Moments;
import org.diffgranger.bench.peer.Admm;
import org.diffgranger.bench.peer.DensePeer;
import org.diffgranger.bench.peer.Fista;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.run.Workers;
import org.junit.jupiter.api.Test;

class PeersTest {
  private static final Pair PAIR = Pair.simulationThree(25, 200);
  private static final double[][] FIRST = Moments.of(PAIR.first(), 1).sigma().toArray();
  private static final double[][] SECOND = Moments.of(PAIR.second(), 1).sigma().toArray();
  private static final double[] PENALTIES = {0.8, 0.4, 0.15};

  @Test
  void everyPeerReachesOurSolution() {
    double[][] ours =
        DTrace.of(Matrix.of(FIRST), Matrix.of(SECOND))
            .tolerance(1e-9)
            .solve(0.15)
            .estimate()
            .toArray();
    Workers workers = Workers.of(2);
    for (DensePeer peer :
        List.of(
            Fista.withFixedStep(FIRST, SECOND, workers),
            Fista.withAdaptiveStep(FIRST, SECOND, workers),
            new Admm(FIRST, SECOND, 2, workers))) {
      try (peer) {
        Matrix theirs = peer.path(PENALTIES, 1e-8, 1000).get(2);
        assertThat(Dense.maxAbs(Dense.combine(1, ours, -1, theirs.toArray()))).isLessThan(1e-6);
      }
    }
  }

  @Test
  void aPeerWithoutTimeReturnsNothing() {
    try (DensePeer peer = Fista.withFixedStep(FIRST, SECOND, Workers.of(1))) {
      assertThat(peer.path(new double[] {0.15}, 1e-4, 0)).isEmpty();
    }
  }

  @Test
  void theRefereeRejectsANearMiss() {
    Matrix estimate = DTrace.of(Matrix.of(FIRST), Matrix.of(SECOND)).solve(0.15).estimate();
    Referee.checkDTrace(FIRST, SECOND, estimate, 0.15);
    assertThatThrownBy(() -> Referee.checkDTrace(FIRST, SECOND, estimate, 0.15 * 1.0003))
        .hasMessageContaining("violation");
  }
}
